import type { Level } from '../../emulator';
import { Demodulator, type DemodulatorState, type Mark } from './demodulator';
import { readFrame, type IrFrame } from './frame';

/** Longer than the 4.5 ms after NEC's leader, and shorter than the 6.6 ms between the longest SIRC frames. */
const FRAME_GAP_SECONDS = 6e-3;
/** A repeat code belongs to a frame, or another repeat code, that began at most two periods earlier. */
const REPEAT_WINDOW_SECONDS = 0.25;
/** A longer frame is cut into several. Its marks and spaces are then as many as a Flipper Zero takes. */
const MOST_MARKS = 512;
const FRAMES_KEPT = 256;

/** The arrays are replaced, never changed, so that snapshots can share them. */
interface Received {
  marks: readonly Mark[];
  frames: readonly IrFrame[];
  count: number;
}

export interface IrSnapshot {
  demodulator: DemodulatorState;
  received: Received;
}

/** An infrared receiver that looks at one pin. Times are in oscillator periods. */
export class IrReceiver {
  onFrame?: (frame: IrFrame) => void;
  /** The signal without its carrier. It is reported late, but is complete up to `settledUntil`. */
  onEnvelope?: (burst: boolean, time: number) => void;

  private received: Received = { marks: [], frames: [], count: 0 };
  private readonly demodulator: Demodulator;

  constructor(private readonly clockHz: number) {
    this.demodulator = new Demodulator(clockHz, {
      markStarted: (time) => {
        this.noteSilenceUntil(time);
        this.onEnvelope?.(true, time);
      },
      markEnded: (mark) => {
        this.onEnvelope?.(false, mark.end);
        this.add(mark);
        if (this.received.marks.length === MOST_MARKS) this.endFrame(Infinity);
      },
    });
  }

  /** The most recent frames, oldest first. */
  get frames(): readonly IrFrame[] {
    return this.received.frames;
  }

  /** How many frames there have been in all. */
  get count(): number {
    return this.received.count;
  }

  get settledUntil(): number {
    return this.demodulator.settledUntil;
  }

  /** Whether a frame has begun and is not yet among `frames`. */
  get receiving(): boolean {
    return this.demodulator.inBurst || this.received.marks.length > 0;
  }

  edge(level: Level, time: number): void {
    this.demodulator.edge(level, time);
  }

  /** Only silence ends a frame, so the receiver must be told that time has passed. */
  advance(time: number): void {
    this.demodulator.advance(time);
    if (!this.demodulator.inBurst) this.noteSilenceUntil(this.settledUntil);
  }

  /** Ends the recording, and makes a frame of whatever has arrived. */
  finish(time: number): void {
    this.advance(time);
    const cut = this.demodulator.finish(time);
    if (cut) this.add(cut);
    const last = this.received.marks.at(-1);
    if (last) this.endFrame(cut ? -1 : Math.max(time - last.end, 0));
  }

  snapshot(): IrSnapshot {
    return { demodulator: structuredClone(this.demodulator.state), received: this.received };
  }

  restore({ demodulator, received }: IrSnapshot): void {
    this.demodulator.state = structuredClone(demodulator);
    this.received = received;
  }

  private add(mark: Mark): void {
    this.received = { ...this.received, marks: [...this.received.marks, mark] };
  }

  private noteSilenceUntil(time: number): void {
    const last = this.received.marks.at(-1);
    if (last && time - last.end >= FRAME_GAP_SECONDS * this.clockHz) this.endFrame(Infinity);
  }

  private endFrame(silence: number): void {
    const { marks, frames, count } = this.received;
    const frame = readFrame(marks, silence, this.clockHz);
    const previous = frames.at(-1);
    if (
      frame.repeat &&
      previous?.protocol === 'NEC' &&
      frame.seconds - previous.seconds <= REPEAT_WINDOW_SECONDS
    ) {
      Object.assign(frame, {
        address: previous.address,
        command: previous.command,
        extended: previous.extended,
      });
    }
    if (frame.protocol === 'raw' && silence < Infinity) frame.unfinished = true;
    this.received = { marks: [], frames: [...frames.slice(1 - FRAMES_KEPT), frame], count: count + 1 };
    this.onFrame?.(frame);
  }
}
