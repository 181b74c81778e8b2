import {
  SYSTEM_START,
  cpuRegisters,
  directLocation,
  fieldMask,
  fieldNamed,
  hex,
  indirectLocation,
  UPPER_START,
} from '../chip';
import type { ControlRegister, Device, Location, RegisterField } from '../chip';

// A cell is the emulator's index for one byte of the register file. Prime and set 2 come first, so that a
// pointer's value is its own cell. Set 1 with bank 0 follows, then bank 1, and then any further pages.
const SET1_OFFSET = 0x100 - UPPER_START;
/** Any control address may be banked. */
export const BANK_SIZE = 0x100 - SYSTEM_START;
export const FIRST_CONTROL = SYSTEM_START + SET1_OFFSET;
/** The cells of a chip that has one page. */
export const CELL_COUNT = FIRST_CONTROL + 2 * BANK_SIZE;
const PAGES_OFFSET = CELL_COUNT - 0x100;

export function cellCount({ layout }: Device): number {
  return PAGES_OFFSET + 0x100 * layout.pages;
}

/**
 * What a cell holds above its byte. Any mark makes it larger than FFH, so a single comparison tells the CPU
 * that an access needs a closer look.
 */
export const Mark = {
  /** One bit for each bit of the byte that has no defined value. */
  undefinedBits: 0xff00,
  /** Those bits came from floating pins, rather than from a register that was never written. */
  floating: 1 << 16,
  /** On a port's value: none of its floating pins has been seen to. */
  untended: 1 << 17,
  /** The undefined bits are a copy that the program has put aside, to load it back later. */
  saved: 1 << 18,
  /** A control register, whose byte is in `io`, or an unmapped address among them. */
  control: 1 << 19,
  readWatch: 1 << 20,
  writeWatch: 1 << 21,
  /** Some of its bits always read the same. */
  held: 1 << 22,
} as const;

export const WATCH_MARKS = Mark.readWatch | Mark.writeWatch;

export function undefinedBitsOf(content: number): number {
  return (content & Mark.undefinedBits) >> 8;
}

/** The cell of a prime or set 1 address while bank 0 is selected. */
export function directCell(address: number): number {
  return address < UPPER_START ? address : address + SET1_OFFSET;
}

export function cellAt({ space, address }: Location): number {
  if (address > 0xff) return PAGES_OFFSET + address;
  if (space === 'set2') return address;
  return directCell(address) + (space === 'bank1' ? BANK_SIZE : 0);
}

export function locationOf(device: Device, cell: number): Location {
  if (cell <= 0xff) return indirectLocation(device, cell);
  if (cell >= CELL_COUNT)
    return indirectLocation(device, (cell - PAGES_OFFSET) & 0xff, (cell - PAGES_OFFSET) >> 8);
  const bank = cell < FIRST_CONTROL + BANK_SIZE ? 0 : 1;
  return directLocation(device, cell - SET1_OFFSET - bank * BANK_SIZE, bank);
}

export function cellOf({ location }: ControlRegister): number {
  return cellAt(location);
}

/** For messages: "IMR", "register 40H", "set 2 register 0C0H". */
export function describeCell(device: Device, cell: number): string {
  const location = locationOf(device, cell);
  const { space, address } = location;
  const area = space === 'prime' || !device.layout.hasSet2 ? '' : space.replace(/\d/, ' $& ');
  const page = address > 0xff ? ` of page ${address >> 8}` : '';
  return device.registers.at(location)?.name ?? `${area}register ${hex(address & 0xff)}${page}`;
}

/** A named field of a control register. */
export class Bits {
  readonly cell: number;
  readonly mask: number;
  private readonly low: number;

  constructor({ register, field }: RegisterField) {
    this.cell = cellOf(register);
    this.mask = fieldMask(field);
    this.low = field.low;
  }

  static named(register: ControlRegister, name: string): Bits {
    return new Bits({ register, field: fieldNamed(register, name) });
  }

  /** By the fields' names. */
  static allOf(register: ControlRegister): Record<string, Bits> {
    return Object.fromEntries(register.fields.map((field) => [field.name, new Bits({ register, field })]));
  }

  read(io: Uint8Array): number {
    return this.of(io[this.cell]);
  }

  of(byte: number): number {
    return (byte & this.mask) >> this.low;
  }

  write(io: Uint8Array, value: number): void {
    io[this.cell] = (io[this.cell] & ~this.mask) | (value << this.low);
  }
}

const cpuCells = ['FLAGS', 'RP0', 'RP1', 'SPL', 'IPH', 'IPL'] as const;
export const [FLAGS, RP0, RP1, SPL, IPH, IPL] = cpuCells.map((name) => cellOf(cpuRegisters[name]));
