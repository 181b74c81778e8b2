import type { Level } from '../../emulator';

/** Edges closer than this belong to one burst, so a carrier must be faster than about 10 kHz. */
const CARRIER_GAP_SECONDS = 100e-6;
/** A level that is held for longer is the pin at rest, not a mark without a carrier. */
const LONGEST_STEADY_MARK_SECONDS = 20e-3;

/** The carrier's low and high phases: how many were seen, and their total length. */
export interface Phases {
  lows: number;
  lowTime: number;
  highs: number;
  highTime: number;
}

/** A time during which the LED sends. */
export interface Mark extends Phases {
  start: number;
  end: number;
}

export interface DemodulatorState {
  high: boolean;
  /** When the pin stopped driving low, if it has floated since. */
  releasedAt?: number;
  /** A lone edge, which began a mark without a carrier if the next edge is a lone one too. */
  steadySince?: number;
  /** The present run of close edges: their number, and the times of the last two. */
  edges: number;
  previous: number;
  last: number;
  burst: Mark;
  now: number;
}

export interface MarkListener {
  markStarted(time: number): void;
  markEnded(mark: Mark): void;
}

/**
 * Turns the edges of a pin into marks, whichever level the pin rests at. Times are in oscillator periods. What an
 * edge means shows only later, so the listener hears of it late, though always in order.
 */
export class Demodulator {
  state: DemodulatorState = { high: false, edges: 0, previous: 0, last: 0, burst: markAt(0), now: 0 };
  private readonly carrierGap: number;
  private readonly longestSteadyMark: number;

  constructor(
    clockHz: number,
    private readonly listener: MarkListener,
  ) {
    this.carrierGap = CARRIER_GAP_SECONDS * clockHz;
    this.longestSteadyMark = LONGEST_STEADY_MARK_SECONDS * clockHz;
  }

  get inBurst(): boolean {
    return this.state.edges > 1;
  }

  /** The listener has heard of everything before this time. */
  get settledUntil(): number {
    const { steadySince, edges, last, now } = this.state;
    return steadySince ?? (edges > 0 ? last : now);
  }

  edge(level: Level, time: number): void {
    const { state } = this;
    const { releasedAt } = state;
    if (level === 'z' && !state.high) {
      state.releasedAt ??= time;
      return;
    }
    state.releasedAt = undefined;
    // A floating pin is dark, except in the short high phase of an open-drain carrier.
    if (level === 0 && releasedAt !== undefined && time - releasedAt < this.carrierGap) {
      this.toggle(releasedAt);
    }
    if (state.high !== (level === 1)) this.toggle(time);
  }

  /** Takes note that there was no further edge before `time`. */
  advance(time: number): void {
    const { state } = this;
    const { releasedAt = -Infinity } = state;
    state.now = time - releasedAt < this.carrierGap ? releasedAt : time;
    if (state.edges > 0 && state.now - state.last >= this.carrierGap) this.endEdges();
    if (state.edges === 0 && state.now - (state.steadySince ?? Infinity) > this.longestSteadyMark) {
      state.steadySince = undefined;
    }
  }

  /** Ends the recording. Gives the part of a burst that was still going on. */
  finish(time: number): Mark | undefined {
    this.advance(time);
    const { burst, last, edges } = this.state;
    if (this.inBurst && time - last <= carrierPeriod(burst)) return { ...burst, end: time };
    if (edges > 0) this.endEdges();
    return undefined;
  }

  private toggle(time: number): void {
    this.advance(time);
    const { state } = this;
    if (state.edges === 0) {
      state.burst = markAt(time);
    } else if (state.edges === 1) {
      state.steadySince = undefined;
      this.listener.markStarted(state.burst.start);
    } else if (state.edges > 2) {
      // The gate may clip a burst's first and last phase, so a phase counts only once another has followed it.
      addPhase(state.burst, !state.high, state.last - state.previous);
    }
    state.edges++;
    state.previous = state.last;
    state.last = time;
    state.high = !state.high;
  }

  private endEdges(): void {
    const { state } = this;
    const { burst, last, steadySince } = state;
    if (this.inBurst) {
      // The last period ends with a phase at the resting level, which no edge shows.
      const rest = state.high ? burst.highTime / burst.highs : burst.lowTime / burst.lows;
      this.listener.markEnded({ ...burst, end: last + Math.round(rest || 0) });
    } else if (steadySince === undefined) {
      state.steadySince = last;
    } else {
      state.steadySince = undefined;
      this.listener.markStarted(steadySince);
      this.listener.markEnded({ ...markAt(steadySince), end: last });
    }
    state.edges = 0;
  }
}

/** 0 where there is no carrier, or too little of it to measure. */
export function carrierPeriod({ lows, lowTime, highs, highTime }: Phases): number {
  return lowTime / lows + highTime / highs || 0;
}

function markAt(time: number): Mark {
  return { start: time, end: time, lows: 0, lowTime: 0, highs: 0, highTime: 0 };
}

function addPhase(phases: Phases, high: boolean, length: number): void {
  if (high) {
    phases.highs++;
    phases.highTime += length;
  } else {
    phases.lows++;
    phases.lowTime += length;
  }
}
