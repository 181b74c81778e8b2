// Splits a line into its label, operation and operands. It takes any text, and finds fault with none.
import { formsOf, mnemonics, type Mnemonic } from '../../../chip';
import { findDirective, type Directive } from './directives';
import { isWord, tokenize, type Range, type Token } from './lexer';
import { isLocalLabel, joinLabel, joinOperands, type HasLabel } from './local-labels';

/** What stands between commas. One that is still to be typed has no tokens. */
export interface ParsedOperand extends Range {
  tokens: Token[];
}

export interface ParsedLine {
  tokens: Token[];
  /** The name alone. Before EQU, SET, RAM_DS and MACRO it is the name being defined. */
  label?: Token;
  /** The `:` or `::` after the label. */
  colon?: Token;
  /** A mnemonic, a directive, a macro's name, or whatever stands in their place. */
  operation?: Token;
  mnemonic?: Mnemonic;
  directive?: Directive;
  operands: ParsedOperand[];
  comment?: Token;
  /** These two spare each later assembly a look at every token. */
  hasLocalLabels: boolean;
  /** Those with zeros in front, such as `0010`. */
  paddedNumbers?: Token[];
}

export type IsMacro = (name: string) => boolean;

const mnemonicsByName = new Map(Object.keys(mnemonics).map((name) => [name, name as Mnemonic]));

/** In any case. */
export function findMnemonic(spelling: string): Mnemonic | undefined {
  return mnemonicsByName.get(spelling.toUpperCase());
}

/** Without `isMacro`, a macro's name alone in column 1 looks like a label. Without `hasLabel`, `CALL @x` has a pointer. */
export function parseLine(
  line: string,
  isMacro: IsMacro = () => false,
  hasLabel: HasLabel = () => false,
): ParsedLine {
  return parseTokens(tokenize(line), isMacro, hasLabel);
}

export function parseTokens(written: Token[], isMacro: IsMacro, hasLabel: HasLabel): ParsedLine {
  let tokens = joinLabel(written);
  const last = tokens.at(-1);
  const comment = last?.kind === 'comment' ? last : undefined;
  const count = tokens.length - (comment ? 1 : 0);
  const colon = count > 1 && isWord(tokens[0]) && isColon(tokens[1]) ? tokens[1] : undefined;
  const label = colon || (count > 0 && startsWithBareLabel(tokens, count, isMacro)) ? tokens[0] : undefined;
  const at = colon ? 2 : label ? 1 : 0;
  const operation = at < count ? tokens[at] : undefined;
  const mnemonic = operation && findMnemonic(operation.text);
  const directive = operation && !mnemonic ? findDirective(operation.text) : undefined;
  tokens = joinOperands(tokens, at + 1, mnemonic, hasLabel);
  const operands = split(tokens, at + 1, tokens.length - (comment ? 1 : 0));
  const hasLocalLabels = tokens.some(({ kind, text }) => kind === 'name' && isLocalLabel(text));
  const paddedNumbers = tokens.some(isPadded) ? tokens.filter(isPadded) : undefined;
  return {
    tokens,
    label,
    colon,
    operation,
    mnemonic,
    directive,
    operands,
    comment,
    hasLocalLabels,
    paddedNumbers,
  };
}

function isPadded({ kind, text }: Token): boolean {
  return kind === 'number' && /^0\d{3,}H?$/i.test(text);
}

function isColon({ text }: Token): boolean {
  return text === ':' || text === '::';
}

function startsOperand(token: Token | undefined): boolean {
  return token !== undefined && (token.kind !== 'operator' || '#@(~$'.includes(token.text));
}

/** Directives that are likelier to be meant as labels when they stand in column 1 with no operand. */
const everydayWords = /^(ERROR|WARNING|REPEAT|BYTE|WORD|TITLE|SET|LOCAL|GLOBAL|EXTERNAL|CHIP|ALIGN)$/i;

/** Labels need no colon, and operations may stand in column 1, so the first three words have to decide. */
function startsWithBareLabel(tokens: Token[], count: number, isMacro: IsMacro): boolean {
  const first = tokens[0];
  const inColumn1 = first.start === 0;
  if (!isWord(first)) return false;
  if (count === 1)
    return inColumn1 && (!isOperation(first.text, isMacro) || isEverydayWord(first.text, isMacro));
  const second = tokens[1];
  const third = count > 2 ? tokens[2] : undefined;
  if (second.kind !== 'name' || third?.text === ',') return second.text === '=';
  if (!inColumn1 && !third && findMnemonic(first.text)) return false;
  if (!isOperation(second.text, isMacro))
    return (
      inColumn1 && first.text[0] !== '.' && !isOperation(first.text, isMacro) && !findDirective(first.text)
    );
  if (isOperation(first.text, isMacro)) return isKeywordAsLabel(first, second, third, isMacro);
  return inColumn1 || startsOperand(third) || findDirective(second.text)?.names === true;
}

/** Where both words are operations: `next LD R0,#1` has a label, and `JP next` has none. */
function isKeywordAsLabel(first: Token, second: Token, third: Token | undefined, isMacro: IsMacro): boolean {
  const [ofFirst, ofSecond] = [findDirective(first.text), findDirective(second.text)];
  if (first.text[0] === '.' || (ofFirst?.block && !everydayWords.test(first.text))) return false;
  if (ofSecond?.name === 'MACRO') return true;
  if (ofSecond?.names && third) return ofSecond.name === 'EQU' || startsOperand(third);
  if (first.start > 0 || isMacro(first.text) || (ofFirst?.name === 'TITLE' && !ofSecond)) return false;
  return startsOperand(third) || standsAlone(first.text) || everydayWords.test(first.text);
}

function isOperation(name: string, isMacro: IsMacro): boolean {
  return isKeyword(name) || isMacro(name);
}

function isEverydayWord(name: string, isMacro: IsMacro): boolean {
  return everydayWords.test(name) && !isMacro(name);
}

/** `phase` is too good a name to take: without its dot, it is the directive only where it can be no label. */
export function isKeyword(name: string): boolean {
  return findMnemonic(name) !== undefined || (findDirective(name) !== undefined && !/^phase$/i.test(name));
}

function standsAlone(name: string): boolean {
  const mnemonic = findMnemonic(name);
  return mnemonic
    ? formsOf(mnemonic)[0].operands.length === 0
    : findDirective(name)?.takesNoOperands === true;
}

function split(tokens: Token[], from: number, to: number): ParsedOperand[] {
  if (from >= to) return [];
  const operands: ParsedOperand[] = [];
  for (let first = from, index = from; index <= to; index++) {
    if (index < to && tokens[index].text !== ',') continue;
    const start = first < index ? tokens[first].start : tokens[first - 1].end;
    operands.push({ start, end: tokens[index - 1].end, tokens: tokens.slice(first, index) });
    first = index + 1;
  }
  return operands;
}
