// The ways from one place to another: into a space, through a pointer, down to a bit, and along a run of bytes.
import { hex, type Field, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import {
  addressSpaces,
  locationsAt,
  locationText,
  pointedLocation,
  rangeAround,
  type AddressSpace,
} from './spaces';
import { amount, byteOf, read, widthOf, type Range, type Value } from './value';

/** `text` names the expression in errors. */
export function locate(space: AddressSpace, address: number, machine: Machine, text: string): Location {
  const isWhole = Number.isInteger(address);
  const { first, last } = rangeAround(space, address, machine.setup.device);
  if (isWhole && address >= first && address <= last) return space.locate(address, machine);
  const elsewhere = isWhole ? locationsAt(address, machine.setup.device).at(0) : undefined;
  const name = /\[([a-z_]\w*)/i.exec(text)?.[1];
  const advice =
    name && !/^RR?\d+$/i.test(name)
      ? `write #${name} for the address of ${name}`
      : `write ${elsewhere ? `${locationText(elsewhere)}, or ` : ''}an address in that range`;
  const range = `${hex(first)} to ${hex(last)}`;
  throw new ExpressionError(`In ${text}, ${isWhole ? hex(address) : address} is outside ${range}`, advice);
}

/** What C's `*` leads to. A plain number is taken as an operand's address, and a register's content as a pointer. */
export function pointee(pointer: Value, machine: Machine, text: string): Location {
  if (pointer.kind === 'number' && pointer.addressOf) return pointer.addressOf;
  const address = read(pointer, machine);
  if (widthOf(pointer) > 8) return locate(addressSpaces.code, address, machine, text);
  return pointer.kind === 'number'
    ? locate(addressSpaces.reg, address, machine, text)
    : pointedLocation(address, machine, machine.pages.source);
}

export function rangeOf(
  from: number,
  to: number,
  locator: (address: number) => Location,
  text: string,
): Range {
  if (to < from) throw new ExpressionError(`${text} ends before it starts`, 'write the lower address first');
  locator(to);
  return {
    kind: 'range',
    locations: Array.from({ length: to - from + 1 }, (_, index) => locator(from + index)),
  };
}

/** Pointers run on from the prime registers into set 2. */
export function bytesFrom(start: Location, count: number, machine: Machine, text: string): Range {
  if (count === 0) throw new ExpressionError(`${text} has no bytes`, 'write a count of 1 or more');
  const space = addressSpaces[start.space];
  const last = start.space === 'code' ? 0xffff : start.address | 0xff;
  const most = last + 1 - start.address;
  if (count > most)
    throw new ExpressionError(`${text} runs past ${hex(last)}`, `write a count of at most ${most}`);
  const locator = (address: number): Location =>
    start.space === 'prime'
      ? pointedLocation(address, machine, address >> 8)
      : space.locate(address, machine);
  return rangeOf(start.address, start.address + count - 1, locator, text);
}

/** Each part of `owner.bit`, `owner.field` or `owner.7-.4`, as written and as a number if it is one. */
export interface Member {
  owner: string;
  name: string;
  high: number;
  low: number;
}

export function memberOf(owner: Value, member: Member, machine: Machine): Value {
  const byte = byteOf(owner);
  const fields = (byte && machine.setup.device.registers.at(byte)?.fields) || [];
  const named = fields.find(({ name }) => name.toUpperCase() === member.name.toUpperCase());
  const width = widthOf(owner);
  const areBits = ({ high, low }: Member | Field): boolean => high < width && low >= 0 && low <= high;
  // As in source, the program's own constant comes before a field of the same name.
  const chosen = areBits(member) ? member : named;
  if (!chosen) {
    const choices = [`bits 0 to ${width - 1}`, ...fields.map(({ name }) => name)].join(', ');
    throw new ExpressionError(
      `${member.owner} has no bit or field ${member.name}; it has ${choices}`,
      `write a bit or a field, as in ${member.owner}.${fields[0]?.name ?? 0}`,
    );
  }
  const { high, low } = chosen;
  if (owner.kind !== 'cell') return amount((read(owner, machine) >> low) & (2 ** (high - low + 1) - 1));
  const field = fields.find((each) => each.high === high && each.low === low);
  return { kind: 'bits', locations: owner.locations, high, low, field };
}
