// Explains tokens that are out of place, and finds the real cause of a line that makes no sense.
import { foreignLine } from './dialects';
import type { ParsedLine } from './line-parser';
import { insertAt, Mistake, quoted, replaceWith } from './mistake';
import { literalValue, unquote, type Token } from './lexer';

/** Operators of other assemblers, with ours. */
// prettier-ignore
const otherOperators = new Map(Object.entries({
  '<': 'LOW', '>': 'HIGH', AND: '&', OR: '|', XOR: '^', MOD: '%', SHL: '<<', SHR: '>>', EQ: '==', NE: '!=',
}));

/** For a token that cannot stand where it does. */
export function unexpected(token: Token, expected: string): Mistake {
  if (token.kind === 'invalid') return invalidToken(token);
  const ours = otherOperators.get(token.text.toUpperCase());
  const message = `expected ${expected}, but found ${quoted(token.text)}`;
  return new Mistake('syntax', token, ours ? `${message}; did you mean ${ours}?` : message);
}

/** After one of these, the rest of the line cannot be trusted to mean what it seems to. */
export function isMalformation({ code }: Mistake): boolean {
  return code === 'syntax' || code === 'unknown-operation' || code === 'foreign-dialect';
}

/** A line that makes no sense may be in another dialect, or hold a stray character that broke it up. */
export function rootCause(line: ParsedLine, mistake: Mistake): Mistake {
  const { code, range } = mistake;
  if (code !== 'syntax' && code !== 'unknown-operation' && code !== 'invalid-operands') return mistake;
  const stray = line.tokens.find(({ kind }) => kind === 'invalid');
  const isInFreeText = line.directive !== undefined && code === 'syntax';
  const isSecondMistake = code === 'unknown-operation' && stray?.start !== range.end;
  return foreignLine(line) ?? (stray && !isInFreeText && !isSecondMistake ? invalidToken(stray) : mistake);
}

function invalidToken(token: Token): Mistake {
  const { text } = token;
  if (/^\d/.test(text)) return invalidNumber(token);
  if (/^['"]/.test(text))
    return new Mistake('invalid-string', token, `this string has no closing ${text[0]}`);
  const codePoint = `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  // East Asian keyboards give full-width punctuation, and word processors curl quotes.
  const plain = text.normalize('NFKC').replace(/[‘’]/, "'").replace(/[“”]/, '"');
  const hasTwin = plain !== text && /^[!-~]$/.test(plain);
  const advice = hasTwin ? `write ${plain}` : 'it may only stand in a comment';
  const message = `unexpected character ${quoted(text)} (${codePoint}); ${advice}`;
  return new Mistake('syntax', token, message, { fix: hasTwin ? replaceWith(token, plain) : undefined });
}

function invalidNumber(token: Token): Mistake {
  const text = quoted(token.text);
  if (!Number.isNaN(literalValue(token.text))) {
    return new Mistake('invalid-number', token, `${text} has more than 32 bits`);
  }
  if (/^[\da-f]{1,9}$/i.test(token.text) && !/^\d{5,}b$/i.test(token.text)) {
    const message = `${text} is not a number; in hexadecimal, write ${token.text}H`;
    return new Mistake('invalid-number', token, message, { fix: insertAt(token.end, 'H') });
  }
  return new Mistake(
    'invalid-number',
    token,
    `${text} is not a number; numbers look like 12, 0CH, 0x0C or 1100B`,
  );
}

/** The characters of a string that is to be stored. */
export function asciiOf(token: Token): string {
  const foreign = /[^\0-\x7f]/u.exec(token.text);
  if (!foreign) return unquote(token.text);
  const start = token.origin === undefined ? token.start + foreign.index : undefined;
  throw new Mistake(
    'invalid-string',
    start === undefined ? token : { start, end: start + foreign[0].length },
    `${quoted(foreign[0])} is not ASCII, so its bytes would depend on the file's encoding; write them as numbers`,
  );
}
