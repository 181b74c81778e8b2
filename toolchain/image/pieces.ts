// What every format is read into, and how that becomes an image.
import { ERASED, hex, memoryAt, type Device } from '../../chip';
import type { Diagnostic, Span } from '../project/diagnostic';
import type { InputCode } from '../project/input-codes';
import { emptyImage, type Image } from './image';

export interface ImageProblem {
  code: InputCode;
  message: string;
  /** From the start of the line's content. */
  column?: number;
}

/** The bytes that one line gives, or what is wrong with it. */
export type Piece = ({ address: number; data: Uint8Array } | ImageProblem) & { span: Span };

export interface Line {
  content: string;
  span: Span;
}

export interface Placing {
  device: Device;
  /** Is added to each address. */
  origin?: number;
  /** Data where the device has no memory is then kept, with a warning. */
  mayBeForAnotherChip?: boolean;
}

const MAX_ERRORS = 20;

/** Some tools write remarks between lines. One that is all digits is a record whose colon was damaged. */
const remark = /^(?:;|#|\/\/)(?![0-9a-f]{10,}$)/i;

export function* linesOf(file: string, text: string, most?: number): Generator<Line> {
  for (const [line, written] of text.split('\n', most).entries()) {
    const content = written.trim();
    if (!content || remark.test(content)) continue;
    yield { content, span: { file, line, start: written.indexOf(content), end: written.trimEnd().length } };
  }
}

export function placePieces(
  pieces: Iterable<Piece>,
  { device, origin = 0, mayBeForAnotherChip }: Placing,
): { image: Image; diagnostics: Diagnostic[] } {
  const image = emptyImage();
  const diagnostics: Diagnostic[] = [];
  const reported = new Set<string>();
  for (const { span, ...piece } of pieces) {
    const problem = 'code' in piece ? piece : store(image, origin + piece.address, piece.data, device);
    if (!problem) continue;
    const { code, message, column = 0 } = problem;
    const severity = mayBeForAnotherChip && 'isKept' in problem ? 'warning' : 'error';
    // What is wrong with one line's place is wrong with its neighbours' too.
    if (!('code' in piece) && reported.has(severity + code)) continue;
    reported.add(severity + code);
    diagnostics.push({ code, severity, message, span: { ...span, start: span.start + column } });
    const isPastTheEnd = code === 'image-outside-memory' && !('isKept' in problem);
    if (isPastTheEnd || diagnostics.length === MAX_ERRORS) break;
  }
  return { image, diagnostics };
}

function store(
  { bytes, used }: Image,
  first: number,
  data: Uint8Array,
  device: Device,
): (ImageProblem & { isKept?: true }) | undefined {
  let outside: number | undefined;
  for (const [index, byte] of data.entries()) {
    const address = first + index;
    if (address >= bytes.length) {
      if (byte !== ERASED) return outsideMemory(address, device);
    } else if (used[address] && bytes[address] !== byte) {
      const values = `${hex(byte)} here, but ${hex(bytes[address])} in an earlier record`;
      return { code: 'hex-overlap', message: `records overlap: address ${hex(address, 4)} is ${values}` };
    } else {
      if (byte !== ERASED && !memoryAt(device, address)) outside ??= address;
      bytes[address] = byte;
      used[address] = 1;
    }
  }
  return outside === undefined ? undefined : { ...outsideMemory(outside, device), isKept: true };
}

function outsideMemory(address: number, { name, flashSize, ramStart }: Device): ImageProblem {
  const ram = ramStart > 0xffff ? '' : `, and executable RAM is ${hex(ramStart, 4)}-0FFFFH`;
  return {
    code: 'image-outside-memory',
    message: `data at ${hex(address, 4)} is outside the ${name}'s memory: flash ends at ${hex(flashSize - 1, 4)}${ram}`,
  };
}
