export type Bank = 0 | 1;

/**
 * `prime` is 00H-BFH, `set1` what a direct address reaches from C0H up in either bank, `bank0` and `bank1` the rest of
 * set 1, and `set2` what a pointer reaches from C0H up. `code` is program memory.
 */
export type Space = 'prime' | 'set1' | 'bank0' | 'bank1' | 'set2' | 'code';

/** One physical byte. Each byte has exactly one location. */
export interface Location {
  space: Space;
  /** In `prime` and `set2`, the upper byte is the register page. */
  address: number;
}

/** How one chip's register file is laid out. */
export interface RegisterLayout {
  /** Otherwise a pointer reaches what a direct address does. */
  hasSet2: boolean;
  /** The addresses that have a register in each bank. */
  banked: ReadonlySet<number>;
  /** How many copies there are of the prime registers and set 2. */
  pages: number;
}

type LaidOut = { layout: RegisterLayout };

export const UPPER_START = 0xc0;
export const SYSTEM_START = 0xd0;
export const BANKED_START = 0xe0;

export const spaceRanges: Readonly<Record<Space, { first: number; last: number }>> = {
  prime: { first: 0, last: UPPER_START - 1 },
  set1: { first: UPPER_START, last: BANKED_START - 1 },
  bank0: { first: BANKED_START, last: 0xff },
  bank1: { first: BANKED_START, last: 0xff },
  set2: { first: UPPER_START, last: 0xff },
  code: { first: 0, last: 0xffff },
};

/** The addresses of a space on one chip, on page 0. Nothing where the chip lacks that space. */
export function spaceRangeOn({ layout }: LaidOut, space: Space): { first: number; last: number } | undefined {
  if (space === 'bank0' || space === 'bank1')
    return layout.banked.size > 0 ? { first: Math.min(...layout.banked), last: 0xff } : undefined;
  if (space === 'set1' && !layout.banked.has(BANKED_START)) return { first: UPPER_START, last: 0xff };
  return space === 'set2' && !layout.hasSet2 ? undefined : spaceRanges[space];
}

/** The bytes of one space of the register file, on one page. */
export function locationsIn(device: LaidOut, space: Space, page = 0): Location[] {
  return Array.from({ length: 0x100 }, (_, address) => ({ space, address: (page << 8) | address })).filter(
    (location) => isInRegisterFile(device, location),
  );
}

/** As an operand byte, C0H-CFH means R0-R15. */
export function isWorkingEscape(address: number): boolean {
  return address >= UPPER_START && address < SYSTEM_START;
}

/** The prime or set 1 address of working register `number`. */
export function workingAddress(number: number, rp0: number, rp1: number): number {
  return ((number < 8 ? rp0 : rp1) & 0xf8) | (number & 7);
}

/** What a register address reaches once the working-register escape has been resolved. */
export function directLocation({ layout }: LaidOut, address: number, bank: Bank, page = 0): Location {
  if (address < UPPER_START) return { space: 'prime', address: (page << 8) | address };
  return { space: layout.banked.has(address) ? `bank${bank}` : 'set1', address };
}

/** What a pointer's value, an indexed address or the stack pointer reaches. */
export function indirectLocation(device: LaidOut, address: number, page = 0): Location {
  if (address < UPPER_START || !device.layout.hasSet2) return directLocation(device, address, 0, page);
  return { space: 'set2', address: (page << 8) | address };
}

/** Whether the chip's register file has such a byte. */
export function isInRegisterFile(device: LaidOut, location: Location): boolean {
  const [page, address] = [location.address >> 8, location.address & 0xff];
  const reached =
    location.space === 'set2'
      ? indirectLocation(device, address, page)
      : directLocation(device, address, location.space === 'bank1' ? 1 : 0, page);
  return page >= 0 && page < device.layout.pages && sameLocation(reached, location);
}

export function sameLocation(a: Location, b: Location): boolean {
  return a.space === b.space && a.address === b.address;
}
