import { hasErrors, type Diagnostic, type Fix } from '../../project';
import type { InterruptSource, RegisterBit } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { effectOn, mayClear } from '../flow/execute';
import {
  isCalled,
  predecessorsOf,
  stepBefore,
  stepsOf,
  withCallees,
  type Exit,
  type Step,
} from '../flow/graph';
import type { Handler } from '../flow/survey';
import { fixOf, insertWrite, replaceInstruction } from './edits';
import { finding, listed } from './finding';
import { enabledSources, enabledVisits, gatesOf, sourcesFiring } from './interruptions';

/** After POP FLAGS the frame is that of a call, and RET is right. */
function isRetForIret({ visit, stack, isIndirect, isDoubted }: Exit): boolean {
  return visit.step.mnemonic === 'RET' && stack.depth >= 0 && !isIndirect && !isDoubted;
}

export function findPlainReturns(analysis: Analysis): Diagnostic[] {
  return analysis.handlers.flatMap(({ entry, vectors, invocations: [{ exits }] }) => {
    const message =
      vectors.length > 0
        ? 'an interrupt handler must end in IRET: RET takes the saved FLAGS for part of the return address, and leaves interrupts disabled'
        : 'a fast interrupt handler must end in IRET: its return address is in IP, not on the stack';
    return (entry === analysis.reset?.entry ? [] : exits.filter(isRetForIret)).flatMap(
      ({ visit: { step } }) =>
        finding(step, 'handler-ends-in-ret', message, {
          related: { step: entry, message: 'the handler starts here' },
          fix: endsOnlyHandlers(analysis, step)
            ? fixOf('Change RET to IRET', replaceInstruction(analysis.program, step, ['IRET']))
            : undefined,
        }),
    );
  });
}

function endsOnlyHandlers({ invocations }: Analysis, step: Step): boolean {
  return !invocations.some((each) => isCalled(each) && each.exits.some(({ visit }) => visit.step === step));
}

export function findPendingFlags(analysis: Analysis): Diagnostic[] {
  if (hasErrors(analysis.program)) return [];
  return analysis.handlers.flatMap((handler) => {
    const flags = neglectedSources(analysis, handler).map(({ pending }) => pending!);
    if (flags.length === 0) return [];
    const names = listed(flags.map(({ register, bit }) => `${register.name}.${bit}`));
    const message = `this handler never clears ${names}, so each IRET leads straight back into it`;
    return finding(handler.entry, 'pending-not-cleared', message, {
      fix: clearFlags(analysis, handler, flags, names),
    });
  });
}

function neglectedSources(analysis: Analysis, handler: Handler): InterruptSource[] {
  const { vectors, sources, invocations } = handler;
  const returns = invocations[0].exits.some(
    (exit) => exit.visit.step.mnemonic === 'IRET' || isRetForIret(exit),
  );
  if (!returns || !sources.some(({ pending }) => pending)) return [];
  const steps = [...stepsOf(withCallees(invocations))];
  if (steps.some(({ isOpaque }) => isOpaque)) return [];

  // A write in the wrong bank counts, as it is reported as that.
  const clears = ({ register, bit }: RegisterBit): boolean =>
    steps.some(
      (step) =>
        step.written.includes(register.address) &&
        mayClear(effectOn(step, register.address, analysis.device.core), 1 << bit),
    ) ||
    analysis
      .writesTo(register)
      .some(({ step, effect }) => mayClear(effect, 1 << bit) && steps.includes(step));
  const unserved = sources.filter(
    (source) =>
      source.enable && source.pending && !clears(source.pending) && !gatesOf(analysis, source).some(clears),
  );
  if (unserved.length === 0) return [];

  // A stub for spare vectors has nothing to clear, but a handler in the making does, even before any source is enabled.
  const isInTheMaking = vectors.length === 1 && steps.some(({ written }) => written.length > 0);
  if (enabledSources(analysis).length === 0)
    return isInTheMaking && unserved.length === sources.length ? unserved : [];
  return sourcesFiring(analysis, handler, enabledVisits(analysis)).filter((source) =>
    unserved.includes(source),
  );
}

function clearFlags(
  analysis: Analysis,
  { entry, vectors }: Handler,
  flags: RegisterBit[],
  names: string,
): Fix | undefined {
  const [{ register }] = flags;
  const isShared =
    vectors.length > 1 ||
    predecessorsOf(entry).length > 0 ||
    entry.visits.some(({ invocation }) => invocation.callers.length > 0);
  if (isShared || flags.some((flag) => flag.register !== register)) return undefined;
  const mask = flags.reduce((bits, { bit }) => bits & ~(1 << bit), 0xff);
  // AND would write 0 to a flag that is set between its read and its write.
  const mnemonic = register.fields.every(({ access }) => access === 'pending') ? 'LD' : 'AND';
  const step =
    entry.mnemonic === 'SB0' && entry.following && stepBefore(entry.following) ? entry.following : entry;
  return fixOf(`Clear ${names}`, insertWrite(analysis, step, mnemonic, register, mask));
}
