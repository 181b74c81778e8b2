import { binaryOperators, tokenize, unaryOperators, type Token } from '../../toolchain/assembler';
import { parseDuration } from '../../toolchain/project';
import { ExpressionError } from '../errors';
import { findFormat, formats, type Format } from './format';
import { inOurSpelling } from './spellings';

/** Each node keeps its text, so that an error can name the part that is wrong. */
export type Node = { text: string } & (
  | { kind: 'number' | 'fraction' | 'register' | 'pair'; value: number }
  | { kind: 'name' }
  | { kind: 'address' | 'indirect'; operand: Node }
  | { kind: 'memory'; operand: Node; count?: number }
  | { kind: 'unary'; operator: string; operand: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'conditional'; condition: Node; branches: [Node, Node] }
  | { kind: 'member'; owner: Node; member: Node; lowest?: Node }
  | { kind: 'subscript'; base: Node; index: Node; last?: Node }
);

/** `node`, `node,format` or `node = assigned`. A count, as in `buffer,4`, is part of the node. */
export interface Syntax {
  node: Node;
  assigned?: Node;
  format?: Format;
}

const MAX_LENGTH = 1000;

/** `0.5` and `10ms`, which the assembler lacks and `$time` needs. */
const FRACTION = /^(\d+(\.\d+)?[muµn]?s|\d+\.\d+)\b/i;

/** Operators that other languages write as words. */
// prettier-ignore
const operatorWords: Record<string, string | undefined> = {
  AND: '&', OR: '|', XOR: '^', MOD: '%', SHL: '<<', SHR: '>>', EQ: '==', NE: '!=',
};

export function parse(text: string): Syntax {
  if (text.length > MAX_LENGTH) {
    throw new ExpressionError(
      `The expression is longer than the limit of ${MAX_LENGTH} characters`,
      'write a shorter one',
    );
  }
  try {
    return new Parser(text).whole();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return new Parser(inOurSpelling(text)).whole();
  }
}

class Parser {
  private readonly source: string;
  private readonly tokens: Token[];
  private index = 0;

  /** The lexer is given an operation first, or it would take the start of `c?a:b` for a label. */
  constructor(text: string) {
    this.source = `DB ${text}`;
    this.tokens = tokenize(this.source)
      .slice(1)
      .filter(({ kind }) => kind !== 'comment');
  }

  whole(): Syntax {
    if (!this.next) throw new ExpressionError('The expression is empty', 'write a name, such as R0');
    const place = this.conditional();
    const assigned = this.accept('=') ? this.conditional() : undefined;
    const node = assigned ? place : this.counted(place);
    const format = this.accept(',') ? this.format(node) : undefined;
    const word = operatorWords[this.next?.text.toUpperCase() ?? ''];
    if (this.next)
      this.fail(
        'an operator',
        `write ${word ?? `${this.textFrom(0)} alone, or go on with an operator such as +`}`,
      );
    if (/[^;\s]/.test(this.source.slice(this.tokens.at(-1)!.end)))
      throw new ExpressionError(
        `The expression goes on after "${this.textFrom(0)};"`,
        'write one at a time, or join conditions with &&',
      );
    return { node, assigned, format };
  }

  private counted(operand: Node): Node {
    const count = this.tokens.at(this.index + 1);
    if (count?.kind !== 'number' || !this.accept(',', count.text)) return operand;
    return { kind: 'memory', operand, count: count.value, text: `${operand.text},${count.text}` };
  }

  private format({ text }: Node): Format {
    const format = findFormat(this.next?.text ?? '');
    if (!format) this.fail(`a format (${formats.join(', ')})`, `write ${text},d for decimal`);
    this.index++;
    return format;
  }

  private conditional(): Node {
    const first = this.index;
    const condition = this.binary();
    if (!this.accept('?')) return condition;
    const whenTrue = this.conditional();
    if (!this.accept(':')) this.fail('":"', `write ${this.textFrom(first)} : 0`);
    const whenFalse = this.conditional();
    return { kind: 'conditional', condition, branches: [whenTrue, whenFalse], text: this.textFrom(first) };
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
    if (this.accept('*'))
      return { kind: 'memory', operand: this.unary(takesSubscript), text: this.textFrom(first) };
    if (this.accept('&')) return { kind: 'address', operand: this.unary(), text: this.textFrom(first) };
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
      const member = this.word('a bit or a field', `write ${node.text}.0 for its lowest bit`);
      const lowest = this.accept('-', '.')
        ? this.word('a bit', `write ${node.text}.7-.4 for four bits`)
        : undefined;
      node = { kind: 'member', owner: node, member, lowest, text: this.textFrom(first) };
    }
    return node;
  }

  private subscript(base: Node, first: number): Node {
    const index = this.conditional();
    const last = this.accept('..') ? this.conditional() : undefined;
    if (!this.accept(']')) this.fail('"]"', `write ${this.textFrom(first)}]`);
    return { kind: 'subscript', base, index, last, text: this.textFrom(first) };
  }

  private primary(): Node {
    const first = this.index;
    if (this.accept('(')) {
      const inner = this.conditional();
      return this.accept(')') ? inner : this.fail('")"', `write ${this.textFrom(first)})`);
    }
    if (this.accept('@')) {
      const pointer = this.primary();
      const operand = this.accept('[') ? this.subscript(pointer, first + 1) : pointer;
      return { kind: 'indirect', operand, text: this.textFrom(first) };
    }
    if (this.accept('$')) return { kind: 'name', text: '$' };
    return (
      this.fraction() ?? this.word('a value', 'write a number or a name there, as in R0 + 1 or reg[30H]')
    );
  }

  private fraction(): Node | undefined {
    const start = this.next?.start ?? this.source.length;
    const text = FRACTION.exec(this.source.slice(start))?.[0];
    if (!text) return undefined;
    while (this.next && this.next.start < start + text.length) this.index++;
    return { kind: 'fraction', value: parseDuration(text) ?? Number(text), text };
  }

  private word(expected: string, advice: string): Node {
    if (!this.next || this.next.kind === 'operator') this.fail(expected, advice);
    const { kind, text, value } = this.tokens[this.index++];
    if (/^\$RR?\d+$/i.test(text)) return parse(text.slice(1)).node;
    if (kind === 'name') return { kind, text };
    if (!Number.isNaN(value))
      return { kind: kind === 'register' || kind === 'pair' ? kind : 'number', value, text };
    const right = /^[\dA-F]{1,8}$/i.test(text) ? `${text}H for hex` : "one as 12, 0CH, 0x0C, 1100B or 'A'";
    throw new ExpressionError(`${text} is not a number, a name or a character`, `write ${right}`);
  }

  private get next(): Token | undefined {
    return this.tokens[this.index];
  }

  private accept(...texts: string[]): boolean {
    const found = texts.every((text, offset) => this.tokens[this.index + offset]?.text === text);
    if (found) this.index += texts.length;
    return found;
  }

  private textFrom(first: number): string {
    return this.source.slice(this.tokens[first].start, this.tokens[this.index - 1].end);
  }

  private fail(expected: string, advice: string): never {
    const after = this.index > 0 ? ` after "${this.textFrom(0)}"` : '';
    const found = this.next ? `, but found "${this.next.text}"` : '';
    throw new ExpressionError(`Expected ${expected}${after}${found}`, advice);
  }
}
