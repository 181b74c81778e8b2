import type { Pin } from '../chip';
import type { Level } from '../emulator';
import { countWhile } from '../toolchain/bisect';

export interface Edge {
  time: number;
  level: Level;
  /** The instruction behind it, or -1. */
  address: number;
}

/** The levels at a time and the edges after it, as lists that are short in JSON. */
export interface SavedEdges {
  time: number;
  levels: Level[];
  /** Each edge's time since the one before. */
  delays: number[];
  /** Each edge's pin x 3, plus its level's place in `LEVELS`. */
  changes: number[];
  addresses: number[];
}

const LEVELS: Level[] = [0, 1, 'z'];

type Trace = { initial: Level; edges: Edge[] } | { columns: string };

/**
 * The latest edges of all pins, in a ring. Each entry holds every pin's level as two bit masks, so the level at
 * any time is one binary search away. Entries are numbered from the start of the run.
 */
export class EdgeRecorder {
  private readonly times: Float64Array;
  private readonly addresses: Int32Array;
  private readonly high: Int32Array;
  private readonly floating: Int32Array;
  /** The oldest entry only gives the levels that the recording starts with. */
  private first = 0;
  private last = 0;
  private readonly mask: number;
  private readonly pinCount: number;

  constructor(levels: readonly Level[], capacityBits = 20) {
    const capacity = 2 ** capacityBits;
    this.mask = capacity - 1;
    this.pinCount = levels.length;
    this.times = new Float64Array(capacity);
    this.addresses = new Int32Array(capacity);
    this.high = new Int32Array(capacity);
    this.floating = new Int32Array(capacity);
    this.begin(0, levels);
  }

  static load(saved: SavedEdges): EdgeRecorder {
    const recorder = new EdgeRecorder(saved.levels, Math.ceil(Math.log2(saved.delays.length + 1)));
    recorder.begin(saved.time, saved.levels);
    EdgeRecorder.replay(saved, (...edge) => recorder.record(...edge));
    return recorder;
  }

  static replay({ time, delays, changes, addresses }: SavedEdges, visit: EdgeRecorder['record']): void {
    changes.forEach((change, index) => {
      time += delays[index];
      visit(Math.floor(change / 3), LEVELS[change % 3], time, addresses[index]);
    });
  }

  /** Nothing after `now` is saved. */
  save(now: number): SavedEdges {
    const { first, times, high, floating, mask } = this;
    const levels = Array.from({ length: this.pinCount }, (_, pin) => this.level(pin, first));
    const saved: SavedEdges = {
      time: Math.min(this.startTime, now),
      levels,
      delays: [],
      changes: [],
      addresses: [],
    };
    for (let entry = first + 1, end = this.entryAt(now); entry <= end; entry++) {
      const [slot, previous] = [entry & mask, (entry - 1) & mask];
      // An entry that changes nothing is saved as the first pin keeping its level.
      const pin = 31 - Math.clz32((high[slot] ^ high[previous]) | (floating[slot] ^ floating[previous]) || 1);
      saved.delays.push(times[slot] - times[previous]);
      saved.changes.push(3 * pin + LEVELS.indexOf(this.level(pin, entry)));
      saved.addresses.push(this.addresses[slot]);
    }
    return saved;
  }

  get startTime(): number {
    return this.times[this.first & this.mask];
  }

  record(pin: Pin, level: Level, time: number, address: number): void {
    const previous = this.last & this.mask;
    const slot = ++this.last & this.mask;
    if (this.last - this.first > this.mask) this.first++;
    this.times[slot] = time;
    this.addresses[slot] = address;
    this.setLevel(slot, previous, pin, level);
  }

  /** Drops the edges after `time`, and goes on from these levels. */
  restartAt(time: number, levels: readonly Level[]): void {
    this.last = this.entryAt(time);
    if (time < this.startTime) return this.begin(time, levels);
    levels.forEach((level, pin) => {
      if (level !== this.level(pin, this.last)) this.record(pin, level, time, -1);
    });
  }

  /** Every edge where they are no more than `columns`, and otherwise a summary. Nothing after `now` shows. */
  trace(pin: Pin, from: number, to: number, columns: number, now: number): Trace {
    const start = this.entryAt(from);
    const end = this.entryAt(Math.min(to, now));
    const edges: Edge[] = [];
    for (let entry = this.nextEdge(pin, start, end); entry; entry = this.nextEdge(pin, entry, end)) {
      if (edges.push(this.edge(pin, entry)) > columns) return this.summary(pin, from, to, columns, now);
    }
    return { initial: this.level(pin, start), edges };
  }

  nearest(pin: Pin, time: number, now: number): Edge | undefined {
    const middle = this.entryAt(Math.min(time, now));
    const level = this.level(pin, middle);
    let before = middle;
    while (before > this.first && this.level(pin, before - 1) === level) before--;
    return [before > this.first && before, this.nextEdge(pin, middle, this.entryAt(now))]
      .flatMap((entry) => (entry ? this.edge(pin, entry) : []))
      .sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time))[0];
  }

  private begin(time: number, levels: readonly Level[]): void {
    const slot = this.first & this.mask;
    this.times[slot] = time;
    levels.forEach((level, pin) => this.setLevel(slot, slot, pin, level));
  }

  private summary(pin: Pin, from: number, to: number, count: number, now: number): Trace {
    const timeOf = (column: number): number => from + ((to - from) * column) / count;
    const columns = Array.from({ length: count }, (_, column) => {
      if (timeOf(column) > now || timeOf(column + 1) < this.startTime) return ' ';
      const start = this.entryAt(timeOf(column));
      const end = this.entryAt(Math.min(timeOf(column + 1), now));
      return this.nextEdge(pin, start, end) ? 'x' : this.level(pin, start);
    });
    return { columns: columns.join('') };
  }

  /** The first entry after `start`, up to `end`, that changes the pin. */
  private nextEdge(pin: Pin, start: number, end: number): number | undefined {
    const { high, floating, mask } = this;
    const wasHigh = high[start & mask];
    const wasFloating = floating[start & mask];
    for (let entry = start + 1; entry <= end; entry++) {
      if (((high[entry & mask] ^ wasHigh) | (floating[entry & mask] ^ wasFloating)) & (1 << pin))
        return entry;
    }
    return undefined;
  }

  /** The last entry at or before `time`, or else the oldest. */
  private entryAt(time: number): number {
    const { first, last, times, mask } = this;
    return first + countWhile(last - first, (index) => times[(first + index + 1) & mask] <= time);
  }

  private edge(pin: Pin, entry: number): Edge {
    const slot = entry & this.mask;
    return { time: this.times[slot], level: this.level(pin, entry), address: this.addresses[slot] };
  }

  private level(pin: Pin, entry: number): Level {
    const slot = entry & this.mask;
    return (this.floating[slot] >> pin) & 1 ? 'z' : (((this.high[slot] >> pin) & 1) as Level);
  }

  private setLevel(slot: number, previous: number, pin: Pin, level: Level): void {
    const bit = 1 << pin;
    this.high[slot] = (this.high[previous] & ~bit) | (level === 1 ? bit : 0);
    this.floating[slot] = (this.floating[previous] & ~bit) | (level === 'z' ? bit : 0);
  }
}
