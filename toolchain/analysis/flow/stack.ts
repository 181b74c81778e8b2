import type { Part, Value } from './cpu';
import type { Step } from './step';

/** A pushed byte, or where `part` is given, that part of a pushed CPU register. */
export interface Slot {
  value: Value;
  part?: Part;
}

/** What a routine has done to the stack since it was entered. */
export interface Stack {
  /** Bytes pushed. Negative once the return address is being taken, and not finite where count was lost. */
  readonly depth: number;
  /** The PUSH that made the top slot, or the POP that took more than was pushed. */
  readonly by?: Step;
  readonly top?: Slot;
  readonly below?: Stack;
}

export const RETURN_ADDRESS_SIZE = 2;
export const STACK_SIZE = 256;

export const EMPTY: Stack = { depth: 0 };
export const LOST: Stack = { depth: NaN };
/** After a loop that pushes more than it pops, or the reverse. */
export const GROWN: Stack = { depth: Infinity };
export const SHRUNK: Stack = { depth: -Infinity };

export function isCounted(stack: Stack): boolean {
  return Number.isFinite(stack.depth);
}

export function push(stack: Stack, top: Slot, by: Step): Stack {
  if (!isCounted(stack)) return stack;
  return stack.depth < STACK_SIZE ? { depth: stack.depth + 1, by, top, below: stack } : LOST;
}

export function pop(stack: Stack, by: Step): Stack {
  return stack.below ?? (isCounted(stack) ? { depth: stack.depth - 1, by } : stack);
}

export function sameStack(a: Stack | undefined, b: Stack | undefined): boolean {
  for (; a !== b; a = a.below, b = b.below) {
    if (!a || !b || a.depth !== b.depth) return false;
    if (a.top?.value !== b.top?.value || a.top?.part !== b.top?.part) return false;
  }
  return true;
}

/** Whether the routine may have replaced or dropped its return address. One stray POP is only a slip. */
export function isTampered(stack: Stack): boolean {
  let base = stack;
  while (base.below) base = base.below;
  return !isCounted(stack) || base.depth <= -RETURN_ADDRESS_SIZE;
}
