import type { InterruptSource } from '../interrupts';
import type { ControlRegister } from '../register';

/** What peripherals of all kinds have. */
export interface PeripheralBase {
  name: string;
  registers: readonly ControlRegister[];
  interruptSources?: readonly InterruptSource[];
}

/** A line inside the chip, such as a timer's output. The peripherals that name the same one are connected. */
export type SignalName = string;

/** What STOPCON and FMUSR must hold to allow their operation. */
export const UNLOCK_KEY = 0xa5;

export function clockNames(dividers: readonly number[]): string[] {
  return dividers.map((divider) => (divider === 1 ? 'fOSC' : `fOSC/${divider}`));
}
