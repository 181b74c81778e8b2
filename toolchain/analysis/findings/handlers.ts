import { hasErrors, type Diagnostic, type Fix } from '../../project';
import {
  registerNamed,
  type NamedSource as InterruptSource,
  type NamedBit as RegisterBit,
} from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Handler } from '../flow/entries';
import { isCalled, type Exit } from '../flow/graph';
import { predecessorsOf, type Step } from '../flow/step';
import { effectOn, mayClear } from '../flow/values';
import { fixOf, insertWrite, replaceInstruction } from './edits';
import { finding, listed } from './finding';
import { gatesOf, stepsOfHandler } from './interruptions';
import { enablingWrites } from './vectors';

export function findBadHandlers(analysis: Analysis): Diagnostic[] {
  return analysis.handlers.flatMap((handler) => [
    ...plainReturns(analysis, handler),
    ...pendingFlags(analysis, handler),
  ]);
}

/** After POP FLAGS the frame is that of a call, and RET is right. */
function isRetForIret({ step, stack, isGuess }: Exit): boolean {
  return step.mnemonic === 'RET' && stack.depth >= 0 && !isGuess;
}

function plainReturns(analysis: Analysis, { entry, vectors }: Handler): Diagnostic[] {
  const exits = entry === analysis.reset ? [] : (entry.routine?.exits.filter(isRetForIret) ?? []);
  const message =
    vectors.length > 0
      ? 'an interrupt handler must end in IRET: RET takes the saved FLAGS for part of the return address, and leaves interrupts disabled'
      : 'a fast interrupt handler must end in IRET: its return address is in IP, not on the stack';
  return exits.flatMap(({ step }) =>
    finding(step, 'handler-ends-in-ret', message, {
      related: { step: entry, message: 'the handler starts here' },
      fix: endsOnlyHandlers(analysis, step)
        ? fixOf('Change RET to IRET', replaceInstruction(analysis.program, step, ['IRET']))
        : undefined,
    }),
  );
}

function endsOnlyHandlers({ procedures }: Analysis, step: Step): boolean {
  return !procedures.some((routine) => isCalled(routine) && routine.exits.some((exit) => exit.step === step));
}

function pendingFlags(analysis: Analysis, handler: Handler): Diagnostic[] {
  const { entry, vectors, sources } = handler;
  const returns = entry.routine?.exits.some((exit) => exit.step.mnemonic === 'IRET' || isRetForIret(exit));
  if (
    hasErrors(analysis.program) ||
    analysis.isForSibling ||
    !returns ||
    !sources.some(({ pending }) => pending)
  )
    return [];
  const steps = [...stepsOfHandler(handler)];
  if (steps.some(({ isOpaque }) => isOpaque)) return [];

  // A write in the wrong bank counts, as it is reported as that.
  const clears = ({ register: name, bit }: RegisterBit): boolean => {
    const register = registerNamed(name);
    const isClearing = (step: Step): boolean =>
      step.written.includes(register.address) && mayClear(effectOn(step, register.address), 1 << bit);
    return (
      steps.some(isClearing) ||
      analysis
        .writesTo(register)
        .some(({ step, effect }) => mayClear(effect, 1 << bit) && steps.includes(step))
    );
  };
  const isServed = (source: InterruptSource): boolean =>
    !source.pending || clears(source.pending) || gatesOf(source).some(clears);

  // A stub for spare vectors has nothing to clear, but a handler in the making does, even before its source is enabled.
  const enabled = sources.filter((source) => enablingWrites(analysis, source).length > 0);
  const isInTheMaking =
    vectors.length === 1 && steps.some(({ written }) => written.length > 0) && !sources.some(isServed);
  const neglected = (enabled.length === 0 && isInTheMaking ? sources : enabled).filter(
    (source) => !isServed(source),
  );
  const flags = neglected.flatMap(({ pending }) => pending ?? []);
  if (flags.length === 0) return [];

  const names = listed(flags.map(({ register, bit }) => `${register}.${bit}`));
  const message = `this handler never clears ${names}, so each IRET leads straight back into it`;
  return finding(entry, 'pending-not-cleared', message, { fix: clearFlags(analysis, handler, flags, names) });
}

function clearFlags(
  analysis: Analysis,
  { entry, vectors }: Handler,
  flags: RegisterBit[],
  names: string,
): Fix | undefined {
  const register = registerNamed(flags[0].register);
  const isShared =
    vectors.length > 1 || predecessorsOf(entry).length > 0 || (entry.routine?.callers.length ?? 0) > 0;
  if (isShared || flags.some((flag) => flag.register !== register.name)) return undefined;
  const mask = flags.reduce((bits, { bit }) => bits & ~(1 << bit), 0xff);
  // AND would write 0 to a flag that is set between its read and its write.
  const mnemonic = register.fields.every(({ access }) => access === 'pending') ? 'LD' : 'AND';
  const step =
    entry.mnemonic === 'SB0' && entry.following && !entry.following.isTarget ? entry.following : entry;
  return fixOf(`Clear ${names}`, insertWrite(analysis, step, mnemonic, register, mask));
}
