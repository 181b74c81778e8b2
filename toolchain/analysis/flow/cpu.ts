import { Flag, registerNamed } from '../../../chip';

export const UNKNOWN = -1;
/** Whatever it was when the routine was entered. */
export const INHERITED = -2;
/** Whatever it was in the code that was interrupted. */
export const INTERRUPTED = -3;

/** A number from 0 up, or one of the three markers above. */
export type Value = number;

/** What the analysis follows. Equal states are the same object. */
export interface Cpu {
  readonly bank: Value;
  readonly rp0: Value;
  readonly rp1: Value;
  /** SYM.0. */
  readonly interrupts: Value;
  /** Whether a handler can have run since the reset, or since this handler began. */
  readonly exposed: boolean;
}

export type Part = Exclude<keyof Cpu, 'exposed'>;

/** The register that holds each part, and which of its bits. */
export const homes: Readonly<Record<Part, { address: number; mask: number }>> = {
  bank: { address: registerNamed('FLAGS').address, mask: Flag.BA },
  rp0: { address: registerNamed('RP0').address, mask: registerNamed('RP0').usedMask },
  rp1: { address: registerNamed('RP1').address, mask: registerNamed('RP1').usedMask },
  interrupts: { address: registerNamed('SYM').address, mask: 1 },
};

const parts = Object.keys(homes) as Part[];
const partsByAddress = new Map(parts.map((part) => [homes[part].address, part]));

export function partAt(address: number): Part | undefined {
  return partsByAddress.get(address);
}

const states = new Map<number, Cpu>();

function cpuOf(bank: Value, rp0: Value, rp1: Value, interrupts: Value, exposed: boolean): Cpu {
  const key = ((((bank * 8 + interrupts) << 9) + rp0) << 9) + rp1;
  const id = key * 2 + Number(exposed);
  let cpu = states.get(id);
  if (!cpu) states.set(id, (cpu = { bank, rp0, rp1, interrupts, exposed }));
  return cpu;
}

export const AT_RESET = cpuOf(0, registerNamed('RP0').resetValue, registerNamed('RP1').resetValue, 0, false);
export const AT_ENTRY = cpuOf(INHERITED, INHERITED, INHERITED, INHERITED, false);
export const AT_INTERRUPT = cpuOf(INTERRUPTED, INTERRUPTED, INTERRUPTED, 0, false);
export const ANY_CPU = cpuOf(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, true);

export function withPart(cpu: Cpu, part: Part, value: Value): Cpu {
  const pick = (each: Part): Value => (each === part ? value : cpu[each]);
  const exposes = part === 'interrupts' && (value === 1 || value === UNKNOWN);
  return cpuOf(pick('bank'), pick('rp0'), pick('rp1'), pick('interrupts'), cpu.exposed || exposes);
}

/** A routine's own state, given the state in which it was entered. */
export function within(outer: Cpu, inner: Cpu): Cpu {
  if (inner === AT_ENTRY) return outer;
  const pick = (part: Part): Value => (inner[part] === INHERITED ? outer[part] : inner[part]);
  return cpuOf(pick('bank'), pick('rp0'), pick('rp1'), pick('interrupts'), outer.exposed || inner.exposed);
}

/** What two states have in common. */
export function blend(a: Cpu, b: Cpu): Cpu {
  const pick = (part: Part): Value => (a[part] === b[part] ? a[part] : UNKNOWN);
  return cpuOf(pick('bank'), pick('rp0'), pick('rp1'), pick('interrupts'), a.exposed || b.exposed);
}
