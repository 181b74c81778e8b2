import type { Limit, Machine, Stop } from '../../emulator';
import { EdgeRecorder, type Board, type BoardSnapshot } from '../../board';
import { countWhile } from '../../toolchain/bisect';

/** In oscillator periods: 65 ms at 8 MHz. No step back has to replay more than this. */
const CHECKPOINT_INTERVAL = 2 ** 19;
/** Over four minutes at 8 MHz. An edit takes one too. */
export const MOST_CHECKPOINTS = 4096;

interface Checkpoint {
  time: number;
  instructions: number;
  state: BoardSnapshot;
  /** Present where the state was changed from outside, so that running up to this time does not give it. */
  edits?: string[];
}

/** Whether a run ended for something other than its limit. */
export function isEvent({ reason }: Stop): boolean {
  return reason === 'breakpoint' || reason === 'watchpoint' || reason === 'fault';
}

/**
 * The run so far, as checkpoints with nothing but execution between them. A moment is known by its time, and is
 * reached from the checkpoint before it. Running on from the past repeats the edits, until a new one is made.
 */
export class Timeline {
  readonly edges: EdgeRecorder;
  private readonly machine: Machine;
  private readonly checkpoints: Checkpoint[] = [];
  /** Of the last checkpoint that is not in the future. */
  private index = -1;

  constructor(
    private readonly board: Board,
    private readonly onReplayedEdit: (description: string) => void,
  ) {
    this.machine = board.machine;
    this.edges = new EdgeRecorder(board.levels);
    this.addCheckpoint();
  }

  /** Whether this is the newest moment, as against one in the past. */
  get isLive(): boolean {
    return this.index === this.checkpoints.length - 1;
  }

  get oldest(): { time: number; instructions: number } {
    return this.checkpoints[0];
  }

  get quietUntil(): number {
    return Math.min(this.board.quietUntil, this.checkpoints[this.index + 1]?.time ?? Infinity);
  }

  /** May stop early with the reason `time`. A chip that sleeps needs no checkpoints. */
  run(limit: Limit): Stop {
    const next = this.checkpoints.at(this.index + 1);
    const due =
      next?.time ?? Math.max(this.checkpoints[this.index].time + CHECKPOINT_INTERVAL, this.board.quietUntil);
    const stop = this.runBoard({ ...limit, time: Math.min(limit.time ?? Infinity, due) });
    // A checkpoint holds no pending stops, so it waits until all of this moment's have been reported.
    if (stop.reason === 'time' && this.machine.time >= due) {
      if (next) this.passCheckpoint(next);
      else this.addCheckpoint();
    }
    return stop;
  }

  /** To be called after each change from outside. What had followed this moment is dropped. */
  noteEdit(description?: string): void {
    if (!this.isLive) this.edges.restartAt(this.machine.time, this.board.levels);
    const last = this.checkpoints[this.index];
    const replacesLast = last.time === this.machine.time;
    this.checkpoints.length = this.index + (replacesLast ? 0 : 1);
    this.addCheckpoint(((replacesLast && last.edits) || []).concat(description ?? []));
  }

  /** Goes to a moment at which the machine has stood. */
  seek(time: number): void {
    this.restoreLast((checkpoint) => checkpoint.time <= time);
    this.replay({ time });
  }

  /** Goes to where the instruction with that count is about to execute. */
  seekInstruction(count: number): void {
    this.restoreLast(({ instructions }) => instructions < count);
    this.replay({ instructions: count - 1 });
    while (!this.machine.fetches) this.replay({ step: true });
  }

  /** Goes to just before whatever led to this moment: an instruction, the entry to an interrupt, or sleep. */
  seekPrevious(): void {
    const { machine } = this;
    const { time, instructions } = machine;
    this.restoreLast((checkpoint) => checkpoint.time < time);
    this.replay({ instructions: instructions - 1 });
    let previous = machine.time;
    while (machine.time < time - 1) {
      previous = machine.time;
      this.replay({ step: true, time: time - 1 });
    }
    if (machine.time >= time) this.seek(previous);
  }

  /** Shows `visit` each stop between the last checkpoint before this moment and now, and then goes back there. */
  reviewLastStretch(visit: (stop: Stop) => void): void {
    const { time } = this.machine;
    this.restoreLast((checkpoint) => checkpoint.time < time);
    this.replay({ time }, visit);
    this.board.restore(this.checkpoints[this.index].state);
  }

  /** Shows `visit` each stop from the start of the history up to `time`, and comes back. It yields after each stretch. */
  *review(time: number, visit: (stop: Stop) => void): Generator<undefined, void> {
    const { machine } = this;
    const now = machine.time;
    for (this.seek(this.oldest.time); machine.time < time; yield) {
      const end = Math.min(time, this.checkpoints.at(this.index + 1)?.time ?? time);
      this.replay({ time: end }, visit);
      this.seek(end);
    }
    this.seek(now);
  }

  private runBoard(limit: Limit): Stop {
    const stop = this.machine.run(limit);
    this.board.catchUp();
    return stop;
  }

  private replay(limit: Limit, visit?: (stop: Stop) => void): void {
    const { machine } = this;
    const start = machine.time;
    for (;;) {
      const stop = this.runBoard(limit);
      if (!isEvent(stop) || (stop.reason === 'fault' && stop.fault.fatal)) return;
      visit?.(stop);
      if (limit.step && machine.time > start) return;
    }
  }

  private restoreLast(isEarlier: (checkpoint: Checkpoint) => boolean): void {
    const { checkpoints } = this;
    if (this.isLive && this.machine.time > checkpoints[this.index].time) this.addCheckpoint();
    const earlier = countWhile(checkpoints.length, (index) => isEarlier(checkpoints[index]));
    this.moveTo(Math.max(earlier - 1, 0));
    this.board.restore(checkpoints[this.index].state);
  }

  private passCheckpoint({ state, edits }: Checkpoint): void {
    this.moveTo(this.index + 1);
    if (!edits) return;
    const hasMetBreakpoint = this.machine.fetches;
    this.board.restore(state);
    if (hasMetBreakpoint) this.machine.passBreakpoint();
    edits.forEach(this.onReplayedEdit);
  }

  private addCheckpoint(edits?: string[]): void {
    const { time, instructions } = this.machine;
    this.checkpoints.push({ time, instructions, state: this.board.snapshot(), edits });
    if (this.checkpoints.length > MOST_CHECKPOINTS) this.checkpoints.shift();
    this.moveTo(this.checkpoints.length - 1);
  }

  private moveTo(index: number): void {
    this.index = index;
    // The edges of a replay are in the recording already.
    this.board.recorder = this.isLive ? this.edges : undefined;
  }
}
