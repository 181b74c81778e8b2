import type { Device, InterruptSource } from '../../chip';
import { Mark, SPL } from '../cells';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';
import { CALLED, FAST, FRAME_SIZE, MAX_FRAMES, Slot } from './frames';
import type { StackGuard } from './stack-guard';
import type { UndefinedBits } from './undefined-bits';

export interface Frame {
  kind: 'call' | 'interrupt' | 'fast-interrupt';
  /** The CALL, or the instruction that the interrupt came before. */
  from: number;
  returnAddress: number;
  target: number;
  source?: InterruptSource;
  /** SPL on entry to the routine. */
  sp: number;
  /** The instruction count on entry to the routine. */
  instructions: number;
}

/** Above any SPL, so that nothing pops the main program. */
const MAIN_LEVEL = 0x101;

/**
 * The stack in the register file, and its shadow: the calls and interrupts that have not returned. A frame
 * ends when SPL has moved above it and the program then returns, calls or jumps. So a routine may pop its
 * return address and push it back, and a return through a pushed address ends nothing.
 */
export class Stack {
  constructor(
    private readonly device: Device,
    private readonly state: State,
    private readonly registers: RegisterFile,
    private readonly undefinedBits: UndefinedBits,
    private readonly guard: StackGuard,
  ) {
    state.frames[Slot.sp] = MAIN_LEVEL;
    registers.onWrite([SPL], (written, before) => {
      state.stackIsFull &&= written === before;
      this.dropPopped();
    });
  }

  /** Whether a push or a pop has only its own cell to worry about. */
  get isPlain(): boolean {
    return !this.state.stackIsFull && (this.state.cells[SPL] & Mark.undefinedBits) === 0;
  }

  /** Whether the innermost frame's bytes have been popped. */
  get hasPoppedFrame(): boolean {
    return this.state.frames[this.state.depth * FRAME_SIZE + Slot.sp] < this.level;
  }

  /** Outermost first. */
  get frames(): Frame[] {
    return Array.from({ length: this.state.depth }, (_, index) => {
      const row = this.state.frames.subarray((index + 1) * FRAME_SIZE);
      const origin = row[Slot.origin];
      return {
        kind: origin === CALLED ? 'call' : origin & FAST ? 'fast-interrupt' : 'interrupt',
        from: row[Slot.from],
        returnAddress: row[Slot.returnAddress],
        target: row[Slot.target],
        source: origin === CALLED ? undefined : this.device.interruptSources[origin & ~FAST],
        sp: row[Slot.sp] & 0xff,
        instructions: row[Slot.instructions],
      };
    });
  }

  reset(): void {
    this.state.depth = 0;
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
    this.registers.write(cell, content);
  }

  /** Returns the cell to read. */
  pop(): number {
    const cell = this.pointer();
    // Past this point SPL wraps, and would no longer show which frames have been popped.
    if (cell === 0) this.dropPopped();
    this.state.io[SPL] = cell + 1;
    this.state.stackIsFull = false;
    return cell;
  }

  pushWord(word: number): void {
    this.push(word & 0xff);
    this.push(word >> 8);
  }

  popWord(): number {
    const { undefinedBits } = this;
    return (undefinedBits.use(this.pop()) << 8) | undefinedBits.use(this.pop());
  }

  /** Once the frame's bytes are pushed and PC is at the routine. */
  addFrame(origin: number, from: number, returnAddress: number): void {
    const { state } = this;
    state.depth = Math.min(state.depth + 1, MAX_FRAMES - 1);
    const { frames } = state;
    const row = state.depth * FRAME_SIZE;
    frames[row + Slot.sp] = this.level;
    frames[row + Slot.from] = from;
    frames[row + Slot.returnAddress] = returnAddress;
    frames[row + Slot.target] = state.pc;
    frames[row + Slot.origin] = origin;
    frames[row + Slot.instructions] = state.instructions;
  }

  dropPopped(): void {
    while (this.hasPoppedFrame) this.state.depth--;
  }

  dropFastInterrupt(): void {
    const { state } = this;
    for (let depth = state.depth; depth > 0; depth--) {
      if (state.frames[depth * FRAME_SIZE + Slot.origin] & FAST) state.depth = depth - 1;
    }
  }

  /** SPL, with the 00H of an empty stack as 100H. */
  private get level(): number {
    return this.state.io[SPL] || (this.state.stackIsFull ? 0 : 0x100);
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
