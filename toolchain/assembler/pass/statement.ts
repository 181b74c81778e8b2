import { packedEncoding, type Form, type Instruction, type Operand } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import type { Image } from '../../image/image';
import type { Expansion, ProgramSymbol, Statement, WrittenOperand } from '../program';
import type { Range } from '../syntax/lexer';
import { instructionOf } from './decoded';
import type { Block } from './line';

/** Start, end and symbol, for each operand. */
type PackedOperands = (number | ProgramSymbol | undefined)[];

const NO_OPERANDS: PackedOperands = [];

export interface OrderedStatement extends Statement {
  /** That of its line. */
  order: number;
}

/** `encoding` holds the bytes, the first one lowest. */
export function storeEncoding({ bytes, used }: Image, address: number, encoding: number, size: number): void {
  for (let index = 0; index < size; index++) {
    bytes[address + index] = encoding >> (8 * index);
    used[address + index] = 1;
  }
}

/**
 * A statement that makes its parts when they are first asked for. A build asks for none, and keeping a dozen
 * objects for each line would have the garbage collector take longer than the assembler.
 */
export class PackedStatement implements OrderedStatement {
  size = 0;
  readonly parent: Expansion | undefined;
  readonly start: number;
  readonly end: number;
  private readonly file: string;
  /** An instruction's bytes, the first one lowest. The image's may have been overlapped since. */
  private encoding: number | undefined;
  private packedOperands = NO_OPERANDS;
  private madeSpan?: Span;
  private madeInstruction?: Instruction;
  private madeOperands?: WrittenOperand[];

  constructor(
    readonly kind: Statement['kind'],
    readonly address: number,
    readonly order: number,
    block: Block,
    readonly line: number,
    { start, end }: Range,
  ) {
    this.parent = block.expansion;
    this.file = block.file.path;
    this.start = start;
    this.end = end;
  }

  get span(): Span {
    return (this.madeSpan ??= this.spanOf(this.start, this.end));
  }

  get instruction(): Instruction | undefined {
    const { encoding, address } = this;
    if (encoding === undefined) return undefined;
    return (this.madeInstruction ??= instructionOf(encoding, address));
  }

  get operands(): WrittenOperand[] {
    const packed = this.packedOperands;
    return (this.madeOperands ??= Array.from({ length: packed.length / 3 }, (_, index) => ({
      span: this.spanOf(packed[3 * index] as number, packed[3 * index + 1] as number),
      symbol: packed[3 * index + 2] as ProgramSymbol | undefined,
    })));
  }

  names(test: (symbol: ProgramSymbol) => boolean): boolean {
    return this.packedOperands.some((part) => typeof part === 'object' && test(part));
  }

  /** Puts an instruction's bytes into the image. */
  storeIn(image: Image): void {
    storeEncoding(image, this.address, this.encoding!, this.size);
  }

  setEncoding(form: Form, operands: readonly Operand[]): void {
    this.encoding = packedEncoding(form, operands, this.address);
    this.size = form.length;
  }

  setOperands(operands: readonly { range: Range; symbol: ProgramSymbol | undefined }[]): void {
    const packed: PackedOperands = (this.packedOperands = new Array(3 * operands.length));
    for (let index = 0; index < operands.length; index++) {
      const { range, symbol } = operands[index];
      packed[3 * index] = range.start;
      packed[3 * index + 1] = range.end;
      packed[3 * index + 2] = symbol;
    }
  }

  private spanOf(start: number, end: number): Span {
    return { file: this.file, line: this.line, start, end };
  }
}
