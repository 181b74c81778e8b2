import { CELL_COUNT } from './cells';
import { oscillates, type Input, type State } from './state';

/** What the scheduler asks of a unit. */
export interface Scheduled {
  /** Lets oscillator periods pass. There is no event before the last of them. */
  advance?(periods: number): void;
  /**
   * How long until it changes something that another unit waits for, or with `isPolled`, anything that the program
   * can read, counters aside.
   */
  periodsToEvent?(isPolled: boolean): number;
  apply?(input: Input): void;
}

/**
 * Keeps the peripherals and the inputs in step with the CPU. Counters jump over any stretch of time in one
 * sum, so an event is planned only for a change that something is waiting for.
 */
export class Scheduler {
  readonly steadyReads: SteadyReads;
  private readonly units: Scheduled[] = [];
  private readonly advancing: Scheduled[] = [];
  private readonly planning: Scheduled[] = [];
  private planned = 0;
  private isPlanned = false;

  constructor(private readonly state: State) {
    this.steadyReads = new SteadyReads(state, () => this.nextVisibleChange);
  }

  /** Units advance in the order in which they were attached. */
  attach(unit: Scheduled): void {
    this.units.push(unit);
    if (unit.advance) this.advancing.push(unit);
    if (unit.periodsToEvent) this.planning.push(unit);
  }

  get nextEvent(): number {
    if (!this.isPlanned) this.planned = this.firstEvent(false);
    this.isPlanned = true;
    return this.planned;
  }

  /** The earliest time at which a control register other than a counter can change by itself. */
  get nextVisibleChange(): number {
    return this.firstEvent(true);
  }

  /** To be called after any change that can move an event. */
  replan(): void {
    this.isPlanned = false;
    this.steadyReads.forget();
  }

  /** Inputs for the same time apply in the order in which they were scheduled. */
  schedule(time: number, input: Input, period?: number): void {
    const { inputs, syncedAt } = this.state;
    const due = Math.max(Math.round(time), syncedAt);
    const repeats = period === undefined ? undefined : { next: time + Math.max(period, 1), period };
    inputs.splice(inputs.findLastIndex((each) => each.time <= due) + 1, 0, { time: due, input, repeats });
    this.replan();
  }

  /** Brings everything up to the CPU's time. */
  sync(): void {
    this.runEvents();
    this.advanceTo(this.state.time);
  }

  /** Goes only as far as the last event that is due. */
  runEvents(): void {
    const { state } = this;
    while (this.nextEvent <= state.time) {
      this.advanceTo(this.planned);
      while (state.inputs.length > 0 && state.inputs[0].time <= state.syncedAt) {
        const { input, repeats } = state.inputs.shift()!;
        for (const unit of this.units) unit.apply?.(input);
        if (repeats) this.schedule(repeats.next, input, repeats.period);
      }
      this.isPlanned = false;
    }
  }

  private advanceTo(time: number): void {
    const { state } = this;
    const periods = time - state.syncedAt;
    state.syncedAt = time;
    if (periods === 0 || !oscillates(state)) return;
    for (const unit of this.advancing) unit.advance!(periods);
  }

  private firstEvent(isPolled: boolean): number {
    const { syncedAt, inputs } = this.state;
    let first = inputs.length > 0 ? inputs[0].time : Infinity;
    if (!oscillates(this.state)) return first;
    for (const unit of this.planning) first = Math.min(first, syncedAt + unit.periodsToEvent!(isPolled));
    return first;
  }
}

const UNKNOWN = 0x100;

/** A read that a write follows is no polling, and not worth the look ahead. */
const READS_BEFORE_POLLING = 2;

/**
 * Control registers that the CPU has read, and that nothing can change before `until`. The plain loop may read
 * these again by itself, so a program that polls a flag or a pin runs at full speed.
 */
class SteadyReads {
  readonly values = new Uint16Array(CELL_COUNT).fill(UNKNOWN);
  until = 0;
  private readonly cells: number[] = [];
  private readsSinceChange = 0;

  constructor(
    private readonly state: State,
    private readonly nextChange: () => number,
  ) {}

  /** Notes a register that the CPU has just read. */
  keep(cell: number, byte: number): void {
    if (this.readsSinceChange < READS_BEFORE_POLLING) return void this.readsSinceChange++;
    if (this.state.time >= this.until) {
      this.clear();
      this.until = this.nextChange();
    }
    if (this.values[cell] === UNKNOWN) this.cells.push(cell);
    this.values[cell] = byte;
  }

  /** For any change that the scheduler could not foresee. */
  forget(): void {
    this.until = this.readsSinceChange = 0;
    this.clear();
  }

  private clear(): void {
    while (this.cells.length > 0) this.values[this.cells.pop()!] = UNKNOWN;
  }
}
