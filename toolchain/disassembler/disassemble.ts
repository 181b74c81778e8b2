import { DEFAULT_RESET_ADDRESS, hex, successorsOf } from '../../chip';
import type { Program } from '../assembler';
import { dataLines } from './data-lines';
import { Doubts } from './doubts';
import { instructionLine } from './instruction-line';
import { Labels, vectorName } from './labels';
import { Layout } from './layout';
import { addressDigits, formatLine, type Line } from './line';
import { findInexpressible } from './reassembly';

/** The source for the bytes from one address up to `end`. */
interface Item {
  kind: 'code' | 'data' | 'vector';
  end: number;
  lines: Line[];
  /** Whether the CPU can run on into the next item. */
  runsOn?: boolean;
}

/** Source that assembles to exactly this program's image. `entries` are more places where code starts. */
export function disassemble(program: Program, entries: readonly number[] = []): string {
  const { image, device } = program;
  const { itemAt, labels } = analyse(program, entries);
  const output = [`; Disassembled for the ${device.name}. Each comment starts with the line's address.`];
  if (labels.variables.length > 0) output.push('');
  for (const { name, value } of labels.variables) output.push(`${name.padEnd(23)} EQU     ${hex(value)}`);
  let previous: Item | undefined;
  for (let address = image.used.indexOf(1); address >= 0; address = image.used.indexOf(1, previous.end)) {
    const item = itemAt(address);
    const label = labels.definedAt(address);
    const needsOrigin =
      item.kind !== 'vector' &&
      (previous?.end !== address || previous.kind === 'vector' || label === 'reset');
    const startsParagraph = item.kind === 'code' ? !previous?.runsOn : item.kind !== previous?.kind;
    if (needsOrigin || startsParagraph) output.push('');
    // A linker leaves such gaps, and a fixed address there would stop the code before it from growing.
    const alignment = [2, 4].find((size) => previous && address === Math.ceil(previous.end / size) * size);
    const isAligned =
      alignment && address > DEFAULT_RESET_ADDRESS && address % 0x100 > 0 && label !== 'reset';
    const origin = isAligned
      ? { operation: 'ALIGN', operands: `${alignment}` }
      : { operation: 'ORG', operands: hex(address, 4) };
    if (needsOrigin) output.push(formatLine(origin));
    if (label) output.push(`${label}:`);
    for (const line of item.lines) output.push(formatLine(line));
    previous = item;
  }
  return [...output, '', formatLine({ operation: 'END' }), ''].join('\n');
}

function analyse(
  program: Program,
  entries: readonly number[],
): { itemAt: (address: number) => Item; labels: Labels } {
  const { image, device } = program;
  const layout = new Layout(program, entries);
  const { code, words, addressParts } = layout;
  const labels = new Labels(program, layout);
  const doubts = new Doubts(image, layout);
  const instructions = [...code.values()].map((step) => step.instruction);
  const inexpressible = findInexpressible(instructions, image, device);

  function itemAt(address: number): Item {
    const part = addressParts.get(address);
    const constant = part && labels.expressionForPart(part);
    const instruction = code.get(address)?.instruction;
    if (instruction) {
      const end = address + instruction.form.length;
      const line = instructionLine(instruction, {
        device,
        bytes: image.bytes.subarray(address, end),
        labels,
        bank: layout.bankAt(address),
        constant,
        doubt: doubts.aboutStep(code.get(address)!),
        isExpressible: !inexpressible.has(instruction),
      });
      return { kind: 'code', end, lines: [line], runsOn: successorsOf(instruction).includes(end) };
    }
    if (constant) {
      const line = { operation: 'DB', operands: constant, comment: addressDigits(address) };
      return { kind: 'data', end: address + 1, lines: [line] };
    }

    const word = words.get(address);
    if (word) {
      const target = labels.expressionFor(word.target) ?? hex(word.target, 4);
      const place = addressDigits(address);
      const end = address + 2;
      if (word.kind === 'pointer') {
        return { kind: 'data', end, lines: [{ operation: 'DW', operands: target, comment: place }] };
      }
      const comment = `${place}  ${vectorName(device, address) ?? `not ${device.isFullyKnown ? 'used by' : 'known for'} the ${device.name}`}`;
      return {
        kind: 'vector',
        end,
        lines: [{ operation: 'VECTOR', operands: `${hex(address)},${target}`, comment }],
      };
    }

    let end = address + 1;
    while (
      image.used[end] &&
      ![code, words, addressParts].some((each) => each.has(end)) &&
      !labels.definedAt(end)
    )
      end++;
    return { kind: 'data', end, lines: dataLines(device, image.bytes, { start: address, end }, doubts) };
  }

  return { itemAt, labels };
}
