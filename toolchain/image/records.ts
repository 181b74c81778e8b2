// Intel's HEX format, and Samsung's variant of it.
import { hex } from '../../chip';
import type { ImageProblem, Line, Piece } from './pieces';

export const RecordType = {
  data: 0x00,
  end: 0x01,
  segmentBase: 0x02,
  segmentStart: 0x03,
  linearBase: 0x04,
  linearStart: 0x05,
  /** Samsung's linker puts the program here, and follows each with one attribute for each of its bytes. */
  samsungData: 0x20,
  samsungAttributes: 0x22,
} as const;

/** One line of a HEX file. */
export interface HexRecord {
  type: number;
  address: number;
  data: Uint8Array;
}

/** The length, two address bytes, the type and the checksum. */
const FRAME_BYTES = 5;

const AFTER_END = 'data follows the end record; if two files were joined, remove the end record between them';

const fixedLengths: Partial<Record<number, number>> = {
  [RecordType.end]: 0,
  [RecordType.segmentBase]: 2,
  [RecordType.segmentStart]: 4,
  [RecordType.linearBase]: 2,
  [RecordType.linearStart]: 4,
};

export function formatRecord({ type, address, data }: HexRecord): string {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const digits = Buffer.from([...bytes, checksum(bytes)]).toString('hex');
  return `:${digits.toUpperCase()}`;
}

export function* readRecords(lines: Iterable<Line>): Generator<Piece> {
  let base = 0;
  // IAR's linker writes two end records, so the first does not end the reading.
  let [hasEnded, goesOn] = [false, false];
  let lastIfSound: Line['span'] | undefined;
  for (const { content, span } of lines) {
    const record = parseRecord(content);
    lastIfSound = 'type' in record ? span : undefined;
    if (!('type' in record)) {
      yield { ...record, span };
      continue;
    }
    const { type, address, data } = record;
    if (type === RecordType.end) hasEnded = true;
    if (type === RecordType.segmentBase) base = (data[0] * 0x100 + data[1]) * 0x10;
    if (type === RecordType.linearBase) base = (data[0] * 0x100 + data[1]) * 0x10000;
    if (type !== RecordType.data && type !== RecordType.samsungData) continue;
    if (!hasEnded) yield { address: base + address, data, span };
    else if (!goesOn) yield { code: 'hex-after-end', message: AFTER_END, span };
    goesOn = hasEnded;
  }
  if (hasEnded || !lastIfSound) return;
  const message = 'the file is cut off: it has no end record (:00000001FF)';
  yield { code: 'hex-cut-off', message, span: lastIfSound };
}

function parseRecord(text: string): HexRecord | ImageProblem {
  if (!text.startsWith(':')) return malformed('this line is not a HEX record, which starts with a colon');
  const digits = text.slice(1);
  const stray = digits.search(/[^0-9a-f]/i);
  if (stray >= 0) return malformed(`${JSON.stringify(digits[stray])} is not a hex digit`, stray + 1);

  const bytes = Buffer.from(digits, 'hex');
  const expected = 2 * (FRAME_BYTES + (bytes[0] ?? 0));
  const sizes = `it has ${digits.length} digits where its length calls for ${expected}`;
  if (digits.length < expected) return { code: 'hex-cut-off', message: `the record is cut off: ${sizes}` };
  if (digits.length > expected) return malformed(`the record is too long: ${sizes}`, expected + 1);

  const [given, computed] = [bytes[bytes.length - 1], checksum(bytes.subarray(0, -1))];
  if (given !== computed) {
    const message = `bad checksum: the record ends in ${hex(given)}, but its bytes call for ${hex(computed)}`;
    return { code: 'hex-checksum', message, column: text.length - 2 };
  }

  const [length, , , type] = bytes;
  if (!Object.values<number>(RecordType).includes(type))
    return malformed(`unknown record type ${hex(type)}`, 7);
  if (length !== (fixedLengths[type] ?? length)) {
    return malformed(`a record of type ${hex(type)} holds ${fixedLengths[type]} bytes, not ${length}`, 1);
  }
  return { type, address: bytes.readUInt16BE(1), data: bytes.subarray(4, -1) };
}

function malformed(message: string, column?: number): ImageProblem {
  return { code: 'hex-syntax', message, column };
}

function checksum(bytes: Iterable<number>): number {
  return -[...bytes].reduce((sum, byte) => sum + byte, 0) & 0xff;
}
