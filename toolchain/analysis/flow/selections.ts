// Which register an address reaches depends on the bank and the register pointers, and handlers have a say in those.
import { isWorkingEscape, SYSTEM_START, workingAddress, type ControlRegister } from '../../../chip';
import { effectOn, type Effect } from './execute';
import { visitsOf, type Step } from './graph';
import { INTERRUPTED, UNKNOWN, type Cpu, type Value } from './state';
import type { Survey } from './survey';

export type Selector = 'bank' | 'rp0' | 'rp1';

const selectors: Selector[] = ['bank', 'rp0', 'rp1'];

export interface Reach {
  registers: ControlRegister[];
  /** Otherwise it depends on the bank or on a register pointer which of them, if any, is reached. */
  isSure: boolean;
}

export interface Write {
  step: Step;
  register: ControlRegister;
  effect: Effect;
  isSure: boolean;
}

export class Selections {
  /** Every state that the running program can be in. */
  readonly states = new Set<Cpu>();
  private readonly interrupted = { bank: new Set<Value>(), rp0: new Set<Value>(), rp1: new Set<Value>() };
  /** What handlers leave in a register pointer that they do not restore. IRET restores the bank. */
  private readonly leftBehind = { bank: new Set<Value>(), rp0: new Set<Value>(), rp1: new Set<Value>() };

  constructor(private readonly survey: Survey) {
    for (const { visits, isLive } of survey.invocations) {
      if (isLive) for (const { cpu } of visits) this.states.add(cpu);
    }
    const interruptible = [...this.states].filter(({ interrupts }) => interrupts !== 0);
    const exits = survey.handlers
      .flatMap(({ invocations }) => invocations)
      .flatMap((each) => each.exits.map(({ cpu }) => cpu));
    for (const selector of selectors) {
      const valuesIn = (cpus: Cpu[]): Value[] =>
        cpus.map((cpu) => cpu[selector]).filter((value) => value !== INTERRUPTED);
      if (selector !== 'bank') this.leftBehind[selector] = new Set(valuesIn(exits));
      this.interrupted[selector] = new Set([...valuesIn(interruptible), ...this.leftBehind[selector]]);
    }
  }

  /** The values that `selector` can have before a step. UNKNOWN may be among them. */
  private possible(step: Step, selector: Selector): Set<Value> {
    const values = new Set<Value>();
    for (const { cpu } of visitsOf(step)) {
      if (cpu[selector] !== INTERRUPTED) values.add(cpu[selector]);
      else for (const value of this.interrupted[selector]) values.add(value);
      if (cpu.exposed) for (const value of this.leftBehind[selector]) values.add(value);
    }
    return values;
  }

  sure(step: Step, selector: Selector): number | undefined {
    const [value, ...others] = this.possible(step, selector);
    return others.length === 0 && value !== UNKNOWN ? value : undefined;
  }

  /** The control registers that an operand address can reach at `step`. */
  reach(step: Step, address: number): Reach {
    const addresses = isWorkingEscape(address)
      ? [...this.possible(step, address & 8 ? 'rp1' : 'rp0')].map((pointer) =>
          pointer < 0 ? UNKNOWN : workingAddress(address & 15, pointer, pointer),
        )
      : [address];
    const candidates = this.survey.code.device.registers.all.filter((each) =>
      addresses.includes(each.location.address),
    );
    const isBanked = candidates.some((each) => each.bank !== undefined);
    const bank = isBanked ? this.sure(step, 'bank') : undefined;
    return {
      registers: candidates.filter((each) => bank === undefined || (each.bank ?? bank) === bank),
      isSure: addresses.length === 1 && (!isBanked || bank !== undefined),
    };
  }

  /** Every write to a control register, in code that runs or not. */
  findWrites(): Write[] {
    const { steps, device } = this.survey.code;
    const pointsAtControl = [...this.states].some(({ rp0, rp1 }) => Math.max(rp0, rp1) >= SYSTEM_START);
    const writes: Write[] = [];
    for (const step of steps) {
      if (!(step.mayNameControl || pointsAtControl) || step.visits.length === 0) continue;
      for (const address of step.written) {
        if (address < SYSTEM_START && !(pointsAtControl && isWorkingEscape(address))) continue;
        const { registers, isSure } = this.reach(step, address);
        for (const register of registers)
          writes.push({ step, register, effect: effectOn(step, address, device.core), isSure });
      }
    }
    return writes;
  }
}
