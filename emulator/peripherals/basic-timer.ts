import { WATCHDOG_OFF, type PeripheralOf } from '../../chip';
import { Bits, cellOf } from '../cells';
import { addPeripheralState } from '../state';
import { secondsOf, type Model, type Parts, type PeripheralStatus } from './model';
import { periodsFor, prescalerAfter, ticksIn } from './prescaler';

/** The CPU clock is held until BTCNT.4 sets. */
const SETTLING_TICKS = 16;

/** The watchdog, and the wait for the oscillator to settle. */
export class BasicTimer implements Model {
  private readonly own: { count: number; prescaler: number };
  private readonly watchdog: Bits;
  private readonly clock: Bits;

  constructor(
    private readonly design: PeripheralOf<'basic-timer'>,
    private readonly parts: Pick<
      Parts,
      'setup' | 'state' | 'registers' | 'scheduler' | 'power' | 'signals' | 'faults'
    >,
  ) {
    const { registers, scheduler } = parts;
    const own = (this.own = addPeripheralState(parts.state, design, { count: 0, prescaler: 0 }));
    const bits = (name: string): Bits => Bits.named(design.control, name);
    const [clear, clearDividers] = [bits('clear'), bits('clearDividers')];
    this.watchdog = bits('watchdog');
    this.clock = bits('clock');

    const periodsToTick = (): number => periodsFor(1, own.prescaler, this.divider);
    if (design.counter) registers.onCount(cellOf(design.counter), () => own.count, periodsToTick);
    registers.onWrite([clear.cell], (written, before) => {
      if (clear.of(written)) own.count = 0;
      if (clearDividers.of(written)) this.clearDividers();
      // Serving the watchdog only puts the reset off, and an event that comes too early does no harm.
      if ((written & ~clear.mask) !== before) scheduler.replan();
    });
  }

  stopped(): void {
    this.own.count = 0;
  }

  startSettling(): number {
    this.own.count = 0;
    this.clearDividers();
    return SETTLING_TICKS * this.divider;
  }

  advance(periods: number): void {
    const { own } = this;
    const count = own.count + ticksIn(periods, own.prescaler, this.divider);
    own.count = count & 0xff;
    own.prescaler = prescalerAfter(periods, own.prescaler);
    if (count <= 0xff || !this.isWatching) return;
    this.parts.faults.report(
      'watchdog-reset',
      () =>
        'The watchdog reset the chip. Write 1 to BTCON.1 before BTCNT overflows, or switch the watchdog ' +
        'off with 1010B in BTCON.7-4.',
      { time: this.parts.state.syncedAt },
    );
    this.parts.power.requestReset();
  }

  periodsToEvent(): number {
    return this.isWatching ? periodsFor(0x100 - this.own.count, this.own.prescaler, this.divider) : Infinity;
  }

  status(): PeripheralStatus {
    const watchdogSecondsLeft = secondsOf(this.periodsToEvent(), this.parts.setup.clockHz);
    return { kind: 'basic-timer', unit: this.design.name, watchdogSecondsLeft };
  }

  private clearDividers(): void {
    this.own.prescaler = 0;
    this.parts.signals.basicDividerCleared.rise();
  }

  private get isWatching(): boolean {
    return this.watchdog.read(this.parts.state.io) !== WATCHDOG_OFF;
  }

  /** Assumed: the invalid clock code acts as 00. */
  private get divider(): number {
    const { dividers } = this.design;
    return dividers[this.clock.read(this.parts.state.io) % dividers.length];
  }
}
