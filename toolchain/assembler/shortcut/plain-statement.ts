import type { Form, Instruction } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import { instructionOf } from '../pass/decoded';
import type { Block } from '../pass/line';
import type { OrderedStatement } from '../pass/statement';
import type { Expansion, ProgramSymbol, WrittenOperand } from '../program';
import type { Range } from '../syntax/lexer';
import { Pieces } from './pieces';

const pieces = new Pieces();

/** Nearly every statement is one of these, so it keeps nothing that its line can tell again. */
export class PlainStatement implements OrderedStatement {
  /** The bytes, the first one lowest. */
  encoding = 0;
  first: ProgramSymbol | undefined;
  second: ProgramSymbol | undefined;

  constructor(
    private readonly form: Form,
    readonly address: number,
    readonly order: number,
    readonly block: Block,
    readonly line: number,
  ) {}

  get kind(): 'instruction' {
    return 'instruction';
  }

  get size(): number {
    return this.form.length;
  }

  get parent(): Expansion | undefined {
    return this.block.expansion;
  }

  get text(): string {
    return this.block.file.lines[this.line];
  }

  get span(): Span {
    pieces.cut(this.text);
    return this.spanOf(pieces);
  }

  get instruction(): Instruction | undefined {
    return instructionOf(this.encoding, this.address);
  }

  get operands(): WrittenOperand[] {
    pieces.cut(this.text);
    const ranges: Range[] = pieces.operands.slice(0, pieces.operandCount);
    if (ranges.length < this.form.operands.length) ranges.unshift({ ...ranges[0], end: ranges[0].start });
    return ranges.map((range, index) => ({
      span: this.spanOf(range),
      symbol: index === 0 ? this.first : this.second,
    }));
  }

  names(test: (symbol: ProgramSymbol) => boolean): boolean {
    const { first, second } = this;
    return (first !== undefined && test(first)) || (second !== undefined && test(second));
  }

  spanOf({ start, end }: Range): Span {
    return { file: this.block.file.path, line: this.line, start, end };
  }
}
