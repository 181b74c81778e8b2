// The calls and interrupts that have not returned. The chip keeps no such list, so it is inferred:
//   - A frame ends when SPL has moved above it and the program then returns, calls or jumps. So a routine may pop its
//     return address and push it back, and a return through a pushed address ends nothing.
//   - It stays while its routine can still go back through the address that it popped.
//   - A program that saves SPL and then loads another is switching tasks. The frames wait until that SPL is back.
import type { Device, InterruptSource } from '../../chip';
import { SPL } from '../cells';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';
import type { Decoder } from './decoder';
import { CALLED, FAST, FRAME_SIZE, MAX_FRAMES, Slot } from './frames';
import { waysOut } from './popped-address';

export interface Frame {
  kind: 'call' | 'interrupt' | 'fast-interrupt';
  /** The CALL, or the instruction that the interrupt came before. */
  from: number;
  returnAddress: number;
  target: number;
  source?: InterruptSource;
  /** SPL on entry to the routine. */
  sp: number;
  /** The instruction count on entry to the routine. With `returnAddress`, it tells the frame from all others. */
  instructions: number;
}

type Row = readonly number[];

/** Above any SPL, so that nothing pops the main program. */
const MAIN_LEVEL = 0x101;
const pushedBytes = { call: 2, interrupt: 3, 'fast-interrupt': 0 };

export class CallStack {
  private readonly waysBack = new Map<number, Set<number>>();

  constructor(
    private readonly device: Device,
    private readonly state: State,
    private readonly decoder: Decoder,
    registers: RegisterFile,
  ) {
    state.frames[Slot.sp] = MAIN_LEVEL;
    registers.onStackPointerRead = () =>
      Object.assign(state.stackSaved, { level: this.level, by: state.instructions });
    registers.onWrite([SPL], (written, before) => {
      state.stackIsFull &&= written === before;
      if (written !== before) this.switchTask(before || 0x100);
      state.stackSaved.level = -1;
      this.dropPopped();
    });
  }

  /** Outermost first. */
  get frames(): Frame[] {
    return this.rows.map((row) => ({
      kind: kindOf(row),
      from: row[Slot.from],
      returnAddress: row[Slot.returnAddress],
      target: row[Slot.target],
      source:
        row[Slot.origin] === CALLED ? undefined : this.device.requestableSources[row[Slot.origin] & ~FAST],
      sp: row[Slot.sp] & 0xff,
      instructions: row[Slot.instructions],
    }));
  }

  /** Whether the innermost frame's bytes have been popped. */
  get hasPoppedFrame(): boolean {
    return this.innermost(Slot.sp) < this.level;
  }

  /** From 1. It is 0 for a frame that has ended, or that waits with its task. */
  depthOf({ instructions, returnAddress }: Frame): number {
    const { frames } = this.state;
    let { depth } = this.state;
    const isIt = (row: number): boolean =>
      frames[row + Slot.instructions] === instructions && frames[row + Slot.returnAddress] === returnAddress;
    while (depth > 0 && !isIt(depth * FRAME_SIZE)) depth--;
    return depth;
  }

  hasEnded(frame: Frame): boolean {
    return this.depthOf(frame) === 0 && !this.isWaiting(frame.instructions, frame.returnAddress);
  }

  reset(): void {
    Object.assign(this.state, { depth: 0, waitingTasks: [] });
  }

  forgetCode(): void {
    if (this.waysBack.size > 0) this.waysBack.clear();
  }

  /** Once the frame's bytes are pushed and PC is at the routine. */
  add(origin: number, from: number, returnAddress: number): void {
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

  returned(): void {
    if (this.hasPoppedFrame) this.state.depth--;
    this.dropPopped();
  }

  dropPopped(): void {
    while (this.hasPoppedFrame && !this.canGoBack()) this.state.depth--;
  }

  dropFastInterrupt(): void {
    const { state } = this;
    for (let depth = state.depth; depth > 0; depth--) {
      if (state.frames[depth * FRAME_SIZE + Slot.origin] & FAST) state.depth = depth - 1;
    }
  }

  private canGoBack(): boolean {
    const entry = this.innermost(Slot.target);
    if (!this.waysBack.has(entry))
      this.waysBack.set(entry, waysOut((each) => this.decoder.instructionAt(each), entry).onTheWay);
    return this.waysBack.get(entry)!.has(this.state.pc);
  }

  /** Does nothing where SPL has only moved within one stack. */
  private switchTask(from: number): void {
    const { state, level, rows } = this;
    const resumed = state.waitingTasks.find((task) => task.level === level);
    const innermostSp = rows.at(-1)?.[Slot.sp] ?? from;
    const unwinds =
      level > from &&
      (level <= innermostSp || rows.some((row) => row[Slot.sp] + pushedBytes[kindOf(row)] === level));
    const isSaved = state.stackSaved.level === from && state.stackSaved.by < state.instructions;
    if (!resumed && (!isSaved || unwinds)) return;

    const own = rows.filter((row) => !this.isWaiting(row[Slot.instructions], row[Slot.returnAddress]));
    const others = state.waitingTasks.filter((task) => task !== resumed && task.level !== from);
    state.waitingTasks = isSaved ? [...others, { level: from, rows: own }] : others;
    // On a stack that is new, the routine that switched is still running. Its callers stay in sight until it returns.
    const sp = Math.min(level + Math.max(innermostSp - from, 0), 0x100);
    const next = resumed?.rows ?? rows.map((row) => row.with(Slot.sp, sp));
    state.frames.set(next.flat(), FRAME_SIZE);
    state.depth = next.length;
  }

  private isWaiting(instructions: number, returnAddress: number): boolean {
    return this.state.waitingTasks.some(({ rows }) =>
      rows.some(
        (row) => row[Slot.instructions] === instructions && row[Slot.returnAddress] === returnAddress,
      ),
    );
  }

  private get rows(): Row[] {
    const { frames, depth } = this.state;
    return Array.from({ length: Math.min(depth, MAX_FRAMES - 1) }, (_, index) => [
      ...frames.subarray((index + 1) * FRAME_SIZE, (index + 2) * FRAME_SIZE),
    ]);
  }

  private innermost(slot: number): number {
    return this.state.frames[this.state.depth * FRAME_SIZE + slot];
  }

  /** SPL, with the 00H of an empty stack as 100H. */
  private get level(): number {
    return this.state.io[SPL] || (this.state.stackIsFull ? 0 : 0x100);
  }
}

function kindOf(row: Row): Frame['kind'] {
  const origin = row[Slot.origin];
  return origin === CALLED ? 'call' : origin & FAST ? 'fast-interrupt' : 'interrupt';
}
