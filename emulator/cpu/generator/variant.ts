import type { Role } from '../../register-file';

/**
 * How one variant of the CPU reaches the machine. Each method takes expressions, and adds statements to the
 * code of one form. All loads come before all effects, so the plain variant can still back out after them.
 */
export abstract class Variant {
  protected readonly loads: string[] = [];
  protected readonly effects: string[] = [];

  /** Declares a constant among the loads, and returns its name. */
  define(name: string, value: string): string {
    this.loads.push(`const ${name} = ${value};`);
    return name;
  }

  perform(statement: string): void {
    this.effects.push(statement);
  }

  /** The cell that an operand byte names. */
  abstract cell(byte: string, role: Role): string;
  /** The cell that a pointer's value reaches. */
  abstract pointed(address: string, role: Role): string;
  /** Loads a byte of which every bit counts. */
  abstract load(name: string, cell: string): string;
  /** Loads `d` or `s`, which may have undefined bits. A loop may be polling it if `mayBePolled`. */
  abstract loadOperand(name: string, cell: string, mayBePolled: boolean): void;
  /** Loads a byte only to store it elsewhere, with any undefined bits. */
  abstract loadCopy(name: string, cell: string): string;
  /** Loads a byte that is the address of another. */
  abstract loadPointer(name: string, cell: string): string;
  abstract loadProgram(name: string, address: string): void;
  abstract pop(name: string): void;

  abstract store(cell: string, value: string): void;
  /** Stores a byte that inherits the operands' undefined bits. */
  abstract storeResult(cell: string, value: string): void;
  abstract push(value: string): void;

  abstract spend(cycles: string): void;
  abstract jump(taken: string, isUnconditional: string): void;
  abstract call(): void;
  abstract return(): void;
}
