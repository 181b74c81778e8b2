import type { PeripheralOf, TimerMode } from '../../chip';
import { Bits, cellOf } from '../cells';
import { addPeripheralState } from '../state';
import { secondsOf, type Model, type Parts, type PeripheralStatus } from './model';
import { periodsFor, prescalerAfter, ticksIn } from './prescaler';
import type { Signal } from './signals';

interface TimerState {
  mode: TimerMode;
  /** Oscillator periods a tick, or 0 for the external clock. */
  divider: number;
  prescaler: number;
  count: number;
  /** The copy of the data register that the comparator sees. */
  buffer: number;
  /** Inverted by each match in interval mode. */
  flipFlop: number;
}

const AT_POWER_ON: TimerState = {
  mode: 'interval',
  divider: 0,
  prescaler: 0,
  count: 0,
  buffer: 0,
  flipFlop: 0,
};

/** An 8-bit or 16-bit timer. Assumed: a tick matches if it finds the counter equal to the compare buffer. */
export class Timer implements Model {
  private readonly io: Uint8Array;
  private readonly own: TimerState;
  private readonly max: number;
  private readonly dataCells: number[];
  private readonly bits: Record<'clock' | 'mode' | 'clear', Bits>;
  private readonly matchSource: number;
  private readonly overflowSource: number;
  private readonly output?: Signal;

  constructor(
    private readonly design: PeripheralOf<'timer'>,
    private readonly parts: Pick<
      Parts,
      'setup' | 'state' | 'registers' | 'scheduler' | 'interrupts' | 'signals'
    >,
  ) {
    const { state, interrupts, signals } = parts;
    this.io = state.io;
    this.own = addPeripheralState(state, design, { ...AT_POWER_ON });
    this.max = (1 << (8 * design.data.length)) - 1;
    this.dataCells = design.data.map(cellOf);
    this.bits = Bits.allOf(design.control);
    this.matchSource = interrupts.numberOf(design.match);
    this.overflowSource = interrupts.numberOf(design.overflow);
    this.output = design.output === undefined ? undefined : signals.named(design.output);
    this.hookRegisters();
    this.connect();
  }

  reset(): void {
    this.readControl();
    this.restart();
    this.own.flipFlop = this.own.prescaler = 0;
  }

  advance(periods: number): void {
    const { divider, prescaler } = this.own;
    if (divider) this.count(ticksIn(periods, prescaler, divider));
    this.own.prescaler = prescalerAfter(periods, prescaler);
  }

  periodsToEvent(isPolled: boolean): number {
    const { divider, prescaler } = this.own;
    if (!divider) return Infinity;
    return periodsFor(
      this.ticksToEvent(isPolled || this.output?.needsEdges(false) === true),
      prescaler,
      divider,
    );
  }

  status(): PeripheralStatus {
    const { design, period } = this;
    const { mode, divider, buffer } = this.own;
    const { setup, signals } = this.parts;
    const tick = divider || (signals.named(design.externalClock).driver?.period?.() ?? Infinity);
    return {
      kind: 'timer',
      unit: design.name,
      timer: design,
      mode,
      tickSeconds: secondsOf(tick, setup.clockHz),
      periodSeconds: secondsOf(tick * period, setup.clockHz),
      compare: buffer,
      duty: mode === 'pwm' ? buffer / period : undefined,
    };
  }

  private hookRegisters(): void {
    const { registers, scheduler } = this.parts;
    const { clear } = this.bits;
    const periodsToTick = (): number =>
      this.own.divider ? periodsFor(1, this.own.prescaler, this.own.divider) : Infinity;
    this.design.counter.toReversed().forEach((register, index) => {
      registers.onCount(cellOf(register), () => (this.own.count >> (8 * index)) & 0xff, periodsToTick);
    });
    registers.onWrite([clear.cell], (written) => {
      this.readControl();
      if (clear.of(written)) this.restart();
    });
    registers.onWrite([clear.cell, ...this.dataCells], () => scheduler.replan());
  }

  private connect(): void {
    const { own, design, output } = this;
    const { signals } = this.parts;
    signals.named(design.externalClock).receivers.push({
      rose: (count) => own.divider === 0 && this.count(count),
      needsEdges: (isPolled) => own.divider === 0 && (isPolled || this.ticksToEvent(false) < Infinity),
    });
    signals.named(design.capture).receivers.push({
      rose: () => this.capture('capture-rising'),
      fell: () => this.capture('capture-falling'),
    });
    if (design.sharesBasicDivider)
      signals.basicDividerCleared.receivers.push({ rose: () => (own.prescaler = 0) });
    if (!output) return;
    output.driver = {
      level: () => (own.mode === 'pwm' ? Number(own.buffer > own.count) : own.flipFlop),
      shapedBy: [cellOf(design.control), ...this.dataCells],
    };
  }

  /** Ticks from one start at zero to the next. */
  private get period(): number {
    return (this.own.mode === 'interval' ? this.own.buffer : this.max) + 1;
  }

  private capture(edge: 'capture-rising' | 'capture-falling'): void {
    if (this.own.mode !== edge && this.own.mode !== 'capture-both') return;
    this.dataCells.toReversed().forEach((cell, index) => (this.io[cell] = this.own.count >> (8 * index)));
    this.parts.interrupts.raise(this.matchSource);
  }

  private get data(): number {
    return this.dataCells.reduce((value, cell) => (value << 8) | this.io[cell], 0);
  }

  /** A counter that is already past the buffer goes on to overflow. */
  private get ticksToMatch(): number {
    const { count, buffer } = this.own;
    const compares = this.own.mode === 'interval' || this.own.mode === 'pwm';
    return compares && count <= buffer ? buffer - count + 1 : Infinity;
  }

  private get ticksToZero(): number {
    return Math.min(
      this.max - this.own.count + 1,
      this.own.mode === 'interval' ? this.ticksToMatch : Infinity,
    );
  }

  private readControl(): void {
    const { modes, dividers } = this.design;
    this.own.mode = modes[this.bits.mode.read(this.io)];
    this.own.divider = dividers.at(this.bits.clock.read(this.io)) ?? 0;
  }

  private restart(): void {
    this.own.count = 0;
    this.own.buffer = this.data;
  }

  private count(ticks: number): void {
    const { own } = this;
    for (let left = ticks; left > 0;) {
      const { ticksToMatch, ticksToZero } = this;
      if (left >= ticksToMatch) this.parts.interrupts.raise(this.matchSource);
      if (left < ticksToZero) {
        own.count += left;
        return;
      }
      if (own.count + ticksToZero > this.max) this.parts.interrupts.raise(this.overflowSource);
      if (this.own.mode === 'interval' && ticksToZero === ticksToMatch) own.flipFlop ^= 1;
      this.restart();
      left -= ticksToZero;
      // One more period raises all that any would, and each further pair leaves everything as it was.
      const { period } = this;
      if (left > period) left = period + ((left - period) % (2 * period));
    }
  }

  private ticksToEvent(needsOutputEdges: boolean): number {
    const { interrupts } = this.parts;
    const { count, buffer } = this.own;
    if (needsOutputEdges) {
      const ticksToLow = this.own.mode === 'pwm' && count < buffer ? buffer - count : Infinity;
      return Math.min(ticksToLow, this.ticksToMatch, this.ticksToZero);
    }
    if (interrupts.awaits(this.matchSource)) return Math.min(this.ticksToMatch, this.ticksToZero);
    if (!interrupts.awaits(this.overflowSource)) return Infinity;
    const canOverflow = this.period > this.max || count > buffer || this.data === this.max;
    return canOverflow ? this.ticksToZero : Infinity;
  }
}
