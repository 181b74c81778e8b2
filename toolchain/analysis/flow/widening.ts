import { blend } from './cpu';
import type { Visit } from './graph';
import { appended } from './lists';
import { GROWN, isCounted, LOST, sameStack, SHRUNK } from './stack';

/** How many states of one routine are kept apart at one step. */
const STATES = 12;
/** How many times a loop may move the stack one way before it is taken to go on doing so. */
const ROUNDS = 3;

/** Records a visit unless it is known already. Where too many states meet, a vaguer one stands for the new ones. */
export function admit(visit: Visit): Visit | undefined {
  const { step, routine } = visit;
  if (step.visits.length > 0) {
    if (isKnown(visit)) return undefined;
    visit = widened(visit);
    if (isKnown(visit)) return undefined;
  }
  step.visits = appended(step.visits, visit);
  routine.visits.push(visit);
  return visit;
}

function isKnown({ step, routine, cpu, stack }: Visit): boolean {
  return step.visits.some(
    (each) => each.routine === routine && each.cpu === cpu && sameStack(each.stack, stack),
  );
}

function widened(visit: Visit): Visit {
  const { step, routine } = visit;
  if (step.visits.length < ROUNDS) return visit;
  const others = step.visits.filter((each) => each.routine === routine);
  const cpu = others.length < STATES ? visit.cpu : others.map((each) => each.cpu).reduce(blend, visit.cpu);
  if (others.length >= 2 * STATES) return { step, routine, cpu, stack: LOST };

  let { stack } = visit;
  const depths = new Set(others.map((each) => each.stack.depth).filter(Number.isFinite));
  if (isCounted(stack) && depths.size >= ROUNDS && !depths.has(stack.depth)) {
    if (stack.depth > Math.max(...depths)) stack = GROWN;
    else if (stack.depth < Math.min(...depths)) stack = SHRUNK;
    if (stack !== visit.stack) routine.drift ??= visit.stack.by;
  }
  return { step, routine, cpu, stack };
}
