// What a peripheral's model is given, and what it gives.
import type { Device, PeripheralOf, TimerMode } from '../../chip';
import type { FaultLog } from '../faults';
import type { Interrupts } from '../interrupts';
import type { Power, Powered } from '../power';
import type { ProgramMemory } from '../program-memory';
import type { RegisterFile } from '../register-file';
import type { Scheduled, Scheduler } from '../scheduler';
import type { State } from '../state';
import type { Watchpoints } from '../watchpoints';
import type { Signals } from './signals';

/** Each model picks the few of these that it uses. */
export interface Parts {
  setup: { device: Device; package?: number; clockHz: number };
  state: State;
  registers: RegisterFile;
  scheduler: Scheduler;
  interrupts: Interrupts;
  power: Power;
  signals: Signals;
  memory: ProgramMemory;
  watchpoints: Watchpoints;
  faults: FaultLog;
}

/** A model hooks its registers as it is made, and has those of these methods that it needs. */
export interface Model extends Scheduled, Powered {
  status?(): PeripheralStatus;
}

/** What a peripheral's registers add up to. `unit` is the heading that they are listed under. */
export type PeripheralStatus = { unit: string } & (
  | { kind: 'clock'; cpuHz: number }
  /** The time is absent while the watchdog is off. */
  | { kind: 'basic-timer'; watchdogSecondsLeft?: number }
  | TimerStatus
  | CarrierStatus
  | { kind: 'flash'; hardLocked: boolean }
);

export interface TimerStatus {
  kind: 'timer';
  timer: PeripheralOf<'timer'>;
  mode: TimerMode;
  /** Absent where the clock is a pin, or a Counter A that gives none. */
  tickSeconds?: number;
  /** From one start at zero to the next: a match in interval mode, otherwise an overflow. */
  periodSeconds?: number;
  /** The compare buffer, which may lag behind the data register. */
  compare: number;
  /** The share of the period that the output is high, in PWM mode. */
  duty?: number;
}

export interface CarrierStatus {
  kind: 'carrier';
  running: boolean;
  repeats: boolean;
  /** Whether the port lets it through to the infrared pin. */
  onPin: boolean;
  /** Both absent while a data register holds 00H, which gives a steady level. */
  hz?: number;
  duty?: number;
}

export function secondsOf(periods: number, clockHz: number): number | undefined {
  return periods < Infinity ? periods / clockHz : undefined;
}
