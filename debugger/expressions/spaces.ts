import {
  directLocation,
  hex,
  indirectLocation,
  memoryAt,
  sameLocation,
  spaceRanges,
  SYSTEM_START,
  UPPER_START,
  type Device,
  type Location,
  type Space,
} from '../../chip';
import type { Machine } from '../../emulator';

/** What can be subscripted in an expression, and read as memory. */
export interface AddressSpace {
  doc: string;
  first: number;
  last: number;
  locate(address: number, machine: Machine): Location;
}

export function workingLocation(number: number, machine: Machine): Location {
  return machine.operandLocation(UPPER_START + number);
}

/** What a direct operand reaches now. */
export function operandLocation(address: number, machine: Machine): Location {
  return machine.operandLocation(address);
}

export function codeLocation(address: number): Location {
  return { space: 'code', address: address & 0xffff };
}

export function pointedLocation(address: number, machine: Machine): Location {
  return indirectLocation(machine.setup.device, address & 0xff);
}

function physical(space: Space, doc: string): AddressSpace {
  return { doc, ...spaceRanges[space], locate: (address) => ({ space, address }) };
}

export const addressSpaces = {
  reg: { doc: 'What a direct operand reaches now', first: 0, last: 0xff, locate: operandLocation },
  prime: physical('prime', 'The prime registers'),
  set1: {
    doc: 'Set 1, in the selected bank',
    first: UPPER_START,
    last: 0xff,
    locate: (address, machine) => directLocation(machine.setup.device, address, machine.bank),
  },
  bank0: physical('bank0', 'Bank 0, whichever is selected'),
  bank1: physical('bank1', 'Bank 1, whichever is selected'),
  set2: physical('set2', 'Set 2, which pointers and the stack reach'),
  code: physical('code', 'Flash and executable RAM'),
} satisfies Record<string, AddressSpace>;

export function findSpace(name: string): AddressSpace | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(addressSpaces, key) ? addressSpaces[key as keyof typeof addressSpaces] : undefined;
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
  return (
    space === 'set2' || address < SYSTEM_START || !device.isFullyKnown || !!device.registers.at(location)
  );
}

export function mappedLocations(space: AddressSpace, machine: Machine): Location[] {
  return Array.from({ length: space.last - space.first + 1 }, (_, index) =>
    space.locate(space.first + index, machine),
  ).filter((location) => isMapped(location, machine.setup.device));
}

export function formatAddress({ space, address }: Location): string {
  return hex(address, space === 'code' ? 4 : 2);
}

/** The expression that always names this byte. */
export function locationText(location: Location): string {
  return `${location.space === 'prime' ? 'reg' : location.space}[${formatAddress(location)}]`;
}

/** Every byte that has the address: registers first, and program memory last. */
export function locationsAt(address: number): Location[] {
  const spaces = Object.keys(spaceRanges) as Space[];
  return spaces
    .filter((space) => address >= spaceRanges[space].first && address <= spaceRanges[space].last)
    .map((space) => ({ space, address }));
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
