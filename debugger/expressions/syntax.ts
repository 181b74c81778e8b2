import { binaryOperators, tokenize, unaryOperators, type Token } from '../../toolchain/assembler';
import { parseDuration } from '../../toolchain/project';
import { ExpressionError } from '../errors';
import { formats, type Format } from './format';

/** Each node keeps its text, so that an error can name the part that is wrong. */
export type Node = { text: string } & (
  | { kind: 'number' | 'fraction' | 'register' | 'pair'; value: number }
  | { kind: 'name' }
  | { kind: 'address' | 'indirect'; operand: Node }
  | { kind: 'unary'; operator: string; operand: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'member'; owner: Node; member: string }
  | { kind: 'subscript'; base: Node; index: Node; last?: Node }
);

/** `node`, `node,format` or `node = assigned`. */
export interface Syntax {
  node: Node;
  assigned?: Node;
  format?: Format;
}

const MAX_LENGTH = 1000;

/** `0.5` and `10ms`, which the assembler lacks and `$time` needs. */
const FRACTION = /^(\d+(\.\d+)?[muµn]?s|\d+\.\d+)\b/i;

export function parse(text: string): Syntax {
  if (text.length > MAX_LENGTH) {
    throw new ExpressionError(`The expression is longer than the limit of ${MAX_LENGTH} characters`);
  }
  return new Parser(text).whole();
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;

  constructor(private readonly source: string) {
    this.tokens = tokenize(source).filter(({ kind }) => kind !== 'comment');
  }

  whole(): Syntax {
    if (!this.next) throw new ExpressionError('The expression is empty');
    const node = this.binary();
    const assigned = this.accept('=') ? this.binary() : undefined;
    const format = this.accept(',') ? this.format() : undefined;
    if (this.next) this.fail('an operator');
    return { node, assigned, format };
  }

  private format(): Format {
    const letter = this.next?.text.toLowerCase();
    const format = formats.find((each) => each === letter) ?? this.fail(`a format (${formats.join(', ')})`);
    this.index++;
    return format;
  }

  private binary(loosest = 1): Node {
    const first = this.index;
    let left = this.unary();
    for (;;) {
      const operator = this.next?.text === '<>' ? '!=' : (this.next?.text ?? '');
      const precedence = binaryOperators.get(operator)?.precedence ?? 0;
      if (precedence < loosest) return left;
      this.index++;
      const right = this.binary(precedence + 1);
      left = { kind: 'binary', operator, left, right, text: this.textFrom(first) };
    }
  }

  /** In `#-6[RR8]` the subscript belongs to all that follows the `#`, so there it is left to the caller. */
  private unary(takesSubscript = true): Node {
    const first = this.index;
    const operator = this.next?.text.toUpperCase() ?? '';
    if (this.accept('#')) {
      const operand = this.unary(false);
      return this.suffixes({ kind: 'address', operand, text: this.textFrom(first) }, first, takesSubscript);
    }
    if (unaryOperators.has(operator) && (this.next?.kind === 'operator' || this.operandFollows())) {
      this.index++;
      const operand = this.unary(takesSubscript);
      return { kind: 'unary', operator, operand, text: this.textFrom(first) };
    }
    return this.suffixes(this.primary(), first, takesSubscript);
  }

  /** Tells the operator LOW from a symbol of that name. */
  private operandFollows(): boolean {
    const token = this.tokens.at(this.index + 1);
    return token !== undefined && (token.kind !== 'operator' || '(#@~$'.includes(token.text));
  }

  private suffixes(node: Node, first: number, takesSubscript: boolean): Node {
    if (takesSubscript && this.accept('[')) node = this.subscript(node, first);
    while (this.accept('.')) {
      if (!this.next || this.next.kind === 'operator') this.fail('a bit number or a field name');
      const member = this.tokens[this.index++].text;
      node = { kind: 'member', owner: node, member, text: this.textFrom(first) };
    }
    return node;
  }

  private subscript(base: Node, first: number): Node {
    const index = this.binary();
    const last = this.accept('..') ? this.binary() : undefined;
    if (!this.accept(']')) this.fail('"]"');
    return { kind: 'subscript', base, index, last, text: this.textFrom(first) };
  }

  private primary(): Node {
    const first = this.index;
    if (this.accept('(')) {
      const inner = this.binary();
      return this.accept(')') ? inner : this.fail('")"');
    }
    if (this.accept('@')) {
      const pointer = this.primary();
      const operand = this.accept('[') ? this.subscript(pointer, first + 1) : pointer;
      return { kind: 'indirect', operand, text: this.textFrom(first) };
    }
    if (this.accept('$')) return { kind: 'name', text: '$' };
    return this.fraction() ?? this.word();
  }

  private fraction(): Node | undefined {
    const start = this.next?.start ?? this.source.length;
    const text = FRACTION.exec(this.source.slice(start))?.[0];
    if (!text) return undefined;
    while (this.next && this.next.start < start + text.length) this.index++;
    return { kind: 'fraction', value: parseDuration(text) ?? Number(text), text };
  }

  private word(): Node {
    if (!this.next || this.next.kind === 'operator') this.fail('a value');
    const { kind, text, value } = this.tokens[this.index++];
    if (kind === 'name') return { kind, text };
    if (Number.isNaN(value)) throw new ExpressionError(`${text} is not a number, a name or a character`);
    return { kind: kind === 'register' || kind === 'pair' ? kind : 'number', value, text };
  }

  private get next(): Token | undefined {
    return this.tokens[this.index];
  }

  private accept(text: string): boolean {
    const found = this.next?.text === text;
    if (found) this.index++;
    return found;
  }

  private textFrom(first: number): string {
    return this.source.slice(this.tokens[first].start, this.tokens[this.index - 1].end);
  }

  private fail(expected: string): never {
    const after = this.index > 0 ? ` after "${this.textFrom(0)}"` : '';
    throw new ExpressionError(
      `Expected ${expected}${after}${this.next ? `, but found "${this.next.text}"` : ''}`,
    );
  }
}
