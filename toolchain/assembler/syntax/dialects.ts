// Recognises other assemblers' source. It is asked only about lines and names that make no sense as Samsung's,
// so a program that defines its own W0 or RSEG is never refused.
import { conditionCodes, formsOf, hex } from '../../../chip';
import type { ParsedLine } from './line-parser';
import { Mistake, quoted, replaceWith } from './mistake';
import { joinTokens, type Range, type Token } from './lexer';

function foreign(
  range: Range,
  what: string,
  dialect: string,
  advice: string,
  extras?: Mistake['extras'],
): Mistake {
  const message = `${what} is ${dialect} syntax, and only Samsung's is supported; ${advice}`;
  return new Mistake('foreign-dialect', range, message, extras);
}

/** For an undefined name. */
export function jp1Name(token: Token): Mistake | undefined {
  const advice = jp1Advice(token.text.toUpperCase());
  return advice ? foreign(token, quoted(token.text), 'JP1', advice) : undefined;
}

function jp1Advice(name: string): string | undefined {
  const trap = 'and beware that R12 is register 12H in JP1 but working register 12 here';
  const working = /^(WW?|RR?C)([\dA-F])$/.exec(name);
  if (working) return `write ${/WW|RR/.test(working[1]) ? 'RR' : 'R'}${parseInt(working[2], 16)}, ${trap}`;
  const general = /^RR?(\d[\dA-F]|[A-F]\d)$/.exec(name);
  if (general)
    return `the working registers are R0 to R15, and any other is a plain address, as in ${hex(parseInt(general[1], 16))}`;
  const number = /^\$(\d[\dA-F]{0,3}|[\dA-F]{2}|[\dA-F]{4})$/.exec(name);
  return number ? `write ${hex(parseInt(number[1], 16))}` : undefined;
}

const foreignDirectives = [
  {
    dialect: 'IAR',
    pattern:
      /^(RSEG|ASEGN?|COMMON|NAME|MODULE|PROGRAM|ENDMOD|DC(8|16|24|32)|DS(8|16|32)|SFRB|SFRW|#(INCLUDE|DEFINE|IF|IFN?DEF|PRAGMA))$/,
    advice: 'place code with ORG, data with DB and DW, and variables with RAM_DS',
  },
  {
    dialect: 'Super8',
    pattern: /^(CPU|ASSUME|SETRP|SFR|DEFBIT)$/,
    advice: 'name registers and bits with EQU',
  },
  { dialect: 'Zilog ZDS', pattern: /^(DEFINE|SEGMENT|XDEF|XREF)$/, advice: 'place code with ORG' },
];

const likelyLabels = /^(COMMON|NAME|MODULE|PROGRAM|SEGMENT|CPU)$/i;

/** For a line that is malformed, or whose operation or operands are unknown. */
export function foreignLine(line: ParsedLine): Mistake | undefined {
  const found =
    line.mnemonic || line.directive
      ? (super8Index(line) ?? super8Bit(line) ?? zilogNumber(line))
      : (joinedJump(line) ?? foreignDirective(line));
  return found ?? foreignComment(line);
}

function foreignDirective({ tokens, label, colon, operation, operands }: ParsedLine): Mistake | undefined {
  if (!operation) return undefined;
  const next = operands[0]?.tokens[0];
  const words: (Range & { text: string })[] = [operation];
  // In column 1 a foreign directive looks like a label, and so the word after an indented name like an operand.
  if (label && !colon && (!next || !likelyLabels.test(label.text))) words.push(label);
  if (next && /^(SFR|DEFBIT)$/i.test(next.text)) words.push(next);
  if (next && tokens[0].text === '#')
    words.push({ start: operation.start, end: next.end, text: `#${next.text}` });
  for (const word of words) {
    const found = foreignDirectives.find(({ pattern }) => pattern.test(word.text.toUpperCase()));
    if (found) return foreign(word, word.text, found.dialect, found.advice, { explainsAll: true });
  }
  return undefined;
}

/** Refused because it is the one sign of JP1 source whose R10 to R15 would otherwise assemble to other registers. */
function joinedJump({ label, colon, operation }: ParsedLine): Mistake | undefined {
  for (const word of colon ? [operation] : [operation, label]) {
    const [, jump, condition] = /^(J[RP])([A-Z]+)$/i.exec(word?.text ?? '') ?? [];
    if (!word || !conditionCodes.has(condition?.toUpperCase())) continue;
    const text = `${jump} ${condition},`;
    return foreign(word, word.text, 'JP1', `write ${text}target`, { fix: replaceWith(word, text) });
  }
  return undefined;
}

function super8Index({ operands }: ParsedLine): Mistake | undefined {
  for (const operand of operands) {
    const [open, register, close] = operand.tokens.slice(-3);
    const base = operand.tokens.slice(0, -3);
    const isWorking = register?.kind === 'register' || register?.kind === 'pair';
    if (base.length === 0 || open.text !== '(' || !isWorking || close.text !== ')') continue;
    const text = `#${joinTokens(base).replace(/^[#+]/, '')}[${register.text}]`;
    return foreign(operand, quoted(joinTokens(operand.tokens)), 'Super8', `write ${text}`, {
      fix: replaceWith(operand, text),
    });
  }
  return undefined;
}

function super8Bit({ mnemonic, operands }: ParsedLine): Mistake | undefined {
  const kinds = mnemonic ? formsOf(mnemonic)[0].operands : [];
  if (!kinds.some((kind) => kind.endsWith('.b')) || operands.length !== kinds.length + 1) return undefined;
  const index = operands.findIndex(({ tokens }) => tokens[0]?.text === '#');
  if (index < 1) return undefined;
  const [register, bit] = operands.slice(index - 1);
  const range = { start: register.start, end: bit.end };
  const text = `${joinTokens(register.tokens)}.${joinTokens(bit.tokens.slice(1))}`;
  return foreign(range, 'a bit number as an operand of its own', 'Super8', `write ${text}`, {
    fix: replaceWith(range, text),
  });
}

function zilogNumber({ operands }: ParsedLine): Mistake | undefined {
  for (const { tokens } of operands) {
    const [percent, digits] = tokens.slice(tokens[0]?.text === '#' ? 1 : 0);
    if (percent?.text !== '%' || !/^[\dA-F]{1,4}$/i.test(digits?.text ?? '')) continue;
    const range = { start: percent.start, end: digits.end };
    return foreign(range, `%${digits.text}`, 'Zilog', `write ${hex(parseInt(digits.text, 16))}`);
  }
  return undefined;
}

/** A comment in C's style, as IAR's assembler takes them. */
function foreignComment({ tokens }: ParsedLine): Mistake | undefined {
  const index = tokens.findIndex(
    ({ text, end }, at) =>
      text === '/' && tokens[at + 1]?.start === end && '/*'.includes(tokens[at + 1].text),
  );
  if (index < 0) return undefined;
  const range = { start: tokens[index].start, end: tokens[index + 1].end };
  return foreign(range, `a /${tokens[index + 1].text} comment`, 'IAR', 'start a comment with ;', {
    fix: replaceWith(range, ';'),
  });
}
