import type { Span } from '../../project/diagnostic';
import { limits } from '../limits';

/** Columns of one line; `end` is just past the last character. */
export interface Range {
  start: number;
  end: number;
}

/** `register` is R0-R15 and `pair` RR0-RR15. `operator` covers all punctuation. */
export type TokenKind =
  'name' | 'register' | 'pair' | 'number' | 'string' | 'operator' | 'comment' | 'invalid';

export interface Token extends Range {
  kind: TokenKind;
  text: string;
  /** Of a number, a register or pair, or a string of one or two ASCII characters. Otherwise NaN. */
  value: number;
  /** In an expansion, where a macro's argument was written; `null` for a name that was pasted together. */
  origin?: Span | null;
  /** What a local name belongs to: an expansion, by its number, or below 0 the lines between two ordinary labels. */
  scope?: number;
}

export const LARGEST_NUMBER = 0xffffffff;

/** Each matches at one column. DOS editors end a file with Ctrl-Z, which counts as a space. */
const space = /[\s\cZ]*/y;
/** `ELSE IF` is one word. The dot of `.ORG` belongs to the name; that of `state.busy` selects a bit. */
const word = /\.?ELSE\s+\.?IF(N?DEF)?(?![\w?$])|[\w?$]+|(?<=^|[-\s:,#@([+*/%&|^~!<>=])\.[A-Z_?$][\w?$]*/iy;
const operator = /<<|>>|[<>=!]=|<>|&&|\|\||::|\.\.|[-+*/%&|^~!<>=()[\],:.#@\\]/y;

function matchAt(pattern: RegExp, line: string, column: number): string | undefined {
  pattern.lastIndex = column;
  return pattern.test(line) ? line.slice(column, pattern.lastIndex) : undefined;
}

/** Every character but white space lands in a token. What makes no sense is an `invalid` one. */
export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  for (let column = 0; (column += matchAt(space, line, column)!.length) < line.length;) {
    const isPastLimit = column > limits.lineLength && line[column] !== ';';
    const next = isPastLimit ? token('invalid', line.slice(column), column) : tokenAt(line, column);
    tokens.push(next);
    column = next.end;
  }
  return line.includes('?') ? withQuestionMarks(tokens) : tokens;
}

/** A `?` is a letter of names, unless a colon follows that only `c ? a : b` explains. Lone ones are taken first. */
function withQuestionMarks(tokens: Token[]): Token[] {
  const afterLabel = tokens[0].text === '@' ? 3 : 2;
  const count = (text: string, from: number): number =>
    tokens.slice(from).filter((each) => each.text === text).length;
  const splitsWords = count('?', 1) < count(':', afterLabel);
  const lastColon = tokens.findLastIndex(({ text }, index) => text === ':' && index >= afterLabel);
  return tokens.flatMap((each, index) => {
    const isSplit = each.text === '?' || (splitsWords && /^\.?[\w?$]+$/.test(each.text));
    if (!isSplit || index < afterLabel - 1 || index > lastColon) return each;
    return [...each.text.matchAll(/\?|[^?]+/g)].map(({ 0: text, index: at }) =>
      text === '?' ? token('operator', text, each.start + at) : wordToken(text, each.start + at),
    );
  });
}

export function isWord({ kind }: Token): boolean {
  return kind === 'name' || kind === 'register' || kind === 'pair';
}

function token(kind: TokenKind, text: string, start: number, value = NaN): Token {
  return { kind, text, start, end: start + text.length, value };
}

function tokenAt(line: string, start: number): Token {
  const text = matchAt(word, line, start);
  if (text) return wordToken(text, start);
  const punctuation = matchAt(operator, line, start);
  if (punctuation) return token('operator', punctuation, start);
  if (line[start] === ';') return token('comment', line.slice(start), start);
  if (line[start] === '"' || line[start] === "'") return stringToken(line, start);
  return token('invalid', String.fromCodePoint(line.codePointAt(start)!), start);
}

function wordToken(text: string, start: number): Token {
  if (text === '$') return token('operator', text, start);
  if (/^\d(?!\d*\$$)/.test(text)) {
    const value = literalValue(text);
    return value <= LARGEST_NUMBER ? token('number', text, start, value) : token('invalid', text, start);
  }
  const working = /^R(R?)(\d|1[0-5])$/i.exec(text);
  if (!working) return token('name', text, start);
  return token(working[1] ? 'pair' : 'register', text, start, Number(working[2]));
}

const numberForms: [digits: RegExp, radix: number][] = [
  [/^([\dA-F]+)H$/i, 16],
  [/^(\d+)$/, 10],
  [/^([01]+)B$/i, 2],
  [/^0x([\dA-F]+)$/i, 16],
  [/^0b([01]+)$/i, 2],
];

/** NaN for what is no number. */
export function literalValue(text: string): number {
  for (const [form, radix] of numberForms) {
    const digits = form.exec(text)?.[1];
    if (digits) return parseInt(digits, radix);
  }
  return NaN;
}

function stringToken(line: string, start: number): Token {
  const quote = line[start];
  let close = line.indexOf(quote, start + 1);
  while (close >= 0 && line[close + 1] === quote) close = line.indexOf(quote, close + 2);
  if (close < 0) return token('invalid', line.slice(start), start);
  const text = line.slice(start, close + 1);
  const characters = unquote(text);
  const isConstant = /^[\0-\x7f]{1,2}$/.test(characters);
  const value = isConstant ? [...characters].reduce((high, low) => (high << 8) | low.charCodeAt(0), 0) : NaN;
  return token('string', text, start, value);
}

/** The characters of a string token. A doubled quote stands for one. */
export function unquote(text: string): string {
  return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

/** The tokens' text, with one space wherever they stood apart. */
export function joinTokens(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, start }, index) => (start > tokens[index - 1]?.end ? ` ${text}` : text))
    .join('');
}
