import { hex, S3F80J9, type Device } from '../../chip';
import type { Image } from '../image/image';
import { findBanks } from './banks';
import { dataLines } from './data-lines';
import { instructionLine } from './instruction-line';
import { Labels, vectorName } from './labels';
import { addressDigits, formatLine, type Line } from './line';
import { findInexpressible } from './reassembly';
import { endOf } from './steps';
import { trace } from './trace';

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
  { device = S3F80J9, entries = [] }: DisassemblyOptions = {},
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
  const found = trace(image, entries);
  const { code, words, pointerLoads } = found;
  const labels = new Labels(image, found);
  const banks = findBanks(found);
  const instructions = [...code.values()].map((step) => step.instruction);
  const inexpressible = findInexpressible(instructions, image, device);

  function itemAt(address: number): Item {
    const step = code.get(address);
    if (step) {
      const { instruction, next } = step;
      const end = endOf(instruction);
      const line = instructionLine(instruction, {
        bytes: image.bytes.subarray(address, end),
        labels,
        bank: banks.get(address),
        loadsPointer: pointerLoads.has(instruction),
        isExpressible: !inexpressible.has(instruction),
      });
      return { kind: 'code', end, lines: [line], runsOn: next !== undefined };
    }

    const word = words.get(address);
    if (word) {
      const target = labels.expressionFor(word.target) ?? hex(word.target, 4);
      const place = addressDigits(address);
      const end = address + 2;
      if (word.kind === 'pointer') {
        return { kind: 'data', end, lines: [{ operation: 'DW', operands: target, comment: place }] };
      }
      const comment = `${place}  ${vectorName(address) ?? `not used by the ${device.name}`}`;
      return {
        kind: 'vector',
        end,
        lines: [{ operation: 'VECTOR', operands: `${hex(address)},${target}`, comment }],
      };
    }

    let end = address + 1;
    while (image.used[end] && !code.has(end) && !words.has(end) && !labels.definedAt(end)) end++;
    return { kind: 'data', end, lines: dataLines(image.bytes, { start: address, end }) };
  }

  return { itemAt, labels };
}
