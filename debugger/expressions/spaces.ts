import {
  directLocation,
  hex,
  indirectLocation,
  isInRegisterFile,
  memoryAt,
  sameLocation,
  spaceRangeOn,
  spaceRanges,
  SYSTEM_START,
  UPPER_START,
  type Bank,
  type Device,
  type Location,
  type Space,
} from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';

/** What can be subscripted in an expression, and read as memory. */
export interface AddressSpace {
  doc: string;
  /** Its addresses on page 0, or nothing where the chip lacks it. */
  rangeOn(device: Device): { first: number; last: number } | undefined;
  /** Whether the upper byte of an address picks a register page. */
  isPaged?: boolean;
  locate(address: number, machine: Machine): Location;
}

export function workingLocation(number: number, machine: Machine): Location {
  return machine.operandLocation(UPPER_START + number);
}

/** What a direct operand reaches now, but on the page that the upper byte gives, whichever is selected. */
export function operandLocation(address: number, machine: Machine): Location {
  const byte = address & 0xff;
  return byte < UPPER_START ? { space: 'prime', address } : machine.operandLocation(byte);
}

export function codeLocation(address: number): Location {
  return { space: 'code', address: address & 0xffff };
}

export function pointedLocation(address: number, machine: Machine, page = 0): Location {
  return indirectLocation(machine.setup.device, address & 0xff, page);
}

function physical(space: Space, doc: string): AddressSpace {
  return {
    doc,
    rangeOn: (device) => spaceRangeOn(device, space),
    isPaged: space !== 'code',
    locate: (address) => ({ space, address }),
  };
}

function bank(number: Bank): AddressSpace {
  return {
    doc: `Bank ${number}, whichever is selected`,
    rangeOn: (device) => spaceRangeOn(device, `bank${number}`),
    locate: (address, machine) => directLocation(machine.setup.device, address, number),
  };
}

export const addressSpaces = {
  reg: {
    doc: 'What a direct operand reaches now',
    rangeOn: () => ({ first: 0, last: 0xff }),
    isPaged: true,
    locate: operandLocation,
  },
  prime: physical('prime', 'The prime registers'),
  set1: {
    doc: 'Set 1, in the selected bank',
    rangeOn: () => ({ first: UPPER_START, last: 0xff }),
    locate: (address, machine) => directLocation(machine.setup.device, address, machine.bank),
  },
  bank0: bank(0),
  bank1: bank(1),
  set2: physical('set2', 'Set 2, which pointers and the stack reach'),
  code: physical('code', 'Flash and executable RAM'),
} satisfies Record<string, AddressSpace>;

export function findSpace(name: string): AddressSpace | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(addressSpaces, key) ? addressSpaces[key as keyof typeof addressSpaces] : undefined;
}

/** The spaces worth offering. Without a set 2, `reg` says all that `set1` does. */
export function spacesOf(device: Device): [name: string, AddressSpace][] {
  return Object.entries(addressSpaces).filter(
    ([name, space]) => space.rangeOn(device) && (name !== 'set1' || device.layout.hasSet2),
  );
}

/** The run of addresses that is nearest to this one: the space's range, on that page if the chip has it. */
export function rangeAround(
  space: AddressSpace,
  address: number,
  device: Device,
): { first: number; last: number } {
  const range = space.rangeOn(device);
  if (!range) {
    const lacking = space === addressSpaces.set2 ? 'set 2' : 'banks';
    throw new ExpressionError(`The ${device.name} has no ${lacking}`, 'write an address as in reg[0E0H]');
  }
  const page = space.isPaged && address >> 8 > 0 && address >> 8 < device.layout.pages ? address & 0xff00 : 0;
  // Set 1 has no pages.
  const last = page && space === addressSpaces.reg ? UPPER_START - 1 : range.last;
  return { first: page + range.first, last: page + last };
}

const spacesThatHold: Record<Space, (keyof typeof addressSpaces)[]> = {
  prime: ['prime', 'reg'],
  set1: ['set1', 'bank0', 'bank1', 'reg'],
  bank0: ['bank0', 'set1', 'reg'],
  bank1: ['bank1', 'set1', 'reg'],
  set2: ['set2'],
  code: ['code'],
};

/** Whether the space reaches that byte, in one bank or the other. Both banks reach 0C0H-0DFH. */
export function holds(space: AddressSpace, location: Location): boolean {
  return spacesThatHold[location.space].some((name) => addressSpaces[name] === space);
}

/** Whether the chip has, or may have, something there. */
export function isMapped(location: Location, device: Device): boolean {
  const { space, address } = location;
  if (space === 'code') return memoryAt(device, address) !== undefined;
  if (!isInRegisterFile(device, location)) return false;
  return (
    space === 'set2' ||
    (address & 0xff) < SYSTEM_START ||
    !device.isFullyKnown ||
    !!device.registers.at(location)
  );
}

export function mappedLocations(space: AddressSpace, machine: Machine): Location[] {
  const { device } = machine.setup;
  const { first, last } = rangeAround(space, 0, device);
  const isBank = space === addressSpaces.bank0 || space === addressSpaces.bank1;
  return Array.from({ length: last - first + 1 }, (_, index) => space.locate(first + index, machine)).filter(
    (location) => isMapped(location, device) && !(isBank && location.space === 'set1'),
  );
}

export function formatAddress({ space, address }: Location): string {
  return hex(address, space === 'code' ? 4 : 2);
}

/** The expression that always names this byte. */
export function locationText(location: Location): string {
  return `${location.space === 'prime' ? 'reg' : location.space}[${formatAddress(location)}]`;
}

/** Every byte that has the address: registers first, and program memory last. */
export function locationsAt(address: number, device: Device): Location[] {
  const spaces = Object.keys(spaceRanges) as Space[];
  return spaces
    .map((space) => ({ space, address }))
    .filter((location) =>
      location.space === 'code'
        ? address >= 0 && address <= spaceRanges.code.last
        : address <= 0xff && isInRegisterFile(device, location),
    );
}

/** One expression for each run of neighbouring bytes. */
export function locationsText(locations: Location[]): string[] {
  const follows = (index: number): boolean =>
    index > 0 &&
    index < locations.length &&
    sameLocation(locations[index], { ...locations[index - 1], address: locations[index - 1].address + 1 });
  const firsts = locations.filter((_, index) => !follows(index));
  const lasts = locations.filter((_, index) => !follows(index + 1));
  return firsts.map((first, run) =>
    locationText(first).replace(']', first === lasts[run] ? ']' : `..${formatAddress(lasts[run])}]`),
  );
}
