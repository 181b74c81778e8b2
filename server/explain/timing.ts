// The period, frequency or time-out that a peripheral's registers give it.
import { formatDuration, formatFrequency } from '../../toolchain/project';
import {
  CARRIER_EXTRA_TICKS,
  fieldMask,
  fieldNamed,
  fieldValue,
  peripheralWith,
  WATCHDOG_OFF,
  type ControlRegister,
  type Device,
  type PeripheralOf,
} from '../../chip';

/** The value of a register, where at least the bits of `mask` are known. */
export type Known = (register: ControlRegister, mask: number) => number | undefined;

export interface Timing {
  text: string;
  /** The assumptions about the registers that it comes from. */
  assumed: string[];
}

interface Settings {
  /** Seconds. */
  tick: number;
  /** A field of the control register. */
  field(name: string): number | undefined;
  data(register: ControlRegister): number | undefined;
}

const COUNTER_TICKS = 256;

/** What follows from a write to `written`, where all that decides it is known. */
export function timingOf(
  device: Device,
  written: ControlRegister,
  known: Known,
  clockHz: number,
): Timing | undefined {
  const unit = peripheralWith(device, written);
  if (!unit || !('dividers' in unit)) return undefined;
  const assumed: string[] = [];
  const read: Known = (register, mask) => {
    const owner = register === unit.control && register !== written ? `in ${register.name}, ` : '';
    if (register.assumed) assumed.push(owner + register.assumed);
    return known(register, mask);
  };
  const field = (name: string): number | undefined => {
    const named = fieldNamed(unit.control, name);
    const byte = read(unit.control, fieldMask(named));
    return byte && fieldValue(named, byte);
  };
  // A code past the dividers selects another clock than a share of the oscillator's.
  const divider = unit.dividers.at(field('clock') ?? Infinity);
  if (!divider) return undefined;

  const settings: Settings = { tick: divider / clockHz, field, data: (register) => read(register, 0xff) };
  const describe = (): string | undefined => {
    switch (unit.kind) {
      case 'clock':
        return `CPU clock ${formatFrequency(clockHz / divider)}`;
      case 'basic-timer':
        return field('watchdog') === WATCHDOG_OFF
          ? undefined
          : `time-out ${formatDuration(COUNTER_TICKS * settings.tick)}`;
      case 'timer':
        return timerPeriod(unit, settings);
      case 'carrier':
        return written === unit.control && !field('run') ? undefined : carrier(unit, settings);
    }
  };
  const text = describe();
  return text ? { text, assumed } : undefined;
}

function timerPeriod(timer: PeripheralOf<'timer'>, { tick, field, data }: Settings): string | undefined {
  const mode = timer.modes.at(field('mode') ?? Infinity);
  const bytes = timer.data.map(data);
  const value = bytes.every((byte) => byte !== undefined)
    ? bytes.reduce((high, low) => (high << 8) | low)
    : undefined;
  if (mode === 'pwm')
    return period(COUNTER_TICKS * tick) + (value === undefined ? '' : `, ${duty(value / COUNTER_TICKS)}`);
  return mode === 'interval' && value !== undefined ? period((value + 1) * tick) : undefined;
}

/** The data registers are often loaded while the counter is stopped, and its mode bit then says nothing. */
function carrier({ phases }: PeripheralOf<'carrier'>, { tick, field, data }: Settings): string | undefined {
  const [values, startsHigh] = [phases.map(data), field('CAOF')];
  const repeats = field('run') === 0 ? 1 : field('mode');
  if (!values.every((value) => value !== undefined) || startsHigh === undefined || repeats === undefined)
    return undefined;
  if (values.includes(0)) return 'no carrier, as a phase of 00H never ends';
  const lengths = values.map((value) => (value + CARRIER_EXTRA_TICKS) * tick);
  const [low, high] = startsHigh ? lengths.toReversed() : lengths;
  return repeats
    ? `carrier ${formatFrequency(1 / (low + high), 5)}, ${duty(high / (low + high))}`
    : `one pulse, ${formatDuration(low)} low and ${formatDuration(high)} high`;
}

function period(seconds: number): string {
  return `period ${formatDuration(seconds)} (${formatFrequency(1 / seconds)})`;
}

function duty(share: number): string {
  return `duty ${Number((share * 100).toFixed(1))}%`;
}
