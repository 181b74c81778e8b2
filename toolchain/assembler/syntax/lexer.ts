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
  /** In an expansion, the number of the expansion that a local name belongs to. */
  scope?: number;
}

const SPACE = 1;
const DIGIT = 2;
const LETTER = 4;
const PUNCTUATION = 8;
const WORD = DIGIT | LETTER;

const latin1Classes = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  // DOS editors end a file with Ctrl-Z.
  if (/\s/.test(character) || code === 0x1a) return SPACE;
  if (/\d/.test(character)) return DIGIT;
  if (/[\w?$]/.test(character)) return LETTER;
  return /[-+*/%&|^~!<>=()[\],:.#@\\]/.test(character) ? PUNCTUATION : 0;
});

const twoCharacterOperators = new Set(['<<', '>>', '<=', '>=', '==', '!=', '<>', '&&', '||', '::', '..']);

function classAt(line: string, column: number): number {
  if (column >= line.length) return 0;
  const code = line.charCodeAt(column);
  return code < 256 ? latin1Classes[code] : /\s/.test(line[column]) ? SPACE : 0;
}

/** The first column from here on whose character is of none of the classes. */
function skip(line: string, column: number, classes: number): number {
  for (const { length } = line; column < length; column++) {
    const code = line.charCodeAt(column);
    if (!((code < 256 ? latin1Classes[code] : classAt(line, column)) & classes)) break;
  }
  return column;
}

/** An array that grows by itself starts several times as large as a line needs. */
const scratch: Token[] = [];

/** Every character but white space lands in a token. What makes no sense is an `invalid` one. */
export function tokenize(line: string): Token[] {
  let count = 0;
  for (let column = skip(line, 0, SPACE); column < line.length;) {
    const isPastLimit = column > limits.lineLength && line[column] !== ';';
    const next = isPastLimit ? token('invalid', line.slice(column), column) : tokenAt(line, column);
    scratch[count++] = next;
    column = skip(line, next.end, SPACE);
  }
  return scratch.slice(0, count);
}

function token(kind: TokenKind, text: string, start: number, value = NaN): Token {
  return { kind, text, start, end: start + text.length, value };
}

function tokenAt(line: string, start: number): Token {
  const characterClass = classAt(line, start);
  const first = line[start];
  if (characterClass & WORD || (first === '.' && dotStartsName(line, start))) {
    const text = line.slice(start, skip(line, start + 1, WORD));
    return characterClass === DIGIT ? numberToken(text, start) : wordToken(text, start);
  }
  if (characterClass === PUNCTUATION) {
    const two = classAt(line, start + 1) === PUNCTUATION ? line.slice(start, start + 2) : '';
    return token('operator', two && twoCharacterOperators.has(two) ? two : first, start);
  }
  if (first === ';') return token('comment', line.slice(start), start);
  if (first === '"' || first === "'") return stringToken(line, start);
  return token('invalid', String.fromCodePoint(line.codePointAt(start)!), start);
}

/** Whether these columns hold one name of letters and digits, and nothing else. */
export function isName(line: string, { start, end }: Range): boolean {
  if (start === end || classAt(line, start) !== LETTER || skip(line, start, WORD) !== end) return false;
  return end - start > 'RR15'.length || wordToken(line.slice(start, end), start).kind === 'name';
}

/** The dot of `.ORG` belongs to the name; that of `state.busy` selects a bit. */
function dotStartsName(line: string, dot: number): boolean {
  return classAt(line, dot + 1) === LETTER && (dot === 0 || /[\s:,#@(]/.test(line[dot - 1]));
}

const workingRegisters = new Map(
  ['R', 'r', 'RR', 'rr', 'Rr', 'rR'].flatMap((prefix) =>
    Array.from({ length: 16 }, (_, number) => [prefix + number, number] as const),
  ),
);

function wordToken(text: string, start: number): Token {
  if (text === '$') return token('operator', text, start);
  const number = text[0] === 'R' || text[0] === 'r' ? workingRegisters.get(text) : undefined;
  if (number === undefined) return token('name', text, start);
  return token(classAt(text, 1) === DIGIT ? 'register' : 'pair', text, start, number);
}

export const LARGEST_NUMBER = 0xffffffff;

function numberToken(text: string, start: number): Token {
  const value = literalValue(text);
  return value <= LARGEST_NUMBER ? token('number', text, start, value) : token('invalid', text, start);
}

/** NaN for what is no number. */
export function literalValue(text: string): number {
  const last = text.length - 1;
  if (text[last] === 'H' || text[last] === 'h') return digitsValue(text, 0, last, 16);
  if (text[0] === '0' && (text[1] === 'x' || text[1] === 'X')) return digitsValue(text, 2, text.length, 16);
  if (text[last] === 'B' || text[last] === 'b') return digitsValue(text, 0, last, 2);
  if (text[0] === '0' && (text[1] === 'b' || text[1] === 'B')) return digitsValue(text, 2, text.length, 2);
  return digitsValue(text, 0, text.length, 10);
}

const digitValues = Uint8Array.from({ length: 128 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? 16 : digit;
});

function digitsValue(text: string, from: number, to: number, radix: number): number {
  let value = 0;
  for (let index = from; index < to; index++) {
    const digit = digitValues[text.charCodeAt(index)];
    if (!(digit < radix)) return NaN;
    value = value * radix + digit;
  }
  return from < to ? value : NaN;
}

/** Two doubled quotes, in quotes. */
const LONGEST_CONSTANT = 6;

function stringToken(line: string, start: number): Token {
  const quote = line[start];
  let close = line.indexOf(quote, start + 1);
  while (close >= 0 && line[close + 1] === quote) close = line.indexOf(quote, close + 2);
  if (close < 0) return token('invalid', line.slice(start), start);
  const text = line.slice(start, close + 1);
  const characters = text.length <= LONGEST_CONSTANT ? unquote(text) : '';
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
