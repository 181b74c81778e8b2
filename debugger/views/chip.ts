// What the Chip view shows, as plain data: what stays the same for a whole run, and what holds at this moment.
import {
  directLocation,
  fieldValue,
  hex,
  locationsIn,
  memoryAt,
  pinName,
  pinsOf,
  sameLocation,
  spaceRanges,
  type ControlRegister,
  type Device,
  type Location,
} from '../../chip';
import type { Machine, Level, Mode } from '../../emulator';
import { DebugError } from '../errors';
import { evaluate, type Evaluation } from '../expressions/evaluate';
import { isMapped, workingLocation } from '../expressions/spaces';
import { locationsOf } from '../expressions/value';
import { labelAndOffset, labelAt, statementAt } from '../source-map';
import type { Target } from '../target';
import { buffersOf } from './buffers';
import { interruptTable, type InterruptRow } from './interrupt-table';
import { nameOfLocation } from './locations';
import { peripheralRows } from './peripherals';
import { stackBytes } from './stack';
import { watchRow } from './watch';

export interface ChipDescription {
  /** Every byte of the register file, and the variable or the control register that it is. */
  bytes: { location: Location; name?: string; register?: ControlRegister }[];
  /** The flash, and any executable RAM. */
  memory: { first: number; last: number }[];
}

/** A byte's value, with 100H added while any of its bits has never been written. */
export type Content = number;

/** What the user has chosen to see. */
export interface ChipQuery {
  /** The first addresses of rows of 16 bytes in program memory. */
  memoryRows?: number[];
  watches?: string[];
}

export interface ChipState {
  mode: Mode;
  seconds: number;
  cycles: number;
  pc: { address: number; size: number; label?: string };
  flags: { name: string; doc: string; isSet: boolean }[];
  /** Absent where the chip has no banks. */
  bank?: number;
  pointers: Record<'SPL' | 'RP0' | 'RP1', Content | undefined>;
  outputs: { pin: string; level: Level }[];
  /** In the order of the description. */
  bytes: Content[];
  /** Where R0 to R15 are. */
  working: Location[];
  stack: { location: Location; role?: string }[];
  holds: Machine['holds'];
  interrupts: InterruptRow[];
  /** What each peripheral is doing, in the order of the data sheet. */
  units: { name: string; text: string }[];
  memoryRows: { first: number; bytes: Content[]; labels: (string | null)[] }[];
  watches: { text: string; isError?: boolean; isPlace?: boolean }[];
}

function series<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

function registerLocations(device: Device): Location[] {
  return (['prime', 'set1', 'bank0', 'bank1', 'set2'] as const)
    .flatMap((space) => locationsIn(device, space))
    .filter((location) => isMapped(location, device));
}

export function describeChip(target: Target): ChipDescription {
  const { device } = target.program;
  const buffers = buffersOf(target.program).map(({ name, expression }) => ({
    name,
    start: locate(expression, target),
  }));
  const nameOf = (location: Location): string | undefined => {
    const buffer = buffers.find(({ start }) => sameLocation(start, location));
    return nameOfLocation(location, target) ?? (buffer && `start of ${buffer.name}`);
  };
  return {
    bytes: registerLocations(device).map((location) => ({
      location,
      name: nameOf(location),
      register: device.registers.at(location),
    })),
    memory: [
      { first: 0, last: device.flashSize - 1 },
      { first: device.ramStart, last: spaceRanges.code.last },
    ].filter(({ first, last }) => first <= last),
  };
}

export function chipState(target: Target, { memoryRows = [], watches = [] }: ChipQuery): ChipState {
  const { machine, program } = target;
  const { device } = machine.setup;
  const { FLAGS, SPL, RP0, RP1 } = device.core;
  const { mode, seconds, cycles, pc, bank } = machine;
  const content = (location: Location): Content =>
    machine.peek(location) + (machine.isInitialised(location) ? 0 : 0x100);
  return {
    mode,
    seconds,
    cycles,
    bank: device.layout.banked.size > 0 ? bank : undefined,
    pc: { address: pc, size: statementAt(program, pc)?.size ?? 1, label: labelAndOffset(program, pc) },
    flags: FLAGS.fields
      .filter(({ name }) => name !== 'BA')
      .map((field) => ({
        name: field.name,
        doc: field.doc,
        isSet: fieldValue(field, content(FLAGS.location)) === 1,
      })),
    pointers: {
      SPL: content(SPL.location),
      RP0: RP0 && content(RP0.location),
      RP1: RP1 && content(RP1.location),
    },
    outputs: pinsOf(device, machine.setup.package)
      .filter((pin) => machine.pin(pin).direction === 'output')
      .map((pin) => ({ pin: pinName(pin), level: machine.pin(pin).level })),
    bytes: registerLocations(device).map(content),
    working: series(16, (number) => workingLocation(number, machine)),
    stack: stackBytes(target),
    holds: machine.holds,
    interrupts: interruptTable(target),
    units: peripheralRows(target).map(({ name, text }) => ({ name, text })),
    memoryRows: memoryRows.map((first) => ({
      first,
      bytes: series(16, (index) => content({ space: 'code', address: first + index })),
      labels: series(16, (index) => labelAt(program, first + index) ?? null),
    })),
    watches: watches.map((expression) => watch(expression, target)),
  };
}

/** The byte that an expression names. A number is an address: in program memory, unless a register is meant. */
export function locate(expression: string, target: Target, meansRegister = false): Location {
  const { subject, value } = evaluateAddress(expression, target);
  const address = Math.trunc(value);
  const isRegister = meansRegister && expression.toUpperCase() !== 'PC' && address >= 0 && address <= 0xff;
  const location =
    locationsOf(subject)[0] ??
    (isRegister
      ? directLocation(target.program.device, address, target.machine.bank)
      : { space: 'code', address });
  const { device } = target.program;
  if (location.space !== 'code' || memoryAt(device, location.address)) return location;
  throw new DebugError(`The ${device.name} has no program memory at ${hex(location.address, 4)}`);
}

/** Bare digits are hex, as the grids show them, unless they spell a name. */
function evaluateAddress(text: string, target: Target): Evaluation {
  const digits = /^([\da-f]+)h?$/i.exec(text)?.[1];
  try {
    if (!digits || !/^\d/.test(digits)) return evaluate(text, target);
  } catch (error) {
    if (!digits) throw error;
  }
  return evaluate(`0${digits}H`, target);
}

function watch(expression: string, target: Target): ChipState['watches'][number] {
  try {
    const { text, value } = watchRow(expression, target);
    return { text, isPlace: value?.subject.kind !== 'number' };
  } catch (error) {
    if (!(error instanceof DebugError)) throw error;
    return { text: error.message, isError: true };
  }
}
