import type { FileProblem } from '../files';
import { block, decodeAs, decodeLegacy, guessCodePage } from './code-pages';

export interface DecodedText {
  /** With LF line ends, and no byte-order mark or final Ctrl-Z. */
  text: string;
  /** By VS Code's name for it. A code page is a guess, and stray bytes may be in another. */
  encoding: string;
}

/** Byte-order marks. Tools that add one without looking leave several. */
const marks: Record<string, RegExp> = {
  utf8bom: /^(?:\xef\xbb\xbf)+/,
  utf16le: /^\xff\xfe/,
  utf16be: /^\xfe\xff/,
};
const utf32Marks = ['\xff\xfe\0\0', '\0\0\xfe\xff'];

/** A file's text, whatever its encoding. */
export function decodeText(data: Uint8Array): DecodedText | { problem: FileProblem } {
  const bytes = byteString(data);
  if (utf32Marks.some((mark) => bytes.startsWith(mark))) return notText('it is in UTF-32; save it as UTF-8');
  const decoded = decodeBytes(bytes);
  if (!decoded || isBinary(decoded.text)) return notText('it is a binary file, not text');
  return { ...decoded, text: withLineFeeds(withoutPadding(decoded.text)) };
}

/** One character for each byte. */
export function byteString(data: Uint8Array): string {
  return Buffer.from(data.buffer, data.byteOffset, data.length).toString('latin1');
}

/** The byte-order mark that the bytes start with, if it is that encoding's. */
export function markOf(bytes: string, encoding: string): string {
  return marks[encoding]?.exec(bytes)?.[0] ?? '';
}

export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(block, (lines) => lines.split('\r\n').join('\n').split('\r').join('\n'));
}

function notText(reason: string): { problem: FileProblem } {
  return { problem: { kind: 'not-text', reason } };
}

function decodeBytes(bytes: string): DecodedText | undefined {
  const encoding = Object.keys(marks).find((each) => markOf(bytes, each)) ?? 'utf8';
  const body = bytes.slice(markOf(bytes, encoding).length);
  if (encoding.startsWith('utf16')) return { text: decodeAs(encoding, body), encoding };
  if (isBinary(bytes)) return decodeUnmarkedUtf16(bytes);
  const data = Buffer.from(body, 'latin1');
  const text = data.toString('utf8');
  if (data.equals(Buffer.from(text))) return { text, encoding };
  const page = guessCodePage(body);
  return { text: decodeLegacy(body, page), encoding: encoding === 'utf8' ? page : encoding };
}

/** Source is mostly ASCII, which only the right byte order shows. */
function decodeUnmarkedUtf16(bytes: string): DecodedText | undefined {
  const asciiShare = ({ text }: DecodedText): number =>
    text.replace(/[^\t\n\r -~]+/g, '').length / text.length;
  const [little, big] = ['utf16le', 'utf16be'].map((encoding) => ({
    text: decodeAs(encoding, bytes),
    encoding,
  }));
  const likelier = asciiShare(little) >= asciiShare(big) ? little : big;
  return asciiShare(likelier) > 0.25 ? likelier : undefined;
}

/** A zero byte is the sign, except in a comment, where no byte matters, and as padding at the end. */
function isBinary(text: string): boolean {
  return text.includes('\0') && /(?:^|[\r\n])[^;\r\n\0]*\0/.test(withoutPadding(text) || text);
}

/** DOS ends a file with Ctrl-Z, and some editors fill the last block with more, or with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  for (let at = end - 1; at >= 0 && '\x1a\0\r\n'.includes(text[at]); at--) {
    if (text[at] === '\x1a' || text[at] === '\0') end = at;
  }
  return text.slice(0, end);
}
