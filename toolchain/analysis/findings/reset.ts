import { lineOf, parseLine, type Program, type Statement } from '../../assembler';
import { hasErrors, type Diagnostic, type TextEdit } from '../../project';
import { DEFAULT_RESET_ADDRESS, hex, memoryAt, smartOptionsOf } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { fixOf, indentOf, styled } from './edits';
import { finding, macroUseOf, placeOf } from './finding';

export function findMissingReset({
  program,
  code,
  reset,
  invocations,
  handlers,
  device,
}: Analysis): Diagnostic[] {
  if (reset || hasErrors(program)) return [];
  const starts = invocations
    .filter(({ entry, callers }) => callers.length === 0 && !handlers.some((each) => each.entry === entry))
    .filter(({ entry }) => entry.statement && memoryAt(device, entry.address) === 'flash')
    .sort((a, b) => a.entry.address - b.entry.address);
  // Subroutines that were put above the reset address on purpose are a library.
  const start =
    starts.find(({ exits }) => exits.length === 0) ??
    starts.find(({ entry }) => entry.address < DEFAULT_RESET_ADDRESS);
  if (!start) return [];
  const first = start.entry;

  // Code without an ORG may lie on the smart option, which is erased again once that code has moved.
  const isOptionCode = device.smartOptionBytes.some(({ address }) => code.statementAt(address)?.instruction);
  const { resetAddress } = smartOptionsOf(device, (address) =>
    isOptionCode ? 0xff : program.image.bytes[address],
  );
  const [wanted, actual] = [hex(resetAddress, 4), hex(first.address, 4)];
  const fix = fixOf(`Start this code at ${wanted}`, moveTo(program, first.statement!, resetAddress));
  const message = `the chip starts at ${wanted}, but this code starts at ${actual}; it needs ORG ${wanted}`;
  return finding(first, 'no-reset-code', message, { fix });
}

/** Changes the ORG above `first`, or puts one above its labels. Nothing where the code would land on other bytes. */
function moveTo(program: Program, first: Statement, address: number): TextEdit | undefined {
  const { statements } = program;
  const moved = new Set<Statement>();
  let size = 0;
  for (const each of statements.slice(statements.indexOf(first))) {
    if (each.kind === 'vector') continue;
    if (each.address !== first.address + size) break;
    moved.add(each);
    size += each.size;
  }
  const isInTheWay = (each: Statement): boolean =>
    !moved.has(each) && each.address < address + size && each.address + each.size > address;
  if (statements.some(isInTheWay)) return undefined;

  const span = placeOf(first);
  const text = hex(address, 4);
  let top = span.line;
  for (let line = top - 1; line >= 0; line--) {
    const { label, operation, directive, operands } = parseLine(lineOf(program, { ...span, line }));
    if (directive?.name === 'ORG' && operands.length === 1)
      return { span: { file: span.file, line, start: operands[0].start, end: operands[0].end }, text };
    if (operation) break;
    if (label) top = line;
  }
  const origin = macroUseOf(first) ? `ORG ${text}` : styled(program, span, ['ORG', text]);
  return {
    span: { ...span, line: top, start: 0, end: 0 },
    text: `${indentOf(program, span) || '\t'}${origin}\n`,
  };
}
