import type { Diagnostic, Fix } from '../../project';
import type { Analysis } from '../flow/analysis';
import { closure, isCalled, type Exit, type Procedure } from '../flow/graph';
import { predecessorsOf, successorsOf, type Step } from '../flow/step';
import { EMPTY, isCounted, isTampered, RETURN_ADDRESS_SIZE, type Stack } from '../flow/stack';
import { NEARBY } from './bank-use';
import { fixOf, insertBefore, type Line } from './edits';
import { finding, macroUseOf, textOf } from './finding';

const INTERRUPT_FRAME_SIZE = RETURN_ADDRESS_SIZE + 1;

const STRAY_IRET = 'IRET pops 3 bytes, but the CALL of this routine pushed 2; a subroutine ends in RET';

export function findUnbalancedStacks(analysis: Analysis): Diagnostic[] {
  return analysis.procedures.flatMap((routine) => {
    if (routine.kind === 'dispatch') return [];
    if (routine.drift && routine.exits.length === 0) return endlessDrift(routine);
    const strays = routine.exits.filter((exit) => isStrayIret(routine, exit));
    if (strays.length > 0) return strays.flatMap(({ step }) => finding(step, 'unbalanced-stack', STRAY_IRET));
    const uneven = routine.exits.filter(({ stack, isGuess }) => stack.depth !== 0 && !isGuess);
    return uneven
      .filter((exit) => isSlip(analysis, routine, exit))
      .flatMap((exit) => unevenReturn(analysis, routine, exit));
  });
}

function isStrayIret(routine: Procedure, { step, stack, isGuess }: Exit): boolean {
  return step.mnemonic === 'IRET' && stack === EMPTY && !isGuess && isCalled(routine);
}

/** Code that takes its return address or builds a frame of its own means what it does. */
function isSlip({ handlers }: Analysis, routine: Procedure, { step, stack }: Exit): boolean {
  const handler = handlers.find(({ entry }) => entry === routine.entry);
  const endsWell = step.mnemonic === (handler ? 'IRET' : 'RET');
  // A handler's RET is a finding of its own, and mending that leaves the pushes.
  if (Number.isNaN(stack.depth) || !(endsWell || (step.mnemonic === 'RET' && stack.depth > 0))) return false;

  // Pushes and pops that depend on the same condition or count err to both sides, on paths that are never taken.
  const hasOpposite = routine.exits.some((other) => other.stack.depth * stack.depth < 0);
  if (hasOpposite && routine.exits.some((other) => other.step === step && other.stack.depth !== stack.depth))
    return false;
  if (!isCounted(stack)) return stack.depth > 0 && !hasOpposite;

  if (stack.depth > 0)
    return (
      !isTampered(stack) && !(handler && stack.depth === INTERRUPT_FRAME_SIZE && stack.top?.part === 'bank')
    );
  return (
    !stack.top &&
    (handler ? stack.depth > -INTERRUPT_FRAME_SIZE : isCalled(routine) && stack.depth > -RETURN_ADDRESS_SIZE)
  );
}

function unevenReturn(analysis: Analysis, routine: Procedure, exit: Exit): Diagnostic[] {
  const { step, stack } = exit;
  const depths = new Set(routine.exits.filter((each) => each.step === step).map((each) => each.stack.depth));
  const isDrift = depths.has(Infinity);
  if (isDrift && isCounted(stack)) return [];

  const count = Math.abs(stack.depth);
  const bytes = count === 1 ? '1 byte is' : `${count} bytes are`;
  const slip = stack.depth > 0 ? `${bytes} pushed and not popped` : `${bytes} popped and not pushed`;
  const cause = isDrift
    ? 'a loop pushes more than it pops'
    : `${depths.size > 1 ? 'on one way here, ' : ''}${slip}`;
  return finding(step, 'unbalanced-stack', `${cause}, so ${step.mnemonic} returns to the wrong address`, {
    related: { step: stack.by ?? routine.drift, message: stack.depth > 0 ? 'pushed here' : 'popped here' },
    fix: isCounted(stack) && stack.depth > 0 ? popTheRest(analysis, exit) : undefined,
  });
}

/** Only where the POPs are missing altogether, and on every way to the return. */
function popTheRest({ program }: Analysis, { step, stack }: Exit): Fix | undefined {
  if (!step.visits.every((visit) => visit.stack === stack)) return undefined;
  const before = closure([step], predecessorsOf, NEARBY);
  const popped = [...before].flatMap(({ mnemonic, written }) => (mnemonic === 'POP' ? written : []));
  const lines: Line[] = [];
  for (let at: Stack | undefined = stack; at?.top; at = at.below) {
    const { statement, instruction } = at.by ?? {};
    if (!statement || macroUseOf(statement) || instruction?.form.mnemonic !== 'PUSH') return undefined;
    if (popped.includes(instruction.operands[0].value)) return undefined;
    lines.push(['POP', textOf(program, statement.operands[0].span)]);
  }
  return fixOf(`Add ${lines.map((line) => line.join(' ')).join(', ')}`, insertBefore(program, step, lines));
}

/** A main loop has no return at which a slip would show. */
function endlessDrift({ drift, visits }: Procedure): Diagnostic[] {
  const [trend, ...others] = new Set(
    visits.map(({ stack }) => stack.depth).filter((depth) => !Number.isFinite(depth)),
  );
  const isRepaid = trend > 0 && visits.some(({ stack }) => stack.depth < 0);
  if (!drift || others.length > 0 || isRepaid || !recursForEver(drift)) return [];
  const message =
    trend > 0
      ? 'this loop pushes more than it pops, so the stack grows until it overwrites other registers'
      : 'this loop pops more than it pushes';
  return finding(drift, 'unbalanced-stack', message);
}

function recursForEver(step: Step): boolean {
  const before = closure([step], predecessorsOf);
  return [...closure([step], successorsOf)].every((after) => before.has(after));
}
