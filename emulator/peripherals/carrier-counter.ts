import { CARRIER_EXTRA_TICKS, type PeripheralOf } from '../../chip';
import { Bits, cellOf } from '../cells';
import { addPeripheralState } from '../state';
import type { Model, Parts, PeripheralStatus } from './model';
import type { Signal } from './signals';

/** By CACON.5-4: the phases, as a set, whose end raises the interrupt. */
const interruptingPhases = [0b01, 0b10, 0b11, 0b00];

const AT_REST = { phase: 0, periodsLeft: Infinity, flipFlop: 0 };

/** Counter A, which makes the infrared carrier. */
export class CarrierCounter implements Model {
  private readonly io: Uint8Array;
  private readonly own: typeof AT_REST;
  private readonly bits: Record<'clock' | 'interruptTime' | 'run' | 'mode' | 'CAOF', Bits>;
  private readonly phaseCells: number[];
  private readonly source: number;
  private readonly output: Signal;

  constructor(
    private readonly design: PeripheralOf<'carrier'>,
    private readonly parts: Pick<
      Parts,
      'setup' | 'state' | 'registers' | 'scheduler' | 'interrupts' | 'signals'
    >,
  ) {
    const control = cellOf(design.control);
    this.io = parts.state.io;
    this.own = addPeripheralState(parts.state, design, { ...AT_REST });
    this.bits = Bits.allOf(design.control);
    this.phaseCells = design.phases.map(cellOf);
    this.source = parts.interrupts.numberOf(design.interrupt);
    this.output = parts.signals.named(design.output);
    this.output.driver = {
      level: () => this.own.flipFlop,
      period: () => (this.isRunning && this.repeats ? this.period : Infinity),
      shapedBy: [control],
    };
    parts.registers.onWrite([control], (_, before) => this.controlWritten(before));
  }

  reset(): void {
    Object.assign(this.own, AT_REST);
  }

  advance(periods: number): void {
    const { own } = this;
    let left = periods;
    while (left >= own.periodsLeft) {
      left -= own.periodsLeft;
      this.endPhase();
      if (left < own.periodsLeft) break;
      // Of many whole cycles, the last raises all that any would.
      const { period } = this;
      if (this.repeats && left >= 2 * period) {
        const skipped = Math.floor(left / period) - 1;
        left -= skipped * period;
        this.output.rise(skipped);
      }
    }
    own.periodsLeft -= left;
  }

  periodsToEvent(isPolled: boolean): number {
    const { periodsLeft } = this.own;
    if (periodsLeft === Infinity) return Infinity;
    // A one-shot clears its own run bit.
    const needsEdges = (isPolled && !this.repeats) || this.output.needsEdges(isPolled);
    return needsEdges || this.parts.interrupts.awaits(this.source) ? periodsLeft : Infinity;
  }

  status(): PeripheralStatus {
    const { period } = this;
    const high = this.phasePeriods(this.bits.CAOF.read(this.io) ^ 1);
    return {
      kind: 'carrier',
      unit: this.design.name,
      running: this.isRunning,
      repeats: this.repeats,
      onPin: this.output.receivers.some((each) => each.isOnPin?.()),
      ...(period < Infinity && { hz: this.parts.setup.clockHz / period, duty: high / period }),
    };
  }

  private get isRunning(): boolean {
    return this.bits.run.read(this.io) === 1;
  }

  private get repeats(): boolean {
    return this.bits.mode.read(this.io) === 1;
  }

  private controlWritten(before: number): void {
    const { own } = this;
    const { run, clock, CAOF } = this.bits;
    if (this.isRunning && run.of(before)) {
      const ticksLeft = Math.ceil(own.periodsLeft / this.design.dividers[clock.of(before)]);
      if (clock.of(before) !== clock.read(this.io)) own.periodsLeft = ticksLeft * this.divider;
    } else {
      this.startPhase(0, CAOF.read(this.io));
    }
    this.parts.scheduler.replan();
  }

  private endPhase(): void {
    const { phase, flipFlop } = this.own;
    const { interruptTime, run, CAOF } = this.bits;
    if ((interruptingPhases[interruptTime.read(this.io)] >> phase) & 1)
      this.parts.interrupts.raise(this.source);
    if (phase === 1 && !this.repeats) run.write(this.io, 0);
    this.startPhase(phase ^ 1, this.isRunning ? flipFlop ^ 1 : CAOF.read(this.io));
  }

  private startPhase(phase: number, flipFlop: number): void {
    const { own } = this;
    if (flipFlop > own.flipFlop) this.output.rise();
    own.phase = phase;
    own.flipFlop = flipFlop;
    own.periodsLeft = this.isRunning ? this.phasePeriods(phase) : Infinity;
  }

  /** Oscillator periods, by the data registers as they stand. */
  private get period(): number {
    return this.phasePeriods(0) + this.phasePeriods(1);
  }

  /** Assumed: a phase that is loaded with 00H never ends. */
  private phasePeriods(phase: number): number {
    const data = this.io[this.phaseCells[phase]];
    return data ? (data + CARRIER_EXTRA_TICKS) * this.divider : Infinity;
  }

  private get divider(): number {
    return this.design.dividers[this.bits.clock.read(this.io)];
  }
}
