import { ERASED, smartOptionsOf, type Device, type Location, type Pin, type SmartOptions } from '../chip';
import { cellCount } from './cells';
import { FRAME_SIZE, MAX_FRAMES } from './cpu/frames';
import type { Fault } from './faults';

/** `starting` is the wait for the oscillator to settle; `waiting` is WFI or a flash operation. */
export type Mode = 'starting' | 'running' | 'waiting' | 'idle' | 'stop' | 'backup';

export type Level = 0 | 1 | 'z';

/** Something that the outside does to the chip. It lasts until another input undoes it. */
export type Input =
  | { kind: 'pin'; pin: Pin; level: Level }
  | { kind: 'reset-pin'; level: Level }
  | { kind: 'supply'; volts: number }
  | { kind: 'switch'; from: Pin; to: Pin | 'VSS'; closed: boolean }
  /** Takes the name of one of the device's requestable sources. */
  | { kind: 'interrupt'; source: string }
  /** Assigns the bits of `mask` as hardware would, so also those that a program cannot set. */
  | { kind: 'set'; location: Location; mask: number; value: number }
  /** Those bits of a register always read as `value`, or without one, as they are again. */
  | { kind: 'hold'; location: Location; mask: number; value?: number };

export interface ScheduledInput {
  time: number;
  input: Input;
  /** Where it comes again and again: the next time, before rounding, and the period. */
  repeats?: { next: number; period: number };
}

/** Each is a set of pins, with bit n for pin n. */
export interface PinState {
  outputs: number;
  pushPull: number;
  pullUps: number;
  fallingEdge: number;
  risingEdge: number;
  drivenLow: number;
  drivenHigh: number;
  /** The outcome. A pin in neither set floats. */
  low: number;
  high: number;
}

/**
 * All that changes in a run, apart from program memory. Times are oscillator periods. The items of its lists
 * are never changed, so that copies can share them.
 */
export interface State {
  time: number;
  cycles: number;
  instructions: number;
  /** Oscillator periods in a CPU clock. */
  cpuDivider: number;
  pc: number;
  /** Where the instruction under way starts, or else the last one. -1 after a reset. */
  instructionAddress: number;
  /** FLAGS', the copy that a fast interrupt makes. */
  savedFlags: number;
  /** The bytes of the general registers, and the marks of all. */
  cells: Int32Array;
  /** The bytes of the control registers, by cell. */
  io: Uint8Array;

  frames: Float64Array;
  depth: number;
  /** The frames of each task that is switched out, with the SPL that resumes it. */
  waitingTasks: { level: number; rows: readonly (readonly number[])[] }[];
  /** What the program last read from SPL, and the count of the instruction that did. */
  stackSaved: { level: number; by: number };
  /** Tells an SPL of 00H that was reached by pushing from the 00H of an empty stack. */
  stackIsFull: boolean;
  /** Which of the program's variables the stack lives in, or -1. */
  stackRoom: number;

  mode: Mode;
  modeSince: number;
  timeIn: Record<Mode, number>;
  /** When the wait for the oscillator or the flash ends. */
  resumeAt: number;
  /** When a reset came that the instruction under way has yet to give way to. */
  resetAt: number;
  resets: number;
  options: SmartOptions;
  resetPin: Level;
  volts: number;
  /** The supply when STOP began, and whether it has since dipped far enough for the power-on reset. */
  stopVolts: number;
  hasDipped: boolean;
  isHeldInReset: boolean;
  hardLocked: boolean;

  /** How far the peripherals have been brought. */
  syncedAt: number;
  /** By the number of an interrupt source: 1 while its hidden flag is set. */
  hiddenFlags: Uint8Array;
  /** The numbers of the sources that an input has requested, and the CPU has yet to take. */
  requests: number[];
  holds: { cell: number; mask: number; value: number }[];
  /** Each peripheral's own, by its name. */
  peripherals: Record<string, object>;
  pins: PinState;
  /** Each closed switch as the set of its two ends. */
  switches: number[];

  /** Earliest first. */
  inputs: ScheduledInput[];
  faults: Fault[];
  /** How many of them a run has stopped for, or gone past. */
  faultsPassed: number;
  /** The last address of empty memory that the CPU came to, so that a slide through it is one fault. */
  lastEmptyFetch: number;
}

const DEFAULT_VOLTS = 3;

/** As the power comes on, before the reset. */
export function createState(device: Device): State {
  return {
    time: 0,
    cycles: 0,
    instructions: 0,
    cpuDivider: 1,
    pc: 0,
    instructionAddress: -1,
    savedFlags: 0,
    cells: new Int32Array(cellCount(device)),
    io: new Uint8Array(cellCount(device)),
    frames: new Float64Array(MAX_FRAMES * FRAME_SIZE),
    depth: 0,
    waitingTasks: [],
    stackSaved: { level: -1, by: 0 },
    stackIsFull: false,
    stackRoom: -1,
    mode: 'starting',
    modeSince: 0,
    timeIn: { starting: 0, running: 0, waiting: 0, idle: 0, stop: 0, backup: 0 },
    resumeAt: Infinity,
    resetAt: Infinity,
    resets: 0,
    options: smartOptionsOf(device, () => ERASED),
    resetPin: 'z',
    volts: DEFAULT_VOLTS,
    stopVolts: DEFAULT_VOLTS,
    hasDipped: false,
    isHeldInReset: false,
    hardLocked: false,
    syncedAt: 0,
    hiddenFlags: new Uint8Array(device.requestableSources.length),
    requests: [],
    holds: [],
    peripherals: {},
    pins: {
      outputs: 0,
      pushPull: 0,
      pullUps: 0,
      fallingEdge: 0,
      risingEdge: 0,
      drivenLow: 0,
      drivenHigh: 0,
      low: 0,
      high: 0,
    },
    switches: [],
    inputs: [],
    faults: [],
    faultsPassed: 0,
    lastEmptyFetch: -1,
  };
}

/** Makes a peripheral's own record part of every snapshot. */
export function addPeripheralState<Own extends object>(
  state: State,
  { name }: { name: string },
  own: Own,
): Own {
  return (state.peripherals[name] = own);
}

export function oscillates({ mode }: State): boolean {
  return mode !== 'stop' && mode !== 'backup';
}

/** Takes the sets of the low and the high pins. */
export function levelIn(low: number, high: number, pin: Pin): Level {
  return (low >> pin) & 1 ? 0 : (high >> pin) & 1 ? 1 : 'z';
}

export function cloneState<T>(value: T): T {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return (value as unknown[]).slice() as T;
  if (typeof value !== 'object') return value;
  const clone = { ...value };
  for (const key in clone) clone[key] = cloneState(clone[key]);
  return clone;
}

/** Fills the target's records and typed arrays in place, because the chip's units hold on to them. */
export function copyState<T extends object>(target: T, source: T): T {
  for (const key in source) {
    const value = source[key];
    if (Array.isArray(value)) target[key] = value.slice() as typeof value;
    else if (ArrayBuffer.isView(value)) (target[key] as Int32Array).set(value as unknown as Int32Array);
    else if (typeof value === 'object') copyState(target[key] as object, value as object);
    else target[key] = value;
  }
  return target;
}
