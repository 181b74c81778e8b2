/** An encoding that a file does not announce. Bytes are held as a string of one character each. */
export interface CodePage {
  name: string;
  /** The non-ASCII characters that text in this encoding is mostly made of. */
  everyday: RegExp;
}

const western: CodePage = {
  name: 'windows-1252',
  everyday: /(?<!\P{ASCII})[\xa0-\xff‘’“”„–—…€]{1,2}(?!\P{ASCII})/gu,
};

/** The earlier one wins a tie: Japanese and Korean bytes also read as Chinese, but seldom the reverse. */
export const codePages: readonly CodePage[] = [
  { name: 'utf-8', everyday: /[^\p{ASCII}\ufffd]/gu },
  western,
  { name: 'shift_jis', everyday: /[\u2010-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g },
  { name: 'euc-kr', everyday: /[\u2010-\u303f\uac00-\ud7a3\uff01-\uff5e]/g },
  { name: 'gb18030', everyday: /[\xa0-\xff\u2010-\u303f\u4e00-\u9fff\uff01-\uff5e]/g },
];

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** Gives U+FFFD for bytes that the encoding does not have. */
export function decodeAs(encoding: string, bytes: string): string {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { ignoreBOM: true });
  decoders.set(encoding, decoder);
  // Unless it is streaming, Node takes a short cut that reads Windows-1252 as Latin-1.
  return decoder.decode(Buffer.from(bytes, 'latin1'), { stream: true }) + decoder.decode();
}

/** As UTF-8 and GB18030 have it. In Windows-1252 its one byte is the character already. */
const noBreakSpace = /\xc2\xa0|\x81\x30\x84\x32/;
/** As UTF-8, GBK and EUC-KR, and Shift-JIS have it. */
const ideographicSpace = /\xe3\x80\x80|\xa1\xa1|\x81\x40/;
const letterByte = /[\x80-\x9f\xa1-\xff]/;

/** No encoding here uses these bytes within a character, so a stray lead byte cannot swallow one. */
const stretch = /[^\r\n"';]+/g;
const highByte = /[\x80-\xff]/;
const highBytes = /[\x80-\xff]+/g;
/** Other encodings seldom pass for UTF-8, so text with this share of it is UTF-8 with stray bytes. */
const MOSTLY_UTF8 = 0.8;
const SAMPLE_BYTES = 0x10000;
/** Decoding stretch by stretch is slow, so past this many bytes only the spaces are decoded. */
const DECODED_BYTES = 2 ** 20;

/** Replacing over a huge text at once takes many times its size in memory. A block splits no stretch or CRLF. */
export const block = /[^]{1,65536}[^\r\n"';]{0,65536}(?:(?<=\r)\n)?/g;

/** Decodes text that is not UTF-8. The guess affects only letters beyond ASCII, never spacing or lines. */
export function decodeLegacy(bytes: string): string {
  const first = Math.max(bytes.search(highByte), 0);
  const page = guessCodePage(bytes.slice(first, first + SAMPLE_BYTES));
  return bytes.replace(block, (lines, offset: number) =>
    offset < first + DECODED_BYTES
      ? lines.replace(stretch, (part) => (highByte.test(part) ? decodeStretch(part, page) : part))
      : decodeSpaces(lines),
  );
}

function decodeSpaces(bytes: string): string {
  return bytes.split(noBreakSpace).join('\xa0').split(ideographicSpace).join('\u3000');
}

function decodeStretch(bytes: string, { name }: CodePage): string {
  const spaced = decodeSpaces(bytes);
  if (!letterByte.test(spaced)) return spaced;
  // No character of UTF-8 has an ASCII byte in it, so a stray byte need not spoil the rest of the stretch.
  return name === 'utf-8'
    ? bytes.replace(highBytes, (run) => decodeOrWestern(name, run))
    : decodeOrWestern(name, bytes);
}

function decodeOrWestern(encoding: string, bytes: string): string {
  const text = decodeAs(encoding, bytes);
  return text.includes('\ufffd') ? decodeAs(western.name, bytes) : text;
}

function guessCodePage(sample: string): CodePage {
  const scores = codePages.map(({ name, everyday }) => {
    const text = decodeAs(name, sample);
    const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
    return count(everyday) / (count(/\P{ASCII}/gu) || 1);
  });
  return scores[0] >= MOSTLY_UTF8 ? codePages[0] : codePages[scores.indexOf(Math.max(...scores))];
}
