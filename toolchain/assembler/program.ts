import type { ControlRegister, Device, Instruction } from '../../chip';
import type { Diagnostic, Span } from '../project/diagnostic';
import type { Image } from '../image/image';

/** All that the assembler learned. It is complete as far as the source allows, errors or not. */
export interface Program {
  device: Device;
  /** The main file first. Empty for a program that was loaded from an image. */
  files: SourceFile[];
  image: Image;
  /** Whatever takes up program memory, in source order. A line in a macro has one for each expansion. */
  statements: Statement[];
  /** The program's own symbols, and those of the chip's register names that it uses. */
  symbols: ProgramSymbol[];
  /** It includes the chip's built-in register file, so `FLAGS` is the register even beside a symbol `flags`. */
  hasRegisterFile?: boolean;
  includes: Include[];
  /** Lines that conditional assembly never took, first and last included. */
  inactive: { file: string; first: number; last: number }[];
  diagnostics: Diagnostic[];
  /** For an image, where code is known to start and which bytes are known to be data. */
  marks?: { code: number[]; data: { first: number; last: number }[] };
  /** Present where it was asked for. */
  listing?: ListedLine[];
}

/** A line as it was read. One in a macro's body comes again, with the arguments put in, for each expansion. */
export interface ListedLine {
  file: string;
  line: number;
  text: string;
  isExpanded: boolean;
  statement?: Statement;
  /** The symbol that the line defines; for a SET, with the value that this line gives it. */
  symbol?: ProgramSymbol;
}

export interface SourceFile {
  /** As it appears in every span of this file. */
  path: string;
  lines: string[];
}

/** The line that brought a statement in. */
export interface Expansion {
  kind: 'include' | 'macro' | 'repeat';
  /** The macro's or the file's name. */
  name: string;
  span: Span;
  parent?: Expansion;
}

export interface Statement {
  kind: 'instruction' | 'data' | 'vector' | 'reserve';
  /** Where it runs, which is what its label stands for. */
  address: number;
  /** Inside PHASE, where the image has its bytes. */
  storedAt?: number;
  size: number;
  /** From the mnemonic or directive to the end of the last operand. In a macro, the line of its body. */
  span: Span;
  /** One object for each expansion, shared by its statements. Absent in the main file's own lines. */
  parent?: Expansion;
  /** Absent for data, and for an instruction with an error. */
  instruction?: Instruction;
  /** For an instruction, one for each of its form's operands; a condition that was left out has an empty span. */
  operands: WrittenOperand[];
}

export interface WrittenOperand {
  span: Span;
  /** The symbol that the operand names, where it is one: `ticks`, `#ticks`, `@ticks`, `ticks.3`, `ticks+1`. */
  symbol?: ProgramSymbol;
}

export interface ProgramSymbol {
  name: string;
  /** `number` is any EQU, SET or define to a number; `variable` is laid out by RAM_DS. */
  kind: 'label' | 'number' | 'variable' | 'control-register' | 'working-register' | 'working-pair' | 'macro';
  /** An address or a number; for a working register or pair, its number. The last value of a SET. */
  value: number;
  /** False where a mistake kept the value from being worked out, and for a macro. */
  hasValue: boolean;
  /** Present where the symbol names one bit of that register. */
  bit?: number;
  /** Bytes of register file: the size given to RAM_DS, 2 where it is used as a pair, otherwise 1. */
  size: number;
  /** Whether the program uses it as a register, or declares it as one. */
  isRegister: boolean;
  /** For one of the chip's register names, an alias of one, or the program's own definition of it at the same address. */
  controlRegister?: ControlRegister;
  /** The name where it is defined. Absent for predefined names and defines. */
  definition?: Span;
  /** Every other place where the name is written, each once, in no set order. */
  references: Span[];
  /** Marked by `::` or PUBLIC. */
  exported: boolean;
  /** A label such as `@loop`, or a name of one expansion of a macro or REPT. Each expansion has its own, with the same spans. */
  local: boolean;
  /** Of a SET name: what it is from each SET on, by the index of the next statement. Absent where that was not known then. */
  versions?: { from: number; symbol?: ProgramSymbol }[];
}

export interface Include {
  /** The file's name as written. */
  span: Span;
  /** Absent where it was not found, or the built-in register names stood in for it. */
  path?: string;
}
