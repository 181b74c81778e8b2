import type { Field } from './fields';
import { BANKED_START, type Bank, type Location } from './locations';

export interface ControlRegister {
  name: string;
  /** As an operand, so without its page. */
  address: number;
  /** Absent where the bank makes no difference. */
  bank?: Bank;
  location: Location;
  /** The heading that it is listed under, such as "Timer 0". */
  unit: string;
  title: string;
  doc: string;
  /** What no source confirms, as a phrase that follows "Assumed: ". */
  assumed?: string;
  /** Otherwise only its name is known, and the emulator keeps it as plain storage. */
  isModelled: boolean;
  access: 'read-write' | 'read' | 'write';
  /** Bits 7 to 0 after a reset: `0`, `1`, `x` for undefined, `-` for a bit that does not exist and reads 0. */
  reset: string;
  /** Otherwise `reset` is all zeros, for want of better. */
  isResetKnown: boolean;
  resetValue: number;
  /** The `x` bits of `reset`. */
  undefinedMask: number;
  /** The bits that exist. */
  usedMask: number;
  /** Highest first. None where the register is one plain number. */
  fields: readonly Field[];
}

export interface RegisterBit {
  register: ControlRegister;
  bit: number;
}

export interface RegisterField {
  register: ControlRegister;
  field: Field;
}

/** An address alone is in bank 0, if it is banked at all. */
export type Place = number | Location;

export const inBank0 = (address: number): Place => ({ space: 'bank0', address });
export const inBank1 = (address: number): Place => ({ space: 'bank1', address });
export const unbanked = (address: number): Place => ({ space: 'set1', address });
export const onPage = (page: number, address: number): Place => ({
  space: 'prime',
  address: (page << 8) | address,
});

export type RegisterDescription = Pick<ControlRegister, 'title' | 'doc'> &
  Partial<Pick<ControlRegister, 'access' | 'reset' | 'fields' | 'assumed' | 'isModelled'>>;

export const UNDEFINED = 'xxxxxxxx';
export const ALL_ONES = '11111111';
export const bitsHighFirst = [7, 6, 5, 4, 3, 2, 1, 0];

export function register(
  unit: string,
  name: string,
  place: Place,
  description: RegisterDescription,
): ControlRegister {
  const location: Location =
    typeof place === 'number' ? { space: place < BANKED_START ? 'set1' : 'bank0', address: place } : place;
  const { reset = '00000000' } = description;
  const bitsThatAre = (kinds: string): number =>
    [...reset].reduce((mask, bit) => (mask << 1) | Number(kinds.includes(bit)), 0);
  return {
    name,
    address: location.address & 0xff,
    bank: location.space === 'bank0' ? 0 : location.space === 'bank1' ? 1 : undefined,
    location,
    unit,
    isModelled: true,
    access: 'read-write',
    fields: [],
    ...description,
    reset,
    isResetKnown: description.isModelled !== false || description.reset !== undefined,
    resetValue: bitsThatAre('1'),
    undefinedMask: bitsThatAre('x'),
    usedMask: bitsThatAre('01x'),
  };
}

/** For a name that the code itself spells, so its absence is a bug. */
export function fieldNamed(register: ControlRegister, name: string): Field {
  const field = register.fields.find((each) => each.name === name);
  if (!field) throw new Error(`${register.name} has no field named ${name}`);
  return field;
}

export function fieldOf(register: ControlRegister, name: string): RegisterField {
  return { register, field: fieldNamed(register, name) };
}

/** One device's control registers. */
export class RegisterMap {
  private readonly byName: ReadonlyMap<string, ControlRegister>;
  private readonly byLocation: ReadonlyMap<string, ControlRegister>;

  /** `all` goes unit by unit. */
  constructor(readonly all: readonly ControlRegister[]) {
    this.byName = new Map(all.map((each) => [each.name, each]));
    this.byLocation = new Map(all.map((each) => [each.location.space + each.location.address, each]));
  }

  /** Takes the name in upper case. */
  named(name: string): ControlRegister | undefined {
    return this.byName.get(name);
  }

  at({ space, address }: Location): ControlRegister | undefined {
    return this.byLocation.get(space + address);
  }
}
