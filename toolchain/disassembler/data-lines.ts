import { DEFAULT_RESET_ADDRESS, hex, summarize, type Device } from '../../chip';
import type { Range } from '../image/image';
import type { Doubts } from './doubts';
import { addressDigits, type Line } from './line';

const BYTES_PER_LINE = 8;
const SHORTEST_REPEAT = 24;

export function byteList(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hex(byte)).join(',');
}

export function dataLines(device: Device, bytes: Uint8Array, { start, end }: Range, doubts: Doubts): Line[] {
  const smartOptions = new Map(device.smartOptionBytes.map((option) => [option.address, option]));
  const runLength = (from: number): number => {
    let to = from;
    while (to < end && bytes[to] === bytes[from] && !smartOptions.has(to)) to++;
    return to - from;
  };
  const standsApart = (address: number): boolean =>
    smartOptions.has(address) || runLength(address) >= SHORTEST_REPEAT;

  const lines: Line[] = [];
  for (let address = start, size; address < end; address += size) {
    const place = addressDigits(address);
    const option = smartOptions.get(address);
    const first = { operation: 'DB', operands: hex(bytes[address]) };
    if (option) {
      size = 1;
      const meaning = summarize(option.fields, bytes[address]) || 'unused';
      lines.push({ ...first, comment: `${place}  smart option: ${meaning}` });
    } else if (standsApart(address)) {
      size = runLength(address);
      const comment = `${place}-${addressDigits(address + size - 1)}`;
      // Fill up to the end of a page gives way to the code before it.
      const isFill =
        address > DEFAULT_RESET_ADDRESS &&
        (address + size) % 0x100 === 0 &&
        [0, 0xff].includes(bytes[address]);
      const count = isFill ? `${hex(address + size, 4)}-$` : `${size}`;
      lines.push({ operation: 'REPT', operands: count, comment }, first, { operation: 'ENDR' });
    } else {
      for (size = 1; size < BYTES_PER_LINE && address + size < end && !standsApart(address + size);) size++;
      const row = bytes.subarray(address, address + size);
      const doubt = doubts.aboutData({ start: address, end: address + size }) ?? '';
      const comment = `${place}  ${asText(row).padEnd(BYTES_PER_LINE)}  ${doubt}`;
      lines.push({ operation: 'DB', operands: byteList(row), comment });
    }
  }
  return lines;
}

function asText(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes).replace(/[^ -~]/g, '.');
}
