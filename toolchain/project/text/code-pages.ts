// Encodings, and the guess for a file that does not announce its own. Bytes are held as a string of one character
// each. The names are those of VS Code, which uses the same library.
import iconv from 'iconv-lite';

/** Gives U+FFFD for bytes that the encoding does not have. */
export function decodeAs(encoding: string, bytes: string): string {
  return iconv.decode(Buffer.from(bytes, 'latin1'), encoding as iconv.Encoding, { stripBOM: false });
}

/** Gives nothing where the encoding lacks one of the characters. */
export function encodeAs(encoding: string, text: string): string | undefined {
  const bytes = iconv.encode(text, encoding as iconv.Encoding).toString('latin1');
  return decodeAs(encoding, bytes) === text ? bytes : undefined;
}

export const WESTERN = 'windows1252';

/** How well a sample fits a code page: about 1 where all of it is everyday text, and 0 where none is. */
type Fit = (sample: string, page: string) => number;

/** The share of the characters beyond ASCII that `everyday` matches. */
const letters =
  (everyday: RegExp, weight = 1): Fit =>
  (sample, page) => {
    const text = decodeAs(page, sample);
    const count = (part: string): number => part.replace(/\p{ASCII}+/gu, '').length;
    return weight * (1 - count(text.replace(everyday, '')) / count(text));
  };

/** The East Asian standards keep their punctuation and their common characters in rows of their own. */
const rows =
  (everyday: RegExp): Fit =>
  (sample) => {
    const characters = sample.match(/[\x81-\xfe]\d[\x81-\xfe]\d|[\x80-\xff][^\n]?/g) ?? [];
    return characters.filter((bytes) => everyday.test(bytes)).length / characters.length;
  };

const signs = '°±²×÷½¼©®§«»´·£€‘’“”„–—…\xa0';

/** Accented letters come among plain ones, and some only at the end of a word. Signs may also stand alone. */
function latin(accented: string, final = ''): Fit {
  const run = `[${accented}${signs}]`;
  const inWord = `(?<=[a-z])(?:${run}{1,3}|[${final}](?![a-z]))|(?:${run}{1,2}|(?<![a-z])[µ¿¡])(?=[a-z])`;
  const alone = `[àéè]|[µ${signs}]{1,2}`;
  return letters(new RegExp(`(?<![^\\0-~])(?:${inWord}|${alone})(?![^\\0-~])`, 'gi'));
}

/** A word does not touch what may be the second byte of an East Asian character. */
const cyrillic = letters(/(?<![@-~\P{ASCII}])«?(?:[А-ЯЁ]?[а-яёіїє]+|[А-ЯЁ]+|[№–—])»?(?![@-~\P{ASCII}])/gu);

/** All Korean also reads as common Chinese, but little Chinese reads as these, the commonest syllables. */
const hangul =
  '가각간감값강같개객거검것게결경계고공과관교구그극근글금기길깜꺼끄끝나난날남내너넘네넣노높누눌는늘능니다단달담당대더' +
  '데도동되된될됨두듈드든들등디때또라락람래략러럭런럼럽레려력렬령로록료루류르른를름리린릴림립마막만많말맞매머먼메며면' +
  '명모목무문물미및바반받발밝방배백버번범법벡변별병보복본부분불뷰브블비빈사산삭상새색생서선설성세센셋션소속송수순쉬스' +
  '슬습시식신실심쓰아안않알압았앞액야약양어언업없었에여역연열영예오온옵와완외요용우운워원위유으은을음응의이인일읽임입' +
  '있자작잘장재저적전절점접정제조종주준줄중증지직진집차참찾채처첫청체초총최추축출충취측치카캐커컨컴코콘크클키타탐태택' +
  '터턴테토통트특티틴팅파패퍼펄페편포표풀프플피필하한할함합항해했행향허현형호혹화확환활회횟효후히';

/** The earlier one wins a tie. */
const fits: Record<string, Fit> = {
  // Other encodings seldom pass for UTF-8, so text that is mostly so is UTF-8 with stray bytes.
  utf8: letters(/[^\ufffd]/g, 1.25),
  [WESTERN]: latin('ßà-ëí-ïñó-öøú-üœ', 'ìòù'),
  shiftjis: rows(/^[\x81-\x83\x87-\x98][\x40-\xfc]$/),
  gbk: rows(/^[\xa1-\xa3\xa9\xb0-\xd7][\xa1-\xfe]$/),
  gb18030: rows(/^[\xa1-\xa3\xa9\xb0-\xd7][\xa1-\xfe]$|^.\d.\d$/),
  euckr: letters(new RegExp(`[${hangul}]`, 'g'), 1.6),
  cp950: rows(/^[\xa1\xa2\xa4-\xc6][\x40-\xfe]$/),
  windows1251: cyrillic,
  cp866: cyrillic,
  koi8r: cyrillic,
  windows1250: latin('áäąćčďéęěíłńňóöőřśšťúůüűýźżž'),
  windows1254: latin('âçğıİöşü'),
};

export const codePages = Object.keys(fits);

/** No encoding here uses these bytes within a character, so a stray lead byte cannot swallow one. */
const stretch = /[^\r\n"';]+/g;
const highByte = /[\x80-\xff]/;
const highBytes = /[\x80-\xff]+/g;
const SAMPLE_BYTES = 0x10000;

/** For bytes that are not all UTF-8. */
export function guessCodePage(bytes: string): string {
  const first = bytes.search(highByte);
  const start = Math.max(first - 1, 0);
  const stretches = bytes.slice(start, start + SAMPLE_BYTES).match(stretch) ?? [];
  const sample = stretches.filter((each) => highByte.test(each)).join('\n');
  const scores = codePages.map((page) => fits[page](sample, page));
  const best = Math.max(...scores);
  return best > 0 ? codePages[scores.indexOf(best)] : WESTERN;
}

/** As UTF-8 and GB18030 have it. In Windows-1252 its one byte is the character already. */
const noBreakSpace = /\xc2\xa0|\x81\x30\x84\x32/;
/** As UTF-8, GBK and EUC-KR, Shift-JIS and Big5 have it. */
const ideographicSpace = /\xe3\x80\x80|\xa1\xa1|\x81\x40|\xa1\x40/;
const letterByte = /[\x80-\x9f\xa1-\xff]/;
/** Decoding stretch by stretch is slow, so past this many bytes only the spaces are decoded. */
const DECODED_BYTES = 2 ** 20;

/** Replacing over a huge text at once takes many times its size in memory. A block splits no stretch or CRLF. */
export const block = /[^]{1,65536}[^\r\n"';]{0,65536}(?:(?<=\r)\n)?/g;

/** Decodes bytes that are not all UTF-8. A wrong `page` garbles only letters beyond ASCII, never spacing or lines. */
export function decodeLegacy(bytes: string, page: string): string {
  const first = Math.max(bytes.search(highByte), 0);
  return bytes.replace(block, (lines, offset: number) =>
    offset < first + DECODED_BYTES
      ? lines.replace(stretch, (part) => (highByte.test(part) ? decodeStretch(part, page) : part))
      : decodeSpaces(lines),
  );
}

function decodeSpaces(bytes: string): string {
  return bytes.split(noBreakSpace).join('\xa0').split(ideographicSpace).join('\u3000');
}

function decodeStretch(bytes: string, page: string): string {
  const spaced = decodeSpaces(bytes);
  if (!letterByte.test(spaced)) return spaced;
  // No character of UTF-8 has an ASCII byte in it, so a stray byte need not spoil the rest of the stretch.
  return page === 'utf8'
    ? bytes.replace(highBytes, (run) => decodeOrWestern(page, run))
    : decodeOrWestern(page, bytes);
}

function decodeOrWestern(encoding: string, bytes: string): string {
  const text = decodeAs(encoding, bytes);
  return text.includes('\ufffd') ? decodeAs(WESTERN, bytes) : text;
}
