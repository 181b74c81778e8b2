import { isWorkingEscape, mnemonics, type Mnemonic } from '../../../chip';
import { homes } from './cpu';
import type { Step } from './step';
import { directAddress, isIndirect, writesFirstOperand } from './operands';

/** What a write does to each bit. A bit that is in none of the masks may become anything. */
export interface Effect {
  ones: number;
  zeros: number;
  kept: number;
}

export const ANYTHING: Effect = { ones: 0, zeros: 0, kept: 0 };
const LOOK_BACK = 24;

// prettier-ignore
const unsettling = new Set<Mnemonic | undefined>([undefined, 'SRP', 'SRP0', 'SRP1', 'CALL', 'WFI', 'IDLE', 'STOP']);

export function loadOf(value: number): Effect {
  return { ones: value, zeros: value ^ 0xff, kept: 0 };
}

/** The instructions that are sure to have run just before `step`, nearest first. */
export function runBefore(step: Step): Step[] {
  const run = [];
  for (let at = step; !at.isTarget && at.previous && run.length < LOOK_BACK; at = at.previous) {
    const { mnemonic } = at.previous;
    if (!mnemonic || mnemonics[mnemonic].flow === 'return') break;
    run.push(at.previous);
  }
  return run;
}

/** A working register can also be reached by its own address, and through the other register pointer. */
function mayChange({ mnemonic, instruction, written }: Step, address: number): boolean {
  if (!instruction || unsettling.has(mnemonic)) return true;
  if (writesFirstOperand(instruction) && isIndirect(instruction.operands[0])) return true;
  return written.some(
    (each) => each % 8 === address % 8 || each === homes.rp0.address || each === homes.rp1.address,
  );
}

/** What a load puts into `address`: a number, or the content of another register. */
function loaded(
  { instruction, mnemonic, written }: Step,
  address: number,
): { value?: number; from?: number } {
  if (!instruction || !written.includes(address)) return {};
  if (mnemonic === 'CLR') return { value: 0 };
  if (mnemonic !== 'LD' && mnemonic !== 'LDW') return {};
  const source = instruction.operands[1];
  const index = written.indexOf(address);
  if (source.kind === '#i') return { value: source.value };
  if (source.kind === '#w') return { value: index ? source.value & 0xff : source.value >> 8 };
  const from = directAddress(source);
  return { from: from === undefined ? undefined : from + index };
}

/** The constant that the straight code before `step` has put into a working register. */
export function valueBefore(step: Step, address: number | undefined): number | undefined {
  if (address === undefined || !isWorkingEscape(address)) return undefined;
  for (const earlier of runBefore(step)) {
    if (!mayChange(earlier, address)) continue;
    const { value, from } = loaded(earlier, address);
    if (from === undefined || !isWorkingEscape(from)) return value;
    address = from;
  }
  return undefined;
}

/** What `step` does to one of the addresses that it writes. */
export function effectOn(step: Step, address: number): Effect {
  const { value, from } = loaded(step, address);
  const constant = value ?? valueBefore(step, from);
  if (constant !== undefined) return loadOf(constant);
  if (!step.instruction) return ANYTHING;

  const [target, source] = step.instruction.operands;
  if (target.kind.endsWith('.b')) {
    const bit = 1 << target.bit;
    const [ones, zeros] = [step.mnemonic === 'BITS' ? bit : 0, step.mnemonic === 'BITR' ? bit : 0];
    return { ones, zeros, kept: bit ^ 0xff };
  }
  if (source?.kind === 'R.b') return { ...ANYTHING, kept: 0xfe };

  const mask = source && (source.kind === '#i' ? source.value : valueBefore(step, directAddress(source)));
  if (mask === undefined) return ANYTHING;
  // prettier-ignore
  switch (step.mnemonic) {
    case 'AND': return { ones: 0, zeros: mask ^ 0xff, kept: mask };
    case 'OR': return { ones: mask, zeros: 0, kept: mask ^ 0xff };
    case 'XOR': return { ...ANYTHING, kept: mask ^ 0xff };
    default: return ANYTHING;
  }
}

/** The bits of `mask` after a write, where the write alone decides them. */
export function forcedBits({ ones, zeros }: Effect, mask: number): number | undefined {
  return ((ones | zeros) & mask) === mask ? ones & mask : undefined;
}

export function maySet({ zeros, kept }: Effect, mask: number): boolean {
  return (mask & ~zeros & ~kept) !== 0;
}

export function mayClear({ ones, kept }: Effect, mask: number): boolean {
  return (mask & ~ones & ~kept) !== 0;
}
