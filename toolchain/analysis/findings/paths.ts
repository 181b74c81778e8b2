// The graph has paths that no run takes, as when two branches test the same thing. These questions allow for that.
import { cpuRegisters } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import {
  calleesOf,
  callersAt,
  closure,
  exitsTo,
  isAside,
  isLive,
  NEARBY,
  successorsOf,
  visitsOf,
  withCallers,
  type Invocation,
  type Step,
  type Visit,
} from '../flow/graph';
import { namesRegister } from '../flow/register-access';
import type { Part } from '../flow/state';

/** The visits just before one. A callee is entered only if it changes `part`, and chooses the value by itself. */
function waysTo(visit: Visit, part: Part): Visit[] {
  const through = (from: Visit, callee: Invocation): Visit[] => {
    if (callee.exits.every(({ cpu }) => cpu[part] === callee.cpu[part])) return [from];
    if (mayBeTold(from, callee)) return [];
    return exitsTo(callee, visit).flatMap((exit) => (exit.isIndirect ? [] : exit.visit));
  };
  const within = visit.from.flatMap((from) => {
    const calls = from.calls.filter(isAside);
    return calls.length === 0 ? from : calls.length === 1 ? through(from, calls[0].callee) : [];
  });
  return [...within, ...callersAt(visit)].filter(
    ({ invocation, isDoubted }) =>
      invocation.isLive === visit.invocation.isLive && invocation.kind !== 'anywhere' && !isDoubted,
  );
}

/** Whether a routine has returns that differ, and may choose by the state that it found or by a constant argument. */
function mayBeTold(call: Visit, { visits, exits }: Invocation): boolean {
  const readsInput = ({ step: { instruction, mnemonic = 'NOP' } }: Visit): boolean =>
    namesRegister(instruction, cpuRegisters.FLAGS.address) ||
    (!/^(LD|CLR|PUSH|POP)/.test(mnemonic) &&
      call.known.some(({ address }) => namesRegister(instruction, address)));
  return exits.length > 1 && visits.some(readsInput);
}

/** The nearest instruction before `step` that gives `part` its `value`. */
export function causeOf(step: Step, part: Part, value: number): Step | undefined {
  const has = ({ cpu }: Visit): boolean => cpu[part] === value;
  const before = closure(
    visitsOf(step).filter(has),
    (visit) => (has(visit) ? waysTo(visit, part) : []),
    NEARBY,
  );
  const setsIt = ({ mnemonic }: Step): boolean => mnemonic === (part === 'bank' ? `SB${value}` : 'EI');
  return [...before].find((visit) => setsIt(visit.step) || !has(visit))?.step;
}

/** An instruction after which `part` is `value` for sure, and no further decision can avoid `step`. */
export function sureWayTo(step: Step, part: Part, value: number): Step | undefined {
  const has = ({ cpu }: Visit): boolean => cpu[part] === value;
  const isBound = (visit: Visit): boolean => has(visit) && successorsOf(visit.step).length <= 1;
  const starts = visitsOf(step).filter((visit) => has(visit) && !visit.isDoubted);
  if (starts.length > 0 && visitsOf(step).every(has)) return step;
  const bound = closure(starts, (visit) => waysTo(visit, part).filter(isBound), NEARBY);
  return [...bound]
    .flatMap((visit) => waysTo(visit, part))
    .find((way) => visitsOf(way.step).every((each) => (has(way) ? has(each) : each.next.every(has))))?.step;
}

/** Neither the step nor any call that leads to it is in a loop or in a handler. */
export function runsOnce(analysis: Analysis, step: Step): boolean {
  const running = [...withCallers(step.visits.map(({ invocation }) => invocation))].filter(
    (each) => each.isLive,
  );
  const isStartedOtherwise = (each: Invocation): boolean =>
    each.kind === 'anywhere' ||
    analysis.open.has(each) ||
    analysis.handlers.some(({ invocations }) => invocations.includes(each));
  const calls = running.flatMap(({ callers }) => callers.map(({ visit }) => visit.step)).filter(isLive);
  const next = (at: Step): Step[] => [...successorsOf(at), ...calleesOf(at).map(({ entry }) => entry)];
  return (
    !running.some(isStartedOtherwise) &&
    [step, ...calls].every((each) => !closure(next(each), next).has(each))
  );
}
