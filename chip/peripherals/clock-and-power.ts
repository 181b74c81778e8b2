import { field, quiet, reserved } from '../fields';
import { register, type ControlRegister, type Place } from '../register';
import { clockNames, UNLOCK_KEY, type PeripheralBase } from './peripheral';

const UNIT = 'Clock and power';

/** The divider between the oscillator and the CPU. */
export interface Clock extends PeripheralBase {
  kind: 'clock';
  control: ControlRegister;
  /** Oscillator periods in a CPU clock, by the control's `clock` field. */
  dividers: readonly number[];
}

/** The lock on STOP, and the low-voltage detector, whose levels come from the smart option. */
export interface Power extends PeripheralBase {
  kind: 'power';
  stopControl: ControlRegister;
  lowVoltage: ControlRegister;
  /** The absolute maximum of the supply. */
  maxVolts: number;
}

export function clock({ lacksSubClock = false } = {}): Clock {
  const dividers = [16, 8, 2, 1];
  const source = field('source', [2, 0], 'Keep these bits 0', {
    0b101: reserved('sub-clock, which this chip lacks'),
    otherwise: quiet('no effect'),
  });
  const control = register(UNIT, 'CLKCON', 0xd4, {
    title: 'CPU clock control',
    doc: 'Divides the oscillator for the CPU, which starts at its slowest. The timers do not depend on it.',
    fields: [
      field('clock', [4, 3], 'The CPU clock', clockNames(dividers)),
      ...(lacksSubClock ? [source] : []),
    ],
  });
  return { kind: 'clock', name: 'Clock', registers: [control], control, dividers };
}

export function power(at: { stopControl: Place; lowVoltage: Place }, maxVolts: number): Power {
  const stopControl = register(UNIT, 'STOPCON', at.stopControl, {
    title: 'STOP unlock',
    doc: 'Write 0A5H just before each STOP; without it the instruction does not stop the chip.',
    assumed: 'waking clears it, and a refused STOP acts as NOP',
    access: 'write',
    fields: [
      field('key', [7, 0], 'Whether STOP works', { [UNLOCK_KEY]: 'STOP allowed', otherwise: 'STOP refused' }),
    ],
  });
  const low = 'VDD is under 2.3 V (2.15 V with the 4 MHz option)';
  const lowVoltage = register(UNIT, 'LVDCON', at.lowVoltage, {
    title: 'Low-voltage flag',
    doc: 'Warns of a flat battery before the chip shuts down.',
    assumed: 'its levels, that it follows the supply whatever is written, and that it raises no interrupt',
    reset: '-------0',
    fields: [field('low', 0, low, ['supply good', 'supply low'])],
  });
  return {
    kind: 'power',
    name: 'Power',
    registers: [stopControl, lowVoltage],
    stopControl,
    lowVoltage,
    maxVolts,
  };
}
