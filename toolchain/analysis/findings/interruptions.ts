import {
  registerNamed,
  type Bank,
  type NamedSource as InterruptSource,
  type NamedBit as RegisterBit,
} from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Handler } from '../flow/entries';
import { stepsOf, withCallees } from '../flow/graph';
import type { Step } from '../flow/step';
import { isLive, statesAt } from '../flow/states';
import { maySet } from '../flow/values';

/** The two bits that must be 1 for a source to interrupt. */
export function gatesOf({ enable, level }: InterruptSource): RegisterBit[] {
  return [enable, { register: 'IMR', bit: level }];
}

/** The steps before which interrupts are enabled for sure, on some path, and with `bank` selected if it is given. */
export function enabledSteps(analysis: Analysis, bank?: Bank): Step[] {
  const fits = (cpu: { bank: number; interrupts: number }): boolean =>
    cpu.interrupts === 1 && (bank ?? cpu.bank) === cpu.bank;
  if (![...analysis.selections.states].some(fits)) return [];
  return analysis.interruptibleSteps.filter((step) => statesAt(step).some(fits));
}

export function stepsOfHandler({ entry }: Handler): Set<Step> {
  return stepsOf(withCallees(entry.routine ? [entry.routine] : []));
}

/** Tells where a handler can break into code that has a given bank selected. */
export class Interruptions {
  private readonly threats: { victim: Step; handlerSteps: Set<Step> }[][] = [];

  constructor(private readonly analysis: Analysis) {}

  /** Code in `bank` that a handler which runs `step` can interrupt. */
  find(step: Step, bank: Bank): Step | undefined {
    this.threats[bank] ??= this.threatsTo(enabledSteps(this.analysis, bank));
    return this.threats[bank].find(({ handlerSteps }) => handlerSteps.has(step))?.victim;
  }

  private threatsTo(victims: Step[]): { victim: Step; handlerSteps: Set<Step> }[] {
    if (victims.length === 0) return [];
    const isHeldOff = (source: InterruptSource): boolean =>
      gatesOf(source).some((gate) => this.isClosed(gate, victims));
    return this.analysis.handlers
      .filter(({ sources }) => sources.length === 0 || !sources.every(isHeldOff))
      .map((handler) => ({ victim: victims[0], handlerSteps: stepsOfHandler(handler) }));
  }

  /** A gate that the program has not yet got round to opening anywhere is no protection. */
  private isClosed({ register: name, bit }: RegisterBit, steps: Step[]): boolean {
    const register = registerNamed(name);
    const isUsed = this.analysis
      .writesTo(register)
      .some(({ step, effect }) => isLive(step) && maySet(effect, 1 << bit));
    return isUsed && (this.analysis.contentsBefore(steps, register).ones & (1 << bit)) === 0;
  }
}
