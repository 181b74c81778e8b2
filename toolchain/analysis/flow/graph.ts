// What the walk leaves behind. A step is an instruction. An invocation is a routine entered in one state of the CPU.
// A visit is a step reached in one state by one invocation, and the visits are the nodes of the graph.
import type { Statement } from '../../assembler';
import {
  mnemonics,
  SYSTEM_START,
  targetOf,
  type Flow,
  type Instruction,
  type Mnemonic,
  type Operand,
} from '../../../chip';
import { writesIndirectly, writtenAddresses } from './register-access';
import type { Cpu, Stack, State } from './state';

export interface Step {
  readonly address: number;
  /** The address after it. */
  readonly end: number;
  /** Absent on a line with an error. */
  readonly instruction?: Instruction;
  /** Absent in an image, and where the source gives the code as data. */
  readonly statement?: Statement;
  /** Absent where a line with an error could do anything. */
  readonly mnemonic?: Mnemonic;
  readonly flow?: Flow;
  /** Where it jumps to or what it calls, if the instruction itself says so. */
  readonly target?: number;
  /** The registers that it writes, with C0H + n for working register n. */
  readonly written: readonly number[];
  /** Whether it may write any general register: through a pointer or an index, or on a line with an error. */
  readonly writesBlindly: boolean;
  /** Whether an operand could be the address of a control register. Most findings need look at no other step. */
  readonly mayNameControl: boolean;
  /** The instruction of the source that lies right after it. */
  following?: Step;
  /** Whether a routine starts here, so that a jump to it is a tail call. */
  isEntry: boolean;
  /** Whether it can run code that the program does not show. */
  isOpaque: boolean;
  /** Where a computed jump or call was found to go. */
  destinations?: Set<number>;
  visits: readonly Visit[];
}

export interface Visit extends State {
  readonly step: Step;
  readonly invocation: Invocation;
  /** A call leads on to where it returns, and a tail call to its callee. */
  next: readonly Visit[];
  from: readonly Visit[];
  calls: readonly Call[];
}

export interface Invocation {
  readonly entry: Step;
  readonly cpu: Cpu;
  /** `shared` is a tail that many routines jump to. `anywhere` stands for every target of a computed jump. */
  readonly kind: 'routine' | 'shared' | 'anywhere';
  /** The first is at the entry. */
  readonly visits: Visit[];
  /** Those of its tail calls too. */
  readonly exits: Exit[];
  readonly calls: Call[];
  readonly callers: Call[];
  /** Whether it is start-up code, which no call led to. */
  isOutermost: boolean;
  /** Whether the running program can get here. */
  isLive: boolean;
  /** Whether that is so in this state, and not only because a computed jump might go here. */
  isSure: boolean;
  /** The address of the PUSH or POP that a loop repeats without its partner. */
  drift?: number;
}

export interface Call {
  readonly visit: Visit;
  readonly callee: Invocation;
  /** The caller's, without the return address. */
  readonly stack: Stack;
  /** Entered by a jump, so that the callee's return is the caller's. */
  readonly isTail: boolean;
  isDoubted: boolean;
}

export interface Exit {
  readonly visit: Visit;
  readonly cpu: Cpu;
  readonly stack: Stack;
  readonly isDoubted: boolean;
  /** Whether it is no plain return of this routine, as when a computed jump may lead there. */
  readonly isIndirect: boolean;
}

export function newStep(
  address: number,
  size: number,
  instruction?: Instruction,
  statement?: Statement,
  mnemonic = instruction?.form.mnemonic,
): Step {
  const flow = mnemonic && mnemonics[mnemonic].flow;
  return {
    address,
    end: (address + size) & 0xffff,
    instruction,
    statement,
    mnemonic,
    flow,
    target: instruction && flow !== 'next' ? targetOf(instruction) : undefined,
    written: instruction ? writtenAddresses(instruction) : NONE,
    writesBlindly: !instruction || writesIndirectly(instruction),
    mayNameControl: instruction?.operands.some(isHighByte) ?? false,
    following: undefined,
    isEntry: false,
    isOpaque: false,
    visits: NONE,
  };
}

function isHighByte({ value, offset }: Operand): boolean {
  return (value >= SYSTEM_START && value <= 0xff) || offset >= SYSTEM_START;
}

// Most lists of the graph hold one item or none, and a keystroke makes them all anew. So they take no room to grow.
export const NONE: readonly never[] = [];

export function appended<T>(list: readonly T[], item: T): readonly T[] {
  return list.length === 0 ? [item] : [...list, item];
}

/** Everything that `starts` lead to, themselves included, nearest first. The search ends at `limit` finds. */
export function closure<T>(starts: Iterable<T>, next: (each: T) => Iterable<T>, limit = Infinity): Set<T> {
  const found = new Set(starts);
  for (const each of found) {
    if (found.size >= limit) break;
    for (const other of next(each)) found.add(other);
  }
  return found;
}

/** How many instructions a search for the cause or the consequences of one instruction looks at. */
export const NEARBY = 200;

export function isLive({ visits }: Step): boolean {
  return visits.some(({ invocation }) => invocation.isLive);
}

/** Those of the running program. Code that never runs still has the states that it sets up itself. */
export function visitsOf(step: Step): readonly Visit[] {
  return isLive(step) ? step.visits.filter(({ invocation }) => invocation.isLive) : step.visits;
}

export function successorsOf(step: Step): Step[] {
  return [...new Set(step.visits.flatMap(({ next }) => next.map((visit) => visit.step)))];
}

export function predecessorsOf(step: Step): Step[] {
  return [...new Set(step.visits.flatMap(({ from }) => from.map((visit) => visit.step)))];
}

/** The instruction that lies before `step`, if that is the only way there. */
export function stepBefore(step: Step): Step | undefined {
  const [only, ...others] = predecessorsOf(step);
  return others.length === 0 && !step.isEntry && only?.following === step ? only : undefined;
}

/** Whether the graph's edges leave the call out: it is a CALL, or a jump that may go anywhere. */
export function isAside({ isTail, callee }: Call): boolean {
  return !isTail || callee.kind === 'anywhere';
}

export function calleesOf(step: Step): Invocation[] {
  return step.visits.flatMap(({ calls }) => calls.filter(isAside).map(({ callee }) => callee));
}

/** The visits that enter a routine here and have no edge to show it. */
export function callersAt(visit: Visit): Visit[] {
  const { visits, callers } = visit.invocation;
  return visit === visits[0] ? callers.filter(isAside).map((call) => call.visit) : [];
}

/** The exits of a callee that can have led to `visit`. */
export function exitsTo({ exits }: Invocation, visit: Visit): Exit[] {
  const matching = exits.filter(({ cpu }) => cpu === visit.cpu);
  return matching.length > 0 ? matching : exits;
}

export function isCalled({ callers }: Invocation): boolean {
  return callers.some(({ isTail }) => !isTail);
}

export function stepsOf(invocations: Iterable<Invocation>): Set<Step> {
  return new Set([...invocations].flatMap(({ visits }) => visits.map(({ step }) => step)));
}

/** All that can run as part of `invocations`. */
export function withCallees(invocations: Iterable<Invocation>): Set<Invocation> {
  return closure(invocations, ({ calls }) => calls.map(({ callee }) => callee));
}

/** All that can be running when one of `invocations` is. */
export function withCallers(invocations: Iterable<Invocation>): Set<Invocation> {
  return closure(invocations, ({ callers }) => callers.map(({ visit }) => visit.invocation));
}
