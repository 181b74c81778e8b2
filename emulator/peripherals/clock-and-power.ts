import { SPEED_GRADE_ADDRESS, UNLOCK_KEY, type PeripheralOf } from '../../chip';
import { Bits, cellOf } from '../cells';
import type { Model, Parts } from './model';

const megahertz = (hertz: number): string => `${hertz / 1e6} MHz`;

export function clockDivider(
  { control, dividers }: PeripheralOf<'clock'>,
  { setup: { clockHz }, state, registers, faults }: Pick<Parts, 'setup' | 'state' | 'registers' | 'faults'>,
): Model {
  const clock = Bits.named(control, 'clock');
  const select = (): void => void (state.cpuDivider = dividers[clock.read(state.io)]);
  registers.onWrite([clock.cell], select);
  return {
    reset() {
      select();
      if (clockHz <= state.options.maxClockHz) return;
      faults.report(
        'clock-too-fast',
        () =>
          `The smart option allows ${megahertz(state.options.maxClockHz)} at most, but the oscillator runs at ` +
          `${megahertz(clockHz)}. Choose the faster speed grade, or set "clock" in sam8.json.`,
        { address: SPEED_GRADE_ADDRESS },
      );
    },
    status: () => ({ kind: 'clock', unit: control.unit, cpuHz: clockHz / state.cpuDivider }),
  };
}

export function powerControl(
  { stopControl, lowVoltage, maxVolts }: PeripheralOf<'power'>,
  { state, registers, faults }: Pick<Parts, 'state' | 'registers' | 'faults'>,
): Model {
  const key = cellOf(stopControl);
  registers.onRead(cellOf(lowVoltage), () => Number(state.volts < state.options.flagVolts));
  return {
    /** Assumed: a STOP that is refused acts as NOP. */
    allowsStop() {
      if (state.io[key] === UNLOCK_KEY) return true;
      faults.report(
        'stop-refused',
        () => 'STOP did not stop the chip. Load STOPCON, in bank 0, with 0A5H before each STOP.',
      );
      return false;
    },
    /** Assumed. */
    woke() {
      state.io[key] = 0;
    },
    apply(input) {
      if (input.kind !== 'supply' || input.volts <= maxVolts) return;
      faults.report(
        'supply-too-high',
        () =>
          `The supply is ${input.volts} V, and more than ${maxVolts} V can destroy a real chip. Lower it.`,
        { place: 0, time: state.syncedAt },
      );
    },
  };
}
