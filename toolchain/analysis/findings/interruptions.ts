// When an interrupt can come. It takes the global enable and two gates: the source's own bit, and its level in IMR.
import type { Bank, InterruptSource, RegisterBit } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { isLive, visitsOf, type Step, type Visit } from '../flow/graph';
import type { Change } from '../flow/history';
import { namesRegister } from '../flow/register-access';
import type { Handler } from '../flow/survey';

export function gatesOf({ device }: Analysis, { enable, level }: InterruptSource): RegisterBit[] {
  const { IMR } = device.core;
  return [
    ...(IMR && level !== undefined ? [{ register: IMR, bit: level }] : []),
    ...(enable ? [enable] : []),
  ];
}

/** The steps of the running program that are sure to set a bit. */
export function settingWrites(analysis: Analysis, gate: RegisterBit | undefined): Step[] {
  return (gate ? analysis.writesTo(gate.register) : [])
    .filter(({ step, effect, isSure }) => isSure && isLive(step) && (effect.ones >> gate!.bit) & 1)
    .map(({ step }) => step);
}

export function enabledSources(analysis: Analysis): InterruptSource[] {
  return analysis.device.interruptSources.filter(({ enable }) => settingWrites(analysis, enable).length > 0);
}

/** Where interrupts are enabled for sure, and with `bank` selected if it is given. */
export function enabledVisits({ history }: Analysis, bank?: Bank): Visit[] {
  return history.interruptibleVisits.filter(
    ({ cpu, isDoubted, invocation }) =>
      cpu.interrupts === 1 && invocation.isSure && !isDoubted && (bank ?? cpu.bank) === cpu.bank,
  );
}

/** Whether one path to any of `visits` leaves all the gates open. A value that is not known opens none. */
export function areOpen(
  analysis: Analysis,
  gates: RegisterBit[],
  visits: Visit[],
  without?: Handler,
  popped = new Set<Step>(),
): boolean {
  const opens = ({ effect: { ones, zeros }, isSure, cause, step }: Change, gate: RegisterBit): boolean => {
    // What a handler does to IMR, it undoes before it returns.
    if (!isSure && gate.register === analysis.device.core.IMR) return false;
    if (((ones | zeros) >> gate.bit) & 1) return ((ones >> gate.bit) & 1) === 1;
    if (step?.mnemonic !== 'POP' || popped.has(step)) return cause === 'reset';
    return areOpen(analysis, [gate], pushesFor(analysis, step), without, popped.add(step));
  };

  // Question n asks whether the gates in the bit set n are all open.
  let isFound = false;
  const across = (change: Change, questions: number): number => {
    const index = gates.findIndex(({ register }) => register === change.register);
    if ((change.effect.kept >> gates[index].bit) & 1) return questions;
    let left = 0;
    for (let set = 1; set < 1 << gates.length; set++) {
      const rest = set & ~(1 << index);
      if ((questions >> set) & 1 && (rest === set || opens(change, gates[index]))) left |= 1 << rest;
    }
    isFound ||= (left & 1) === 1;
    return isFound ? 0 : left;
  };
  const registers = gates.map(({ register }) => register);
  analysis.history.search(visits, { registers, questions: 1 << ((1 << gates.length) - 1), across, without });
  return isFound;
}

/** Where the register was saved that a POP puts back. */
function pushesFor({ code }: Analysis, pop: Step): Visit[] {
  return visitsOf(pop).flatMap(({ stack, invocation }) => {
    const push = stack.below && code.writtenAt(stack.by!);
    return push && namesRegister(push.instruction, pop.written[0])
      ? push.visits.filter((visit) => visit.invocation === invocation)
      : [];
  });
}

/**
 * The sources for which a handler can be entered at one of `visits`. A program that enables no source at all is
 * still being written, and is taken to mean each one that it has a handler for.
 */
export function sourcesFiring(analysis: Analysis, handler: Handler, visits: Visit[]): InterruptSource[] {
  const enabled = enabledSources(analysis);
  return handler.sources.filter((source) => {
    if (
      !source.enable ||
      (handler.vectors.length > 0 && analysis.fastLevels.some((level) => level === source.level))
    )
      return false;
    const gates = gatesOf(analysis, source);
    const isMeant = enabled.length === 0 ? handler.vectors.length <= 1 : enabled.includes(source);
    return isMeant && areOpen(analysis, enabled.length === 0 ? gates.slice(0, 1) : gates, visits, handler);
  });
}
