import { rangesWhere, type Image } from './image';
import { formatRecord, RecordType, type HexRecord } from './records';

const RECORD_BYTES = 16;

/** Plain Intel HEX, which every programmer reads. Gaps are left out. */
export function toIntelHex({ bytes, used }: Image): string {
  const records: HexRecord[] = [];
  for (const { start, end } of rangesWhere((address) => used[address])) {
    for (let address = start; address < end; address += RECORD_BYTES) {
      const data = bytes.subarray(address, Math.min(address + RECORD_BYTES, end));
      records.push({ type: RecordType.data, address, data });
    }
  }
  records.push({ type: RecordType.end, address: 0, data: new Uint8Array() });
  return records.map((record) => `${formatRecord(record)}\n`).join('');
}

/** From 0000H to the last byte used, with FFH in the gaps. */
export function toBinary({ bytes, used }: Image): Uint8Array {
  return bytes.slice(0, used.lastIndexOf(1) + 1);
}
