import type { Cpu } from './cpu';
import type { Stack } from './stack';
import type { Step } from './step';

/** One state in which a routine can come to a step, relative to the routine's entry. */
export interface Visit {
  step: Step;
  routine: Procedure;
  cpu: Cpu;
  stack: Stack;
}

/** Code that is followed once, whoever runs it. Its exits sum up what it does. */
export interface Procedure {
  entry: Step;
  /** `shared` is a tail that many routines jump to; `dispatch` stands for every target of a computed jump. */
  kind: 'routine' | 'shared' | 'dispatch';
  visits: Visit[];
  exits: Exit[];
  calls: Call[];
  callers: Call[];
  /** The states in which it is entered. None where it never is. */
  contexts: Cpu[];
  /** The PUSH or POP that a loop repeats without its partner. */
  drift?: Step;
}

export interface Call extends Visit {
  callee: Procedure;
  /** Entered by a jump, so that the callee's return is the caller's. */
  isTail: boolean;
}

export interface Exit {
  step: Step;
  cpu: Cpu;
  stack: Stack;
  /** Found through a computed jump, which may never go there. */
  isGuess: boolean;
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

export function isCalled({ callers }: Procedure): boolean {
  return callers.some(({ isTail }) => !isTail);
}

export function stepsOf(routines: Iterable<Procedure>): Set<Step> {
  return new Set([...routines].flatMap(({ visits }) => visits.map(({ step }) => step)));
}

/** The routines that can run as part of `routines`. */
export function withCallees(routines: Iterable<Procedure>): Set<Procedure> {
  return closure(routines, ({ calls }) => calls.map(({ callee }) => callee));
}

/** The routines that can be running when one of `routines` is. */
export function withCallers(routines: Iterable<Procedure>): Set<Procedure> {
  return closure(routines, ({ callers }) => callers.map(({ routine }) => routine));
}

/** The routines that can be running when one of `steps` is. */
export function routinesRunning(steps: readonly Step[]): Set<Procedure> {
  return withCallers(steps.flatMap(({ visits }) => visits.map(({ routine }) => routine)));
}
