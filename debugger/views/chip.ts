// What the Chip view shows, as plain data: what stays the same for a whole run, and what holds at this moment.
import {
  fieldBits,
  fieldValue,
  hex,
  memoryAt,
  pinName,
  pinsOf,
  spaceRanges,
  SYSTEM_START,
  type ControlRegister,
  type Device,
  type Field,
  type Location,
  type Space,
} from '../../chip';
import type { Level, Mode } from '../../emulator';
import { DebugError } from '../errors';
import { evaluate } from '../expressions/evaluate';
import { locationText, workingLocation } from '../expressions/spaces';
import { locationsOf } from '../expressions/value';
import { labelAndOffset, labelAt, statementAt } from '../source-map';
import type { Target } from '../target';
import { interruptTable, type InterruptRow } from './interrupt-table';
import { nameOfLocation } from './locations';
import { stackBytes } from './stack';
import { watchRow } from './watch';

export interface ChipDescription {
  device: string;
  clockHz: number;
  /** Every address of the register file at which there is a register. */
  registers: (Location & { name?: string; title?: string })[];
  /** The flash, and any executable RAM. */
  memory: { first: number; last: number }[];
}

/** A byte's value, with 100H added while any of its bits has never been written. */
export type Content = number;

/** The parts of the state that are wanted only while they are on screen. */
export interface ChipQuery {
  selected?: Location;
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
  bank: number;
  pointers: Record<'SPL' | 'RP0' | 'RP1', Content>;
  outputs: { pin: string; level: Level }[];
  /** In the order of the description. */
  registers: Content[];
  /** Where R0 to R15 are. */
  working: Location[];
  stack: { location: Location; role?: string }[];
  interrupts: InterruptRow[];
  selected?: ByteDetails;
  memoryRows: { first: number; bytes: Content[]; labels: (string | null)[] }[];
  watches: { text: string; isError?: boolean; isPlace?: boolean }[];
}

export interface ByteDetails {
  expression: string;
  name?: string;
  content: Content;
  /** What the byte is, in a few words. */
  title?: string;
  doc?: string;
  fields: {
    name: string;
    bits: string;
    doc: string;
    value: number;
    isReadOnly: boolean;
    /** By value, where the values have names. */
    meanings: string[];
  }[];
}

const registerSpaces: Space[] = ['prime', 'set1', 'bank0', 'bank1', 'set2'];

function series<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

function registerLocations(device: Device): Location[] {
  const holdsRegister = (location: Location): boolean =>
    location.space === 'set2' ||
    location.address < SYSTEM_START ||
    !device.isFullyKnown ||
    device.registers.at(location) !== undefined;
  return registerSpaces
    .flatMap((space) => {
      const { first, last } = spaceRanges[space];
      return series(last - first + 1, (index) => ({ space, address: first + index }));
    })
    .filter(holdsRegister);
}

export function describeChip(target: Target): ChipDescription {
  const { device, clockHz } = target.machine.setup;
  return {
    device: device.name,
    clockHz,
    registers: registerLocations(device).map((location) => ({
      ...location,
      name: nameOfLocation(location, target),
      title: device.registers.at(location)?.title,
    })),
    memory: [
      { first: 0, last: device.flashSize - 1 },
      { first: device.ramStart, last: spaceRanges.code.last },
    ].filter(({ first, last }) => first <= last),
  };
}

export function chipState(target: Target, { selected, memoryRows = [], watches = [] }: ChipQuery): ChipState {
  const { machine, program } = target;
  const { device } = machine.setup;
  const { FLAGS, SPL, RP0, RP1 } = device.core;
  const { mode, seconds, cycles, pc, bank } = machine;
  const content = (location: Location): Content => contentOf(location, target);
  return {
    mode,
    seconds,
    cycles,
    bank,
    pc: { address: pc, size: statementAt(program, pc)?.size ?? 1, label: labelAndOffset(program, pc) },
    flags: FLAGS.fields
      .filter(({ name }) => name !== 'BA')
      .map((field) => ({ name: field.name, doc: field.doc, isSet: valueOf(field, FLAGS, target) === 1 })),
    pointers: { SPL: content(SPL.location), RP0: content(RP0.location), RP1: content(RP1.location) },
    outputs: pinsOf(device, machine.setup.package)
      .filter((pin) => machine.pin(pin).direction === 'output')
      .map((pin) => ({ pin: pinName(pin), level: machine.pin(pin).level })),
    registers: registerLocations(device).map(content),
    working: series(16, (number) => workingLocation(number, machine)),
    stack: stackBytes(target),
    interrupts: interruptTable(target),
    selected: selected && detailsOf(selected, target),
    memoryRows: memoryRows.map((first) => ({
      first,
      bytes: series(16, (index) => content({ space: 'code', address: first + index })),
      labels: series(16, (index) => labelAt(program, first + index) ?? null),
    })),
    watches: watches.map((expression) => watch(expression, target)),
  };
}

/** The byte that an expression names. A number or a label is an address in program memory. */
export function locate(expression: string, target: Target): Location {
  const { subject, value } = evaluate(expression, target);
  const location = locationsOf(subject)[0] ?? { space: 'code', address: Math.trunc(value) };
  const { device } = target.machine.setup;
  if (location.space !== 'code' || memoryAt(device, location.address)) return location;
  throw new DebugError(`The ${device.name} has no program memory at ${hex(location.address, 4)}`);
}

function contentOf(location: Location, { machine }: Target): Content {
  return machine.peek(location) + (machine.isInitialised(location) ? 0 : 0x100);
}

function valueOf(field: Field, { location }: ControlRegister, { machine }: Target): number {
  return fieldValue(field, machine.peek(location));
}

function detailsOf(location: Location, target: Target): ByteDetails {
  const register = target.program.device.registers.at(location);
  return {
    expression: locationText(location),
    name: nameOfLocation(location, target),
    content: contentOf(location, target),
    title: register && `${register.title}${register.isModelled ? '' : ' (not modelled: plain storage)'}`,
    doc: register?.doc,
    fields: (register?.fields ?? []).map((field) => ({
      name: field.name,
      bits: fieldBits(field),
      doc: field.doc,
      value: valueOf(field, register!, target),
      isReadOnly: field.access === 'read' || register!.access === 'read',
      meanings: meaningsOf(field),
    })),
  };
}

function meaningsOf({ high, low, values, otherwise }: Field): string[] {
  if (Object.keys(values).length === 0) return [];
  return series(2 ** (high - low + 1), (value) => (values[value] ?? otherwise)?.meaning ?? '');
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
