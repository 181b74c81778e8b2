import type { FileProblem } from '../files';
import { block, decodeAs, decodeLegacy } from './code-pages';

const marks = [
  { mark: '\xff\xfe', encoding: 'utf-16le' },
  { mark: '\xfe\xff', encoding: 'utf-16be' },
];
const utf8Mark = /^(\xef\xbb\xbf)+/;
const utf32Marks = ['\xff\xfe\0\0', '\0\0\xfe\xff'];

/** A file's text, whatever its encoding, with LF line ends and no byte-order mark or final Ctrl-Z. */
export function decodeText(data: Uint8Array): { text: string } | { problem: FileProblem } {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length).toString('latin1');
  if (utf32Marks.some((mark) => bytes.startsWith(mark))) return notText('it is in UTF-32; save it as UTF-8');
  const text = decodeBytes(bytes);
  if (text === undefined || isBinary(text)) return notText('it is a binary file, not text');
  return { text: withLineFeeds(withoutPadding(text)) };
}

function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(block, (lines) => lines.split('\r\n').join('\n').split('\r').join('\n'));
}

function notText(reason: string): { problem: FileProblem } {
  return { problem: { kind: 'not-text', reason } };
}

function decodeBytes(bytes: string): string | undefined {
  const marked = marks.find(({ mark }) => bytes.startsWith(mark));
  if (marked) return decodeUtf16(marked.encoding, bytes.slice(marked.mark.length));
  if (isBinary(bytes)) return decodeUnmarkedUtf16(bytes);
  const unmarked = bytes.replace(utf8Mark, '');
  const text = Buffer.from(unmarked, 'latin1').toString('utf8');
  return text.includes('\ufffd') ? decodeLegacy(unmarked) : text;
}

/** DOS's COPY appends its Ctrl-Z as a single byte, even to UTF-16. */
function decodeUtf16(encoding: string, bytes: string): string {
  return decodeAs(encoding, bytes.length % 2 === 1 && bytes.endsWith('\x1a') ? bytes.slice(0, -1) : bytes);
}

/** Source is mostly ASCII, which only the right byte order shows. */
function decodeUnmarkedUtf16(bytes: string): string | undefined {
  const asciiShare = (text: string): number => text.replace(/[^\t\n\r -~]+/g, '').length / text.length;
  const [little, big] = marks.map(({ encoding }) => decodeUtf16(encoding, bytes));
  const text = asciiShare(little) >= asciiShare(big) ? little : big;
  return asciiShare(text) > 0.25 ? text : undefined;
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
