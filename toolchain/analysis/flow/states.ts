import { ANY_CPU, INHERITED, INTERRUPTED, UNKNOWN, within, type Cpu, type Value } from './cpu';
import type { Handler } from './entries';
import type { Procedure, Visit } from './graph';
import type { Step } from './step';

export type Selector = 'bank' | 'rp0' | 'rp1';

const selectors: Selector[] = ['bank', 'rp0', 'rp1'];

/** The states in which the running program can come to `step`. */
function liveStates({ visits }: Step): Cpu[] {
  const states: Cpu[] = [];
  for (const { routine, cpu } of visits) {
    for (const context of routine.contexts) {
      const state = within(context, cpu);
      if (!states.includes(state)) states.push(state);
    }
  }
  return states;
}

export function isLive({ visits }: Step): boolean {
  return visits.some(({ routine }) => routine.contexts.length > 0);
}

/** Code that never runs still has the state that it sets up itself. */
export function statesAt(step: Step): Cpu[] {
  return isLive(step) ? liveStates(step) : step.visits.map(({ cpu }) => within(ANY_CPU, cpu));
}

export function isInterruptible(step: Step): boolean {
  return isLive(step)
    ? step.visits.some(isOpenToInterrupts)
    : step.visits.some(({ cpu }) => cpu.interrupts !== 0);
}

export function isOpenToInterrupts({ routine, cpu }: Visit): boolean {
  return routine.contexts.some((context) => within(context, cpu).interrupts !== 0);
}

/** What the bank and the register pointers can be, with interrupts taken into account. */
export class Selections {
  /** Every state that the running program can be in. */
  readonly states = new Set<Cpu>();
  private readonly interrupted = { bank: new Set<Value>(), rp0: new Set<Value>(), rp1: new Set<Value>() };
  /** What handlers leave in a register pointer that they do not restore. IRET restores the bank. */
  private readonly leftBehind = { bank: new Set<Value>(), rp0: new Set<Value>(), rp1: new Set<Value>() };

  constructor(routines: readonly Procedure[], handlers: readonly Handler[]) {
    for (const { visits, contexts } of routines) {
      let last;
      for (const { cpu } of visits) {
        if (cpu !== last) for (const context of contexts) this.states.add(within(context, cpu));
        last = cpu;
      }
    }
    const interruptible = [...this.states].filter(({ interrupts }) => interrupts !== 0);
    const exits = handlers.flatMap(({ entry }) => entry.routine?.exits ?? []);
    for (const selector of selectors) {
      for (const { cpu } of selector === 'bank' ? [] : exits) {
        if (cpu[selector] !== INHERITED) this.leftBehind[selector].add(cpu[selector]);
      }
      const values = [...interruptible.map((cpu) => cpu[selector]), ...this.leftBehind[selector]];
      this.interrupted[selector] = new Set(values.filter((value) => value !== INTERRUPTED));
    }
  }

  /** The values that `selector` can have in any of `states`. UNKNOWN may be among them. */
  possible(states: readonly Cpu[], selector: Selector): Set<Value> {
    const values = new Set<Value>();
    for (const cpu of states) {
      if (cpu[selector] !== INTERRUPTED) values.add(cpu[selector]);
      else for (const value of this.interrupted[selector]) values.add(value);
      if (cpu.exposed) for (const value of this.leftBehind[selector]) values.add(value);
    }
    return values;
  }

  sure(states: readonly Cpu[], selector: Selector): number | undefined {
    const [value, ...others] = this.possible(states, selector);
    return others.length === 0 && value !== UNKNOWN ? value : undefined;
  }
}
