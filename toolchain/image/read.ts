import { extname } from 'node:path';
import { ERASED, type Device } from '../../chip';
import type { Diagnostic } from '../project/diagnostic';
import { byteString, decodeText } from '../project/text/decode';
import { arePairs, readPairs } from './hex-pairs';
import { withoutErasedRuns, type Image } from './image';
import { linesOf, placePieces, type Placing } from './pieces';
import { readRecords } from './records';

export type ImageFormat = 'hex' | 'pairs' | 'binary';

export interface ImageReading {
  format?: ImageFormat;
  image: Image;
  diagnostics: Diagnostic[];
}

const LINES_EXAMINED = 1000;

const formatsBySuffix = new Map<string, ImageFormat>([
  ['.hex', 'hex'],
  ['.ihx', 'hex'],
  ['.bin', 'binary'],
]);

/** What a file may really be, by its first bytes. One byte says too little, unless the suffix agrees. */
const foreignFormats = [
  {
    start: /^\xa5/,
    suffix: /\.(hex|ihx|dbg|[ad]\d\d)$/i,
    what: "IAR's UBROF debug format",
    advice: "set the linker's output format to intel-standard",
  },
  { start: /^\x7fELF/, what: 'an ELF file', advice: 'convert it to Intel HEX' },
  { start: /^S\d[0-9A-F]{8}/i, what: 'a Motorola S-record file', advice: 'convert it to Intel HEX' },
  { start: /^(PK\p{Cc}{4}|Rar!|7z\xbc\xaf)/u, what: 'an archive', advice: 'unpack it first' },
  { start: /^(\x89PNG|%PDF|\xd0\xcf.\xe0)/, what: 'a picture or a document', advice: 'name the firmware' },
];

/** The format that a file's name promises. */
export function imageFormatOf(path: string): ImageFormat | undefined {
  return formatsBySuffix.get(extname(path).toLowerCase());
}

/** The format that a file's content shows, if it is an image at all. */
export function imageFormatIn(file: string, data: Uint8Array): ImageFormat | 'foreign' | undefined {
  return examine(file, data).format;
}

export function readImage(file: string, data: Uint8Array, placing: Placing): ImageReading {
  const span = { file, line: 0, start: 0, end: 0 };
  const found = examine(file, data);
  if ('refusal' in found)
    return placePieces([{ code: 'image-format', message: found.refusal, span }], placing);
  const { format, text } = found;
  const readLines = format === 'hex' ? readRecords : readPairs;
  const pieces = format === 'binary' ? [{ address: 0, data, span }] : readLines(linesOf(file, text));
  const { image, diagnostics } = placePieces(pieces, placing);
  return {
    format,
    image: diagnostics.length > 0 ? image : withoutPadding(image, format, placing.device),
    diagnostics,
  };
}

/** The content gives the format. The suffix decides only where that leaves a doubt. */
function examine(
  file: string,
  data: Uint8Array,
): { format: ImageFormat; text: string } | { format?: 'foreign'; refusal: string } {
  const bytes = byteString(data);
  const foreign = foreignFormats.find(
    ({ start, suffix }) => start.test(bytes) && (suffix?.test(file) ?? true),
  );
  if (foreign)
    return { format: 'foreign', refusal: `this is ${foreign.what}, not Intel HEX; ${foreign.advice}` };

  const named = /\.(rom|img|raw)$/i.test(file) ? 'binary' : imageFormatOf(file);
  const decoded = decodeText(data);
  // A HEX file that is no longer text still deserves the line of its damage.
  const text = 'text' in decoded ? decoded.text : bytes;
  const first = [...linesOf(file, text, LINES_EXAMINED)];
  const hasRecords =
    named === 'hex'
      ? first.length > 0 && /^\s*:[0-9a-f]|:[0-9a-f]{10}/i.test(text)
      : first.slice(0, 3).some(({ content }) => /^:[0-9a-f]{10}/i.test(content));
  if (hasRecords) return { format: 'hex', text };

  const isRaw = 'problem' in decoded || isMachineCode(text);
  // A binary may be filled with the code of a digit.
  if (!isRaw && arePairs(first) && (named !== 'binary' || /\s/.test(text))) return { format: 'pairs', text };
  if (named ? named === 'binary' && data.length > 0 : isRaw) return { format: 'binary', text };
  if (isRaw) return { refusal: 'this file has no HEX records; if it is a raw image, rename it to .bin' };
  if (text.trim() === '') return { refusal: 'the file is empty' };
  return { refusal: 'this file is text, but has no HEX records, and no hex pairs such as E6 D3 A2' };
}

/** Of all bytes, one in ten is a control character, and half are beyond ASCII. Text has those in its comments. */
function isMachineCode(text: string): boolean {
  const shareOf = (sample: string, others: RegExp): number =>
    sample.replace(others, '').length / sample.length;
  const start = text.slice(0, 0x10000);
  return (
    shareOf(start, /[\P{Cc}\s]+/gu) > 0.02 || shareOf(start.replace(/(;|\/\/).*|\s+/g, ''), /[!-~]+/g) > 0.3
  );
}

/** A programmer saves all of its buffer, however little memory the chip has. A binary keeps its length. */
function withoutPadding(image: Image, format: ImageFormat, { flashSize, ramStart }: Device): Image {
  const isBuffer = format !== 'binary' && !image.used.subarray(0, flashSize + 1).includes(0);
  const { bytes, used } = isBuffer ? withoutErasedRuns(image) : image;
  const isRamPadding = isBuffer && bytes.subarray(ramStart).every((byte) => byte === ERASED);
  return { bytes, used: used.fill(0, flashSize, isRamPadding ? undefined : ramStart) };
}
