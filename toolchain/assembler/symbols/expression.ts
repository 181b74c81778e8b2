import { limits } from '../limits';
import type { ProgramSymbol } from '../program';
import { newValue, UNKNOWN, type Value } from './value';
import { LARGEST_NUMBER, type Range, type Token } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';
import { binaryOperators, unaryOperators } from '../syntax/operators';
import { asciiOf, unexpected } from '../syntax/token-mistakes';
import type { Line } from '../source/line';
import { insertAt, Mistake, quoted } from '../syntax/mistake';

export interface Names {
  valueOf(name: Token, line: Line): Value;
  /** Whether the line's values may still be guesses, which are not to be found fault with. */
  isGuessing(line: Line): boolean;
}

const comparisonSpellings = new Map([
  ['=', '=='],
  ['<>', '!='],
]);

/** Reads through one operand's tokens, working out values as it goes. */
export class ExpressionReader {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  /** In the branch of a `?:` that is not chosen, where a division by zero does no harm. */
  private isIgnored = false;

  constructor(
    private readonly names: Names,
    private readonly line: Line,
    private readonly operand: ParsedOperand,
  ) {
    this.tokens = operand.tokens;
  }

  /** The operand as one expression. */
  whole(): Value {
    const value = this.expression();
    this.end();
    return value;
  }

  expression(): Value {
    const first = this.index;
    const condition = this.withBit();
    if (!this.take('?')) return condition;
    this.demandNumber(condition, first);
    const whenTrue = this.branch(condition.number !== 0);
    if (!this.take(':')) throw new Mistake('syntax', this.since(first), 'this ? has no : and second value');
    const whenFalse = this.branch(condition.number === 0);
    return condition.kind === 'unknown' ? UNKNOWN : condition.number === 0 ? whenFalse : whenTrue;
  }

  private branch(isChosen: boolean): Value {
    const wasIgnored = this.isIgnored;
    this.isIgnored ||= !isChosen;
    const value = this.deeper(() => this.expression());
    this.isIgnored = wasIgnored;
    return value;
  }

  /** A bit's dot binds looser than any binary operator: `table+1.7` is bit 7 of `table+1`. */
  private withBit(): Value {
    const first = this.index;
    const value = this.binary(1);
    if (!this.take('.')) return value;
    const bitStart = this.index;
    const bit = this.binary(1);
    if (value.kind === 'pair' || value.bit !== undefined) {
      throw new Mistake('invalid-expression', this.since(first), 'only a single register has bits to select');
    }
    this.demandNumber(bit, bitStart);
    if (bit.kind === 'unknown') return UNKNOWN;
    if (bit.number < 0 || bit.number > 7) {
      return this.fail(
        new Mistake('out-of-range', this.since(bitStart), `there is no bit ${bit.number}; bits are 0 to 7`),
      );
    }
    return { ...value, bit: bit.number };
  }

  take(text: string): boolean {
    if (this.index === this.tokens.length || this.tokens[this.index].text !== text) return false;
    this.index++;
    return true;
  }

  close(bracket: string): void {
    if (this.take(bracket)) return;
    if (this.index < this.tokens.length) throw unexpected(this.tokens[this.index], bracket);
    const fix = insertAt(this.operand.end, bracket);
    throw new Mistake('syntax', this.operand, `the closing ${bracket} is missing`, { fix });
  }

  end(): void {
    if (this.index < this.tokens.length)
      throw unexpected(this.tokens[this.index], 'a comma or the end of the line');
  }

  private binary(loosest: number): Value {
    const first = this.index;
    let left = this.unary();
    while (this.index < this.tokens.length) {
      const { text } = this.tokens[this.index];
      const operator = binaryOperators.get(comparisonSpellings.get(text) ?? text);
      if (!operator || operator.precedence < loosest) break;
      this.demandNumber(left, first);
      const second = ++this.index;
      const right = this.binary(operator.precedence + 1);
      this.demandNumber(right, second);
      const isOffset = text === '+' || (text === '-' && !isAddress(right.symbol));
      const symbol = isOffset ? (isAddress(right.symbol) ? right.symbol : left.symbol) : undefined;
      if (left.kind === 'unknown' || right.kind === 'unknown') {
        left = UNKNOWN;
      } else {
        const number = operator.apply(left.number, right.number);
        left = newValue('number', number, symbol, left.isInverted || right.isInverted);
        if (!(Math.abs(number) <= LARGEST_NUMBER)) left = this.noResult(first, right.number === 0);
      }
    }
    return left;
  }

  private noResult(first: number, isDivisionByZero: boolean): Value {
    const message = isDivisionByZero ? 'division by zero' : 'the result has more than 32 bits';
    return this.fail(new Mistake('invalid-expression', this.since(first), message));
  }

  private unary(): Value {
    if (this.index === this.tokens.length) throw this.missingValue();
    const token = this.tokens[this.index++];
    switch (token.kind) {
      case 'number':
      case 'register':
      case 'pair':
        return newValue(token.kind, token.value);
      case 'string':
        return newValue('number', characterConstant(token));
      case 'name':
        return this.isByteSelector(token) ? this.nested(token) : this.names.valueOf(token, this.line);
      default:
        if (token.text !== '$') return this.nested(token);
        return this.line.address === undefined ? UNKNOWN : newValue('number', this.line.address);
    }
  }

  /** What follows an opening parenthesis or a unary operator. */
  private nested(token: Token): Value {
    const apply = unaryOperators.get(token.text.toUpperCase());
    if (!apply && token.text !== '(') throw unexpected(token, 'a value');
    const first = this.index;
    const value = this.deeper(() => (apply ? this.unary() : this.expression()));
    if (!apply) {
      this.close(')');
      return value;
    }
    this.demandNumber(value, first);
    return value.kind === 'unknown'
      ? UNKNOWN
      : newValue('number', apply(value.number), undefined, token.text === '~');
  }

  private deeper(read: () => Value): Value {
    if (++this.depth > limits.expressionDepth) {
      const message = `this expression is nested past the limit of ${limits.expressionDepth} levels`;
      throw new Mistake('limit-exceeded', this.operand, message);
    }
    const value = read();
    this.depth--;
    return value;
  }

  /** HIGH and LOW are good names too, and are operators only before a value: `LOW -1`, but `low-1` and `low - 1`. */
  private isByteSelector(name: Token): boolean {
    const next = this.tokens.at(this.index);
    if (!next || !unaryOperators.has(name.text.toUpperCase())) return false;
    if (next.kind !== 'operator' || ['(', '$', '~', '!'].includes(next.text)) return true;
    return next.text === '-' && next.start > name.end && next.end === this.tokens[this.index + 1]?.start;
  }

  private demandNumber({ kind, bit }: Value, first: number): void {
    if (kind === 'unknown' || (kind === 'number' && bit === undefined)) return;
    const what = bit === undefined ? `a working ${kind}` : 'a bit';
    throw new Mistake(
      'invalid-expression',
      this.since(first),
      `this is ${what}, which has no number to compute with`,
    );
  }

  private missingValue(): Mistake {
    const last = this.tokens.at(-1);
    if (last) return new Mistake('syntax', last, `expected a value after ${quoted(last.text)}`);
    return new Mistake('syntax', this.operand, 'an operand is missing');
  }

  private fail(mistake: Mistake): Value {
    if (this.isIgnored || this.names.isGuessing(this.line)) return UNKNOWN;
    throw mistake;
  }

  private since(first: number): Range {
    return { start: this.tokens[first].start, end: this.tokens[this.index - 1].end };
  }
}

function isAddress(symbol: ProgramSymbol | undefined): boolean {
  return symbol?.kind === 'label' || symbol?.kind === 'variable';
}

function characterConstant(token: Token): number {
  if (!Number.isNaN(token.value)) return token.value;
  const message = `as a number, a string must have 1 or 2 characters, not ${asciiOf(token).length}`;
  throw new Mistake('invalid-string', token, message);
}
