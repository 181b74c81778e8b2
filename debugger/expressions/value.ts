import { hex, memoryAt, type ControlRegister, type Field, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';

/** A plain number. Its `sort` decides how it is shown. */
export interface Amount {
  kind: 'number';
  number: number;
  sort?: 'code-address' | 'truth' | 'cycles' | 'seconds' | 'fraction';
  /** What it is the address of, where it came from a `#`. */
  addressOf?: Location;
}

/** A byte, or a word with its high byte first. */
export interface Cell {
  kind: 'cell';
  locations: Location[];
}

export interface Bits {
  kind: 'bits';
  locations: Location[];
  high: number;
  low: number;
  field?: Field;
}

/** As a number it is its first byte, as an array's name is to an instruction. */
export interface Range {
  kind: 'range';
  locations: Location[];
  /** A whole bank is summed up by its registers' names, since it has gaps. */
  isBank?: boolean;
}

/** What an expression names. Places hold no content: they are read when it is needed. */
export type Value = Amount | Cell | Bits | Range | { kind: 'pc' };

export function amount(number: number, sort?: Amount['sort']): Amount {
  return { kind: 'number', number, sort };
}

export function addressOf(location: Location, number = location.address): Amount {
  return { kind: 'number', number, addressOf: location };
}

export function cell(...locations: Location[]): Cell {
  return { kind: 'cell', locations };
}

export function bitsOf({ location }: ControlRegister, field: Field): Bits {
  return { kind: 'bits', locations: [location], high: field.high, low: field.low, field };
}

/** The byte that the value is, if it is one. */
export function byteOf(value: Value): Location | undefined {
  return value.kind === 'cell' && value.locations.length === 1 ? value.locations[0] : undefined;
}

export function locationsOf(value: Value): Location[] {
  return 'locations' in value ? value.locations : [];
}

export function read(value: Value, machine: Machine): number {
  switch (value.kind) {
    case 'number':
      return value.number;
    case 'pc':
      return machine.pc;
    case 'range':
      return machine.peek(value.locations[0]);
    case 'cell':
      return readBytes(value.locations, machine);
    case 'bits':
      return (readBytes(value.locations, machine) >> value.low) % 2 ** widthOf(value);
  }
}

/** In bits. A plain number is as wide as the byte, word or double word that holds it. */
export function widthOf(value: Value): number {
  switch (value.kind) {
    case 'number':
      if (value.sort === 'code-address') return 16;
      return [8, 16].find((width) => fits(value.number, width)) ?? 32;
    case 'pc':
      return 16;
    case 'range':
      return 8;
    case 'cell':
      return 8 * value.locations.length;
    case 'bits':
      return value.high - value.low + 1;
  }
}

export function write(place: Value, number: number, machine: Machine, text: string): void {
  const changes = bitsToWrite(place, number, machine, text);
  if (place.kind === 'pc') machine.pc = number;
  const bytes = changes.map(({ location, mask, value }) => (machine.peek(location) & ~mask) | value);
  changes.forEach(({ location }, index) => machine.write(location, bytes[index]));
}

/** What an assignment comes to, byte by byte. A range is filled with the number. `text` names the place in errors. */
export function bitsToWrite(
  place: Value,
  number: number,
  machine: Machine,
  text: string,
): { location: Location; mask: number; value: number }[] {
  if (place.kind === 'number')
    throw new ExpressionError(
      `${text} is a value, not a place to assign to`,
      'assign to a register, as in R0 = 5 or reg[30H] = 5',
    );
  const width = widthOf(place);
  if (!Number.isInteger(number) || !fits(number, width)) {
    throw new ExpressionError(
      `${number} does not fit in the ${width === 1 ? 'bit' : `${width} bits`} of ${text}`,
      `write a whole number from 0 to ${hex(2 ** width - 1)}`,
    );
  }
  const locations = locationsOf(place);
  const { device } = machine.setup;
  const hole = locations.find(({ space, address }) => space === 'code' && !memoryAt(device, address));
  if (hole)
    throw new ExpressionError(
      `The ${device.name} has no memory at ${hex(hole.address, 4)}`,
      `write an address below ${hex(device.flashSize, 4)}`,
    );
  const low = place.kind === 'bits' ? place.low : 0;
  return locations.map((location, index) => {
    const shift = place.kind === 'range' ? 0 : 8 * (locations.length - 1 - index);
    const mask = (((2 ** width - 1) << low) >> shift) & 0xff;
    return { location, mask, value: ((number << low) >> shift) & mask };
  });
}

function readBytes(locations: Location[], machine: Machine): number {
  return locations.reduce((high, location) => (high << 8) | machine.peek(location), 0);
}

/** Signed or unsigned, where it is a byte or more. */
function fits(number: number, width: number): boolean {
  return number >= (width < 8 ? 0 : -(2 ** (width - 1))) && number < 2 ** width;
}
