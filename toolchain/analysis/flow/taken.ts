import { chainOf, type Statement } from '../../assembler';
import type { Span } from '../../project';
import { mnemonics } from '../../../chip';
import type { Code } from './code';
import type { Step } from './step';
import { jumpRow, labelsLoadedBy } from './targets';

/** The code whose address the program uses as a value, which a computed jump may therefore reach. */
export function takenSteps(code: Code, vectors: readonly number[]): Step[] {
  const { files, symbols } = code.program;
  const directLines = new Map(files.map(({ path, lines }) => [path, new Uint8Array(lines.length)]));
  const isDirect = ({ file, line }: Span): boolean => directLines.get(file)?.[line] === 1;
  const markDirect = (statement: Statement | undefined): void => {
    if (statement?.parent) for (const { file, line } of chainOf(statement)) directLines.get(file)![line] = 1;
    else if (statement) directLines.get(files[0].path)![statement.span.line] = 1;
  };

  const taken = new Set<number>();
  for (const vector of vectors) markDirect(code.statementAt(vector));
  for (const step of code.steps) {
    if (!step.mnemonic || mnemonics[step.mnemonic].flow !== 'next') markDirect(step.statement);
    else for (const address of labelsLoadedBy(step)) taken.add(address);
  }
  for (const { kind, value, references } of symbols) {
    if (kind === 'label' && !references.every(isDirect)) taken.add(value);
  }
  return [...taken].flatMap((address) => code.entryAt(address) ?? []).flatMap(jumpRow);
}

/** The code whose address appears as a bare 16-bit number, in an instruction or in data. */
export function mentionedSteps(code: Code): Step[] {
  const words = code.program.statements.flatMap(({ kind, address, size, instruction }) =>
    kind === 'data'
      ? Array.from({ length: size >> 1 }, (_, index) => code.wordAt(address + 2 * index))
      : instruction?.operands.find((operand) => operand.kind === '#w')?.value,
  );
  return words.flatMap((address) => (address === undefined ? [] : (code.writtenAt(address) ?? [])));
}

/** The code from each loaded label to the next routine. A jump to the label plus an offset can reach any of it. */
export function offsetSteps(code: Code): Step[] {
  const steps = [];
  for (const address of new Set(code.steps.flatMap(labelsLoadedBy))) {
    for (let step = code.writtenAt(address)?.following; step && !step.routine; step = step.following)
      steps.push(step);
  }
  return steps;
}
