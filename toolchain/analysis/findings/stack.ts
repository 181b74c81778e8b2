import type { Diagnostic, Fix } from '../../project';
import { hex, SYSTEM_START, UPPER_START } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits } from '../flow/execute';
import {
  closure,
  isCalled,
  isLive,
  NEARBY,
  predecessorsOf,
  successorsOf,
  type Exit,
  type Invocation,
  type Step,
} from '../flow/graph';
import { EMPTY, INTERRUPT_FRAME_SIZE, isCounted, isTampered, RETURN_ADDRESS_SIZE } from '../flow/state';
import { fixOf, insertBefore, insertWrite, type Line } from './edits';
import { finding, macroUseOf, textOf } from './finding';

const STRAY_IRET = 'IRET pops 3 bytes, but the CALL of this routine pushed 2; a subroutine ends in RET';

export function findUnsetStack(analysis: Analysis): Diagnostic[] {
  const { reset, handlers, code, device } = analysis;
  const [{ SPL }, { hasSet2 }] = [device.core, device.layout];
  if (!reset || !analysis.isClosed || analysis.writesTo(SPL).length > 0) return [];
  // A fast interrupt pushes nothing.
  const hasVectors = handlers.some(({ vectors }) => vectors.length > 0);
  const usesStack = ({ mnemonic }: Step): boolean =>
    mnemonic === 'CALL' || mnemonic === 'PUSH' || (mnemonic === 'EI' && hasVectors);
  const uses = code.steps.filter((step) => usesStack(step) && isLive(step));
  const use = uses.find(({ visits }) => visits.some(({ invocation }) => invocation === reset)) ?? uses[0];
  if (!use) return [];
  const user = use.mnemonic === 'EI' ? 'an interrupt' : use.mnemonic;
  const message = `${user} uses the stack, but ${SPL.name} is never written; after a reset it may point at any register`;
  return finding(use, 'stack-not-set', message, {
    fix: fixOf(
      `Start the stack at the top of ${hasSet2 ? 'set 2' : 'the general registers'}`,
      insertWrite(analysis, reset.entry, 'LD', SPL, hasSet2 ? 0 : UPPER_START),
    ),
  });
}

/** Without a set 2, the start that is usual on the full core puts the stack on the control registers. */
export function findStackOnControl(analysis: Analysis): Diagnostic[] {
  const { layout, core } = analysis.device;
  const [write, ...others] = analysis.writesTo(core.SPL);
  const top = write && others.length === 0 && !layout.hasSet2 ? forcedBits(write.effect) : undefined;
  if (top === undefined || (top > 0 && top <= SYSTEM_START)) return [];
  const message = `from ${hex(top)}, the stack grows over the control registers, as this core has no set 2; load ${core.SPL.name} with ${hex(UPPER_START)}`;
  return finding(write.step, 'reserved-value', message);
}

export function findUnbalancedStacks(analysis: Analysis): Diagnostic[] {
  return analysis.invocations.flatMap((routine) => {
    if (routine.kind === 'anywhere') return [];
    if (routine.drift !== undefined && routine.exits.length === 0) return endlessDrift(analysis, routine);
    const exits = routine.exits.filter(({ isIndirect, isDoubted }) => !isIndirect && !isDoubted);
    const strays = exits.filter(({ visit, stack }) => visit.step.mnemonic === 'IRET' && stack === EMPTY);
    if (strays.length > 0 && isCalled(routine))
      return strays.flatMap(({ visit }) => finding(visit.step, 'unbalanced-stack', STRAY_IRET));
    return exits
      .filter((exit) => exit.stack.depth !== 0 && isSlip(analysis, routine, exit))
      .flatMap((exit) => unevenReturn(analysis, routine, exit));
  });
}

/** Code that takes its return address or builds a frame of its own means what it does. */
function isSlip({ handlers }: Analysis, routine: Invocation, { visit: { step }, stack }: Exit): boolean {
  const handler = handlers.find(({ invocations }) => invocations.includes(routine));
  const endsWell = step.mnemonic === (handler ? 'IRET' : 'RET');
  // A handler's RET is a finding of its own, and mending that leaves the pushes.
  if (Number.isNaN(stack.depth) || !(endsWell || (step.mnemonic === 'RET' && stack.depth > 0))) return false;

  // Pushes and pops that depend on the same condition or count err to both sides, on paths that are never taken.
  const hasOpposite = routine.exits.some((other) => other.stack.depth * stack.depth < 0);
  if (
    hasOpposite &&
    routine.exits.some((other) => other.visit.step === step && other.stack.depth !== stack.depth)
  )
    return false;
  if (!isCounted(stack)) return stack.depth > 0 && !hasOpposite;

  if (stack.depth > 0)
    return (
      !isTampered(stack) && !(handler && stack.depth === INTERRUPT_FRAME_SIZE && stack.top?.kind === 'bank')
    );
  return (
    !stack.below &&
    (handler ? stack.depth > -INTERRUPT_FRAME_SIZE : isCalled(routine) && stack.depth > -RETURN_ADDRESS_SIZE)
  );
}

function unevenReturn(analysis: Analysis, routine: Invocation, exit: Exit): Diagnostic[] {
  const {
    visit: { step },
    stack,
  } = exit;
  const depths = new Set(
    routine.exits.filter((each) => each.visit.step === step).map((each) => each.stack.depth),
  );
  const isDrift = depths.has(Infinity);
  if (isDrift && isCounted(stack)) return [];

  const count = Math.abs(stack.depth);
  const bytes = count === 1 ? '1 byte is' : `${count} bytes are`;
  const slip = stack.depth > 0 ? `${bytes} pushed and not popped` : `${bytes} popped and not pushed`;
  const cause = isDrift
    ? 'a loop pushes more than it pops'
    : `${depths.size > 1 ? 'on one way here, ' : ''}${slip}`;
  return finding(step, 'unbalanced-stack', `${cause}, so ${step.mnemonic} returns to the wrong address`, {
    related: {
      step: analysis.code.writtenAt(stack.by ?? routine.drift!),
      message: stack.depth > 0 ? 'pushed here' : 'popped here',
    },
    fix: isCounted(stack) && stack.depth > 0 ? popTheRest(analysis, exit) : undefined,
  });
}

/** Only where the POPs are missing altogether, and on every way to the return. */
function popTheRest({ program, code }: Analysis, { visit: { step }, stack }: Exit): Fix | undefined {
  if (!step.visits.every((visit) => visit.stack.depth === stack.depth && visit.stack.by === stack.by))
    return undefined;
  const before = closure([step], predecessorsOf, NEARBY);
  const popped = [...before].flatMap(({ mnemonic, written }) => (mnemonic === 'POP' ? written : []));
  const lines: Line[] = [];
  for (let at = stack; at.below; at = at.below) {
    const { statement, instruction } = code.writtenAt(at.by!) ?? {};
    if (!statement || macroUseOf(statement) || instruction?.form.mnemonic !== 'PUSH') return undefined;
    if (popped.includes(instruction.operands[0].value)) return undefined;
    lines.push(['POP', textOf(program, statement.operands[0].span)]);
  }
  return fixOf(`Add ${lines.map((line) => line.join(' ')).join(', ')}`, insertBefore(program, step, lines));
}

/** A main loop has no return at which a slip would show. */
function endlessDrift({ code }: Analysis, { drift, visits }: Invocation): Diagnostic[] {
  const step = code.writtenAt(drift!);
  const [trend, ...others] = new Set(
    visits.map(({ stack }) => stack.depth).filter((depth) => !Number.isFinite(depth)),
  );
  const isDoubted = visits.every((visit) => isCounted(visit.stack) || visit.isDoubted);
  const isRepaid = trend > 0 && visits.some(({ stack }) => stack.depth < 0);
  if (!step || isDoubted || others.length > 0 || isRepaid || !recursForEver(step)) return [];
  const message =
    trend > 0
      ? 'this loop pushes more than it pops, so the stack grows until it overwrites other registers'
      : 'this loop pops more than it pushes';
  return finding(step, 'unbalanced-stack', message);
}

function recursForEver(step: Step): boolean {
  const before = closure([step], predecessorsOf);
  return [...closure([step], successorsOf)].every((after) => before.has(after));
}
