import { defaultDevice, hex, successorsOf, type Device } from '../../chip';
import { programOfImage } from '../analysis/flow/code';
import type { Image } from '../image/image';
import { dataLines } from './data-lines';
import { instructionLine } from './instruction-line';
import { Labels, vectorName } from './labels';
import { Layout } from './layout';
import { addressDigits, formatLine, type Line } from './line';
import { findInexpressible } from './reassembly';

export interface DisassemblyOptions {
  device?: Device;
  /** Where code starts, besides the reset address and the interrupt handlers. */
  entries?: readonly number[];
}

/** The source for the bytes from one address up to `end`. */
interface Item {
  kind: 'code' | 'data' | 'vector';
  end: number;
  lines: Line[];
  /** Whether the CPU can run on into the next item. */
  runsOn?: boolean;
}

/** Source that assembles to exactly this image. */
export function disassemble(
  image: Image,
  { device = defaultDevice, entries = [] }: DisassemblyOptions = {},
): string {
  const { itemAt, labels } = analyse(image, device, entries);
  const output = [`; Disassembled for the ${device.name}. Each comment starts with the line's address.`];
  let previous: Item | undefined;
  for (let address = image.used.indexOf(1); address >= 0; address = image.used.indexOf(1, previous.end)) {
    const item = itemAt(address);
    const label = labels.definedAt(address);
    const needsOrigin =
      item.kind !== 'vector' &&
      (previous?.end !== address || previous.kind === 'vector' || label === 'reset');
    const startsParagraph = item.kind === 'code' ? !previous?.runsOn : item.kind !== previous?.kind;
    if (needsOrigin || startsParagraph) output.push('');
    if (needsOrigin) output.push(formatLine({ operation: 'ORG', operands: hex(address, 4) }));
    if (label) output.push(`${label}:`);
    for (const line of item.lines) output.push(formatLine(line));
    previous = item;
  }
  return [...output, '', formatLine({ operation: 'END' }), ''].join('\n');
}

function analyse(
  image: Image,
  device: Device,
  entries: readonly number[],
): { itemAt: (address: number) => Item; labels: Labels } {
  const program = programOfImage(image, device);
  const layout = new Layout(program, entries);
  const { code, words, addressParts } = layout;
  const labels = new Labels(program, layout);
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
    return { kind: 'data', end, lines: dataLines(device, image.bytes, { start: address, end }) };
  }

  return { itemAt, labels };
}
