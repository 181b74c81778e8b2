// A watchpoint is a mark on a cell, which any access by an operand runs into. A control register also changes with no
// access: the CPU sets flags, a timer counts, a reset clears. So those are compared too, whenever they can have changed.
import { sameLocation, type Device, type Location } from '../chip';
import { cellAt, FLAGS, locationOf, Mark, SPL, WATCH_MARKS } from './cells';
import type { State } from './state';

export interface Watchpoint {
  location: Location;
  read: boolean;
  write: boolean;
  /** The bits whose change counts as a write. All, if absent. */
  mask?: number;
}

export interface WatchHit {
  location: Location;
  access: 'read' | 'write';
  /** Present for a write that no operand made. */
  change?: { bits: number; isReset: boolean };
}

/** By cell, the bits that inputs have changed since the last run. */
export type InputChanges = readonly number[] | undefined;

interface Parts {
  setup: { device: Device };
  registers: { peek(cell: number): number; counters: ReadonlyMap<number, () => number> };
  scheduler: { sync(): void; replan(): void; nextVisibleChange: number };
}

export class Watchpoints {
  /** What the last instruction touched, as a write if it was also written, and then what has changed. */
  readonly hits: WatchHit[] = [];
  /** The watch marks of program memory, by address. */
  readonly code = new Map<number, number>();
  inputChanges: InputChanges;
  private points: readonly Watchpoint[] = [];
  private compared: { cell: number; mask: number; seen: number }[] = [];

  constructor(
    private readonly state: State,
    private readonly parts: Parts,
  ) {}

  get compares(): boolean {
    return this.compared.length > 0;
  }

  set(points: readonly Watchpoint[]): void {
    const { cells } = this.state;
    this.unmark(cells);
    this.code.clear();
    this.points = [...points];
    this.compared = [];
    this.inputChanges = undefined;
    for (const { location, read, write, mask = 0xff } of points) {
      const marks = (read ? Mark.readWatch : 0) | (write ? Mark.writeWatch : 0);
      if (location.space === 'code') {
        this.code.set(location.address, marks | (this.code.get(location.address) ?? 0));
        continue;
      }
      const cell = cellAt(location);
      cells[cell] |= marks;
      if (write && cells[cell] & Mark.control) this.compared.push({ cell, mask, seen: 0 });
    }
    this.parts.scheduler.replan();
  }

  /** Watchpoints belong to the debugger, so a snapshot leaves their marks out. */
  unmark(cells: Int32Array): void {
    for (const { location } of this.points) {
      if (location.space !== 'code') cells[cellAt(location)] &= ~WATCH_MARKS;
    }
  }

  restored(inputChanges: InputChanges): void {
    this.hits.length = 0;
    this.set(this.points);
    this.inputChanges = inputChanges;
  }

  hit(location: Location, access: WatchHit['access']): void {
    const earlier = this.hits.find((each) => sameLocation(each.location, location));
    if (!earlier) this.hits.push({ location, access });
    else if (access === 'write') earlier.access = access;
  }

  touchCode(address: number, access: WatchHit['access']): void {
    const mark = access === 'read' ? Mark.readWatch : Mark.writeWatch;
    if ((this.code.get(address) ?? 0) & mark) this.hit({ space: 'code', address }, access);
  }

  /** Keeps what an input changes between two runs, watched or not, since a later search of the past may ask. */
  noteInput(apply: () => void): void {
    const before = Array.from({ length: this.state.cells.length }, (_, cell) => this.byteOf(cell));
    apply();
    this.inputChanges = before.map(
      (byte, cell) => byte ^ this.byteOf(cell) ^ (this.inputChanges?.[cell] ?? 0),
    );
  }

  /** What a debugger has written since the last run is no change. */
  beginRun(): void {
    for (const each of this.compared)
      each.seen = this.byteOf(each.cell) ^ (this.inputChanges?.[each.cell] ?? 0);
    this.inputChanges = undefined;
  }

  compare(): void {
    const { state } = this;
    this.parts.scheduler.sync();
    for (const each of this.compared) {
      const bits = each.seen ^ this.byteOf(each.cell);
      each.seen ^= bits;
      if ((bits & each.mask) === 0) continue;
      const isReset =
        state.mode === 'starting' && state.modeSince === state.time && state.instructionAddress < 0;
      this.hits.push({
        location: locationOf(this.parts.setup.device, each.cell),
        access: 'write',
        change: { bits, isReset },
      });
    }
  }

  /** The earliest time at which a compared register can change with no write. Any instruction can change FLAGS or SPL. */
  get nextChange(): number {
    const { state } = this;
    const { registers, scheduler } = this.parts;
    const timeOf = (cell: number): number =>
      state.mode === 'running' && (cell === FLAGS || cell === SPL)
        ? state.time
        : state.syncedAt + (registers.counters.get(cell)?.() ?? Infinity);
    return Math.min(scheduler.nextVisibleChange, ...this.compared.map(({ cell }) => timeOf(cell)));
  }

  /** A sleeping CPU has no instructions to compare after, so each possible change is an event. */
  periodsToEvent(isPolled: boolean): number {
    const { mode, syncedAt } = this.state;
    return isPolled || !this.compares || mode === 'running' ? Infinity : this.nextChange - syncedAt;
  }

  private byteOf(cell: number): number {
    return this.parts.registers.peek(cell) & 0xff;
  }
}
