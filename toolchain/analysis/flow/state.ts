// What the walk knows of the chip at one point of one path.
import { cpuRegisters, Flag } from '../../../chip';

export const UNKNOWN = -1;
/** In a handler: whatever it was in the code that was interrupted. */
export const INTERRUPTED = -2;

/** A number from 0 up, or one of the two markers above. */
export type Value = number;

/** Paths that differ in `cpu` or `stack` are kept apart. The rest is merged where they meet. */
export interface State {
  cpu: Cpu;
  stack: Stack;
  /** What the code since the last call has left in general registers. */
  known: readonly { address: number; byte: Byte }[];
  /** One bit for each combination of C, Z, S and V that is possible. */
  flags: number;
  /** Whether every path to here has a turn that a correct program may never take. */
  isDoubted: boolean;
}

export const ANY_FLAGS = 0xffff;

/** The state after a call or at the start of a routine, where the registers and flags may hold anything. */
export function freshState(cpu: Cpu, stack: Stack, isDoubted: boolean): State {
  return { cpu, stack, known: [], flags: ANY_FLAGS, isDoubted };
}

/** Equal ones are the same object. */
export interface Cpu {
  readonly bank: Value;
  readonly rp0: Value;
  readonly rp1: Value;
  /** 1 while interrupts are enabled. */
  readonly interrupts: Value;
  /** Whether a handler can have run since the reset, or since this handler began. */
  readonly exposed: boolean;
}

export type Part = Exclude<keyof Cpu, 'exposed'>;

const { FLAGS, RP0, RP1 } = cpuRegisters;

/** The bits of its register that hold each part. Which bit of SYM enables interrupts depends on the core. */
export const partMasks: Readonly<Record<Part, number>> = {
  bank: Flag.BA,
  rp0: RP0.usedMask,
  rp1: RP1.usedMask,
  interrupts: 1,
};

const cpus = new Map<number, Cpu>();

function cpuOf(pick: (part: Part) => Value, exposed: boolean): Cpu {
  const cpu = {
    bank: pick('bank'),
    rp0: pick('rp0'),
    rp1: pick('rp1'),
    interrupts: pick('interrupts'),
    exposed,
  };
  const key = ((((cpu.bank * 8 + cpu.interrupts) * 512 + cpu.rp0) * 512 + cpu.rp1) << 1) + Number(exposed);
  return cpus.get(key) ?? cpus.set(key, cpu).get(key)!;
}

const resetValues = {
  bank: FLAGS.resetValue & Flag.BA,
  rp0: RP0.resetValue,
  rp1: RP1.resetValue,
  interrupts: 0,
};

export const AT_RESET = cpuOf((part) => resetValues[part], false);
export const AT_INTERRUPT = cpuOf((part) => (part === 'interrupts' ? 0 : INTERRUPTED), false);
export const ANY_CPU = cpuOf(() => UNKNOWN, true);

export function withPart(cpu: Cpu, part: Part, value: Value): Cpu {
  const exposes = part === 'interrupts' && value !== 0;
  return cpuOf((each) => (each === part ? value : cpu[each]), cpu.exposed || exposes);
}

/** What two have in common. */
export function blend(a: Cpu, b: Cpu): Cpu {
  return cpuOf((part) => (a[part] === b[part] ? a[part] : UNKNOWN), a.exposed || b.exposed);
}

/** What is known of a byte in a general register or on the stack. */
export interface Byte {
  /**
   * `constant`: it is `value`. `base`: it was, before an index was added. `entry`: it was read from the table in
   * program memory at `value`. A part: it is a copy of the register that held that part, when that was `value`.
   */
  kind: 'constant' | 'base' | 'entry' | Part;
  value: Value;
}

export function sameByte(a: Byte | undefined, b: Byte | undefined): boolean {
  return a?.kind === b?.kind && a?.value === b?.value;
}

/** The byte once something has been added to it. */
export function asBase(byte: Byte | undefined): Byte | undefined {
  if (byte?.kind === 'constant') return { kind: 'base', value: byte.value };
  return byte?.kind === 'base' ? byte : undefined;
}

/** What holds on two paths. It is `old` itself if nothing is lost. */
export function commonKnown(old: State['known'], other: State['known']): State['known'] {
  const inOther = (address: number): Byte | undefined => other.find((each) => each.address === address)?.byte;
  const holds = ({ address, byte }: State['known'][number]): boolean =>
    sameByte(byte, byte.kind === 'base' ? asBase(inOther(address)) : inOther(address));
  if (old.every(holds)) return old;
  return old
    .map((each) => (holds(each) ? each : { ...each, byte: asBase(each.byte) ?? each.byte }))
    .filter(holds);
}

/** What a routine has done to the stack since it was entered. */
export interface Stack {
  /** Bytes pushed. Negative once the return address is being taken, and not finite where count was lost. */
  readonly depth: number;
  /** The address of the PUSH that made the top byte, or of the POP that took more than was pushed. */
  readonly by?: number;
  readonly top?: Byte;
  readonly below?: Stack;
}

export const RETURN_ADDRESS_SIZE = 2;
/** The return address and FLAGS. */
export const INTERRUPT_FRAME_SIZE = 3;
export const STACK_SIZE = 256;

export const EMPTY: Stack = { depth: 0 };
export const LOST: Stack = { depth: NaN };
/** After a loop that pushes more than it pops, or the reverse. */
export const GROWN: Stack = { depth: Infinity };
export const SHRUNK: Stack = { depth: -Infinity };

export function isCounted(stack: Stack): boolean {
  return Number.isFinite(stack.depth);
}

export function push(stack: Stack, by: number, top?: Byte): Stack {
  if (!isCounted(stack)) return stack;
  return stack.depth < STACK_SIZE ? { depth: stack.depth + 1, by, top, below: stack } : LOST;
}

export function pop(stack: Stack, by: number): Stack {
  return stack.below ?? (isCounted(stack) ? { depth: stack.depth - 1, by } : stack);
}

/** Pushes `count` unknown bytes, or pops that many if it is negative. */
export function moved(stack: Stack, by: number, count: number): Stack {
  for (let left = Math.abs(count); left > 0; left--) stack = count > 0 ? push(stack, by) : pop(stack, by);
  return stack;
}

export function sameStack(a: Stack | undefined, b: Stack | undefined): boolean {
  for (; a !== b; a = a.below, b = b.below) {
    if (!a || !b || a.depth !== b.depth || !sameByte(a.top, b.top)) return false;
  }
  return true;
}

/** The stack as it was at its lowest. */
export function bottomOf(stack: Stack): Stack {
  while (stack.below) stack = stack.below;
  return stack;
}

/** Whether the routine may have replaced or dropped its return address. One stray POP is only a slip. */
export function isTampered(stack: Stack): boolean {
  return !isCounted(stack) || bottomOf(stack).depth <= -RETURN_ADDRESS_SIZE;
}
