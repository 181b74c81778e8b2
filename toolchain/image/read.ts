import { extname } from 'node:path';
import { ERASED, memoryAt, type Device } from '../../chip';
import type { Diagnostic } from '../project/diagnostic';
import { emptyImage, type Image } from './image';
import { decodeText } from '../project/text/decode';
import { outsideMemory, type ImageProblem } from './problems';
import { readHex } from './read-hex';

export type ImageFormat = 'hex' | 'binary';

export interface ImageReading {
  format: ImageFormat;
  image: Image;
  diagnostics: Diagnostic[];
}

const formatsBySuffix = new Map<string, ImageFormat>([
  ['.hex', 'hex'],
  ['.ihx', 'hex'],
  ['.bin', 'binary'],
]);

/** What a file named .hex may really be, by its first bytes. */
const foreignFormats = [
  {
    start: /^\xa5/,
    what: "IAR's UBROF debug format",
    advice: "set the linker's output format to intel-standard",
  },
  { start: /^\x7fELF/, what: 'an ELF file', advice: 'convert it to Intel HEX' },
  { start: /^S\d[0-9A-F]{8}/i, what: 'a Motorola S-record file', advice: 'convert it to Intel HEX' },
];

/** The format that a file's name promises. Nothing for source. */
export function imageFormatOf(path: string): ImageFormat | undefined {
  return formatsBySuffix.get(extname(path).toLowerCase());
}

/** The suffix gives the format, or else the content does. `origin` is where a binary's first byte goes. */
export function readImage(
  file: string,
  data: Uint8Array,
  { device, origin = 0 }: { device: Device; origin?: number },
): ImageReading {
  const decoded = decodeText(data);
  const bytes = Buffer.from(data).toString('latin1');
  // A HEX file that is no longer text still deserves the line of its damage.
  const text = 'text' in decoded ? decoded.text : bytes;
  const isPlainText = /[!-~]/.test(text) && !/[^\s!-~]/.test(text);
  const format = imageFormatOf(file) ?? (isPlainText ? 'hex' : 'binary');
  const failure = (problem: ImageProblem): ImageReading => ({
    format,
    image: emptyImage(),
    diagnostics: [{ ...problem, severity: 'error', span: { file, line: 0, start: 0, end: 0 } }],
  });

  if (format === 'hex') {
    const message = whyNotHex(bytes, text);
    return message ? failure({ code: 'image-format', message }) : { format, ...readHex(file, text, device) };
  }
  if (isPlainText && /^:[0-9a-f]{10}/i.test(text)) {
    const message = 'this file holds HEX records, but its name makes it raw binary; rename it to .hex';
    return failure({ code: 'image-format', message });
  }
  const result = readBinary(data, origin, device);
  return 'code' in result ? failure(result) : { format, image: result, diagnostics: [] };
}

function whyNotHex(bytes: string, text: string): string | undefined {
  const foreign = foreignFormats.find(({ start }) => start.test(bytes));
  if (foreign) return `this is ${foreign.what}, not Intel HEX; ${foreign.advice}`;
  if (text.trim() === '') return 'the file is empty';
  if (/^\s*:[0-9a-f]|:[0-9a-f]{10}/i.test(text)) return undefined;
  return 'this file has no HEX records; if it is a raw image, rename it to .bin';
}

/** A binary has FFH in its gaps, so only other bytes can be out of place. */
function readBinary(data: Uint8Array, origin: number, device: Device): Image | ImageProblem {
  const image = emptyImage();
  for (let index = 0; index < data.length; index++) {
    const address = origin + index;
    if (memoryAt(device, address)) {
      image.bytes[address] = data[index];
      image.used[address] = 1;
    } else if (data[index] !== ERASED || address >= image.bytes.length) {
      return outsideMemory(address, device);
    }
  }
  return image;
}
