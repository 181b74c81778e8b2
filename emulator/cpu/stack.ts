import { Mark, SPL } from '../cells';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';
import type { CallStack } from './call-stack';
import type { StackGuard } from './stack-guard';
import type { UndefinedBits } from './undefined-bits';

/** The stack in the register file. */
export class Stack {
  constructor(
    private readonly state: State,
    private readonly registers: RegisterFile,
    private readonly undefinedBits: UndefinedBits,
    private readonly guard: StackGuard,
    private readonly callStack: CallStack,
  ) {}

  /** Whether a push or a pop has only its own cell to worry about. */
  get isPlain(): boolean {
    return !this.state.stackIsFull && (this.state.cells[SPL] & Mark.undefinedBits) === 0;
  }

  reset(): void {
    this.state.stackIsFull = false;
  }

  /** Takes a byte with its marks. */
  push(content: number): void {
    const { state } = this;
    const cell = (this.pointer() - 1) & 0xff;
    this.guard.checkPush(cell);
    if (state.stackIsFull) state.depth = 0;
    state.stackIsFull = cell === 0;
    state.io[SPL] = cell;
    this.registers.write(this.registers.pointedCell(cell), content);
  }

  /** Returns the cell to read. */
  pop(): number {
    const cell = this.pointer();
    // Past this point SPL wraps, and would no longer show which frames have been popped.
    if (cell === 0) this.callStack.dropPopped();
    this.state.io[SPL] = cell + 1;
    this.state.stackIsFull = false;
    return this.registers.pointedCell(cell);
  }

  pushWord(word: number): void {
    this.push(word & 0xff);
    this.push(word >> 8);
  }

  popWord(): number {
    const { undefinedBits } = this;
    return (undefinedBits.use(this.pop()) << 8) | undefinedBits.use(this.pop());
  }

  /** An unset SPL is one fault, not one for each push and pop that follows. */
  private pointer(): number {
    if (this.state.cells[SPL] & Mark.undefinedBits) {
      this.undefinedBits.relyOnSetting(SPL, 0xff);
      this.registers.markUndefined(SPL, 0);
    }
    return this.state.io[SPL];
  }
}
