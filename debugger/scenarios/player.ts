import type { Span } from '../../toolchain/project';
import type { Fault, Frame } from '../../emulator';
import type { Board } from '../../board';
import { faultLine } from '../source-map';
import type { Target } from '../target';
import { StepFailed } from './failure';

/** What a test acts on. */
export interface Bench extends Target {
  board: Board;
}

/** How far the machine may run before the test must look again. Looking sooner does no harm. */
export interface Goal {
  time: number;
  /** Also stop on coming to this address. */
  address?: number;
  /** Also stop once this frame has ended. */
  frame?: Frame;
  /** The step that is waiting. */
  span: Span;
}

export type Waiting<Result = void> = Generator<Omit<Goal, 'span'>, Result, void>;

const POLL_SECONDS = 100e-6;

/** A test's state between its steps, and its ways of waiting. Every one of them has a deadline. */
export class Player {
  framesTaken = 0;
  /** How long the last step that let time pass took. */
  lastSeconds?: number;

  /** `warn` tells of a step that may not check what it seems to. */
  constructor(
    readonly bench: Bench,
    readonly warn: (message: string) => void,
  ) {}

  timeAfter(seconds: number): number {
    const { time, setup } = this.bench.machine;
    return time + Math.round(seconds * setup.clockHz);
  }

  *wait(seconds: number): Waiting {
    const time = this.timeAfter(seconds);
    while (this.bench.machine.time < time) yield* this.run({ time });
  }

  /** Whether `holds` came true in time. Unless it `readsTime`, it is not asked while nothing can change. */
  *poll(holds: () => boolean, seconds: number, readsTime = false): Waiting<boolean> {
    const { machine } = this.bench;
    const deadline = this.timeAfter(seconds);
    while (!holds()) {
      if (machine.time >= deadline) return false;
      const time = Math.min(
        Math.max(this.timeAfter(POLL_SECONDS), readsTime ? 0 : this.stillUntil),
        deadline,
      );
      while (machine.time < time) yield* this.run({ time });
    }
    return true;
  }

  /** Whether the CPU came to `address` in time. Being there already does not count. */
  *reach(address: number, seconds: number): Waiting<boolean> {
    const { machine } = this.bench;
    const start = machine.time;
    const time = this.timeAfter(seconds);
    while (machine.time < time) {
      yield* this.run({ time, address });
      if (machine.time > start && machine.fetches && machine.pc === address) return true;
    }
    return false;
  }

  /** Whether the frame ended in time, by a return or otherwise. */
  *leave(frame: Frame, seconds: number): Waiting<boolean> {
    const { machine } = this.bench;
    const time = this.timeAfter(seconds);
    while (machine.time < time && !machine.hasEnded(frame)) yield* this.run({ time, frame });
    return machine.hasEnded(frame);
  }

  failWith(fault: Fault): never {
    throw new StepFailed({
      message: fault.message,
      expected: 'no fault',
      actual: fault.code,
      firmware: faultLine(this.bench.program, fault),
    });
  }

  /** With the oscillator stopped and no frame under way, only an input changes anything. */
  private get stillUntil(): number {
    const { machine, receiver } = this.bench.board;
    const isQuiet = !receiver.receiving && receiver.settledUntil >= machine.time;
    return isQuiet && (machine.mode === 'stop' || machine.mode === 'backup') ? machine.nextEventTime : 0;
  }

  private *run(goal: Omit<Goal, 'span'>): Waiting {
    yield goal;
    const fatal = this.bench.machine.faults.find((fault) => fault.fatal);
    if (fatal) this.failWith(fatal);
  }
}
