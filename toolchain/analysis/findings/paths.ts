// The graph has paths that no run takes, as when two branches test the same thing. These questions allow for that.
import { cpuRegisters } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import {
  calleesOf,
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

/** The visits just before one. A callee is entered only if it changes `part`, and not if it may be restoring it. */
function waysTo(visit: Visit, part: Part): Visit[] {
  const { invocation } = visit;
  const through = (from: Visit, callee: Invocation): Visit[] => {
    if (callee.exits.every(({ cpu }) => cpu[part] === callee.cpu[part])) return [from];
    const readsFlags = callee.visits.some(({ step }) =>
      namesRegister(step.instruction, cpuRegisters.FLAGS.address),
    );
    return readsFlags
      ? []
      : exitsTo(callee, visit).flatMap((exit) => (exit.isIndirect || exit.isDoubted ? [] : exit.visit));
  };
  const within = visit.from.flatMap((from) => {
    const calls = from.calls.filter(isAside);
    return calls.length === 0 ? from : calls.length === 1 ? through(from, calls[0].callee) : [];
  });
  const callers = visit === invocation.visits[0] ? invocation.callers.map((call) => call.visit) : [];
  return [...within, ...callers].filter(
    (each) => each.invocation.isLive === invocation.isLive && !each.isDoubted,
  );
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
  const isBound = (visit: Visit): boolean =>
    has(visit) &&
    successorsOf(visit.step).length <= 1 &&
    visit.calls.length <= 1 &&
    visit.invocation.kind !== 'anywhere';
  const starts = visitsOf(step).filter((visit) => has(visit) && !visit.isDoubted);
  if (starts.length > 0 && visitsOf(step).every(has)) return step;
  return [...closure(starts, (visit) => waysTo(visit, part).filter(isBound), NEARBY)]
    .flatMap((visit) => waysTo(visit, part))
    .find(
      (way) =>
        way.calls.length <= 1 &&
        (!has(way) || visitsOf(way.step).every(has)) &&
        way.invocation.kind !== 'anywhere',
    )?.step;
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
