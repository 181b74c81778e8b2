import { hex, memoryAt, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { DebugError } from '../errors';
import { addressSpaces, rangeAround } from '../expressions/spaces';

function rangeOf({ space, address }: Location, machine: Machine): { first: number; last: number } {
  return rangeAround(addressSpaces[space], address, machine.setup.device);
}

function isMemory(start: Location, address: number, machine: Machine): boolean {
  const { first, last } = rangeOf(start, machine);
  return (
    address >= first &&
    address <= last &&
    (start.space !== 'code' || memoryAt(machine.setup.device, address) !== undefined)
  );
}

/** The bytes from `start` on, as far as there is memory and no further than `count`. */
export function locationsFrom(start: Location, count: number, machine: Machine): Location[] {
  const locations = [];
  for (let { address } = start; locations.length < count && isMemory(start, address, machine); address++) {
    locations.push(addressSpaces[start.space].locate(address, machine));
  }
  return locations;
}

/** `gap` counts the addresses after the bytes that have no memory, if more of the space follows them. */
export function readMemory(
  start: Location,
  count: number,
  machine: Machine,
): { bytes: number[]; gap: number } {
  const bytes = locationsFrom(start, count, machine).map((location) => machine.peek(location));
  const end = start.address + bytes.length;
  const { first, last } = rangeOf(start, machine);
  const resumesAt = end < first ? first : end > last ? end : machine.setup.device.ramStart;
  return { bytes, gap: Math.min(resumesAt - end, count - bytes.length) };
}

/** All of `count` bytes, or an error that names the first one that is missing. */
export function allLocationsFrom(start: Location, count: number, machine: Machine): Location[] {
  const locations = locationsFrom(start, count, machine);
  if (locations.length === count) return locations;
  throw new DebugError(`There is no memory at ${start.space}[${hex(start.address + locations.length)}]`);
}
