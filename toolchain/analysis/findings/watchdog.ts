import type { Diagnostic, TextEdit } from '../../project';
import { fieldMask, fieldNamed, hex, registerNamed, UNLOCK_KEY, WATCHDOG_OFF } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { mayHold } from '../flow/contents';
import { closure, routinesRunning, type Procedure } from '../flow/graph';
import { successorsOf, type Step } from '../flow/step';
import { isLive } from '../flow/states';
import { forcedBits, maySet } from '../flow/values';
import type { Write } from '../flow/writes';
import { fixOf, insertWrite, replaceOperand } from './edits';
import { finding } from './finding';

const BTCON = registerNamed('BTCON');
const switchField = fieldNamed(BTCON, 'watchdog');
const SWITCH = fieldMask(switchField);
const OFF = WATCHDOG_OFF << switchField.low;
const CLEAR = fieldMask(fieldNamed(BTCON, 'clear'));

export function findWatchdogResets(analysis: Analysis): Diagnostic[] {
  const { reset, opaqueSteps } = analysis;
  if (!reset || !analysis.isWhole || analysis.isForSibling || opaqueSteps.length > 0) return [];
  const writes = analysis.writesTo(BTCON).filter(({ step }) => isLive(step));
  if (writes.some(maySwitchOff) || sleepsInStop(analysis)) return [];

  const clears = writes.filter(({ effect }) => maySet(effect, CLEAR));
  if (!clears.every(({ step }) => runsOnce(analysis, step))) return [];
  const neglect = clears.length > 0 ? 'clears it only at start-up' : 'never clears it';
  const message = `the watchdog is on, and the program ${neglect}, so it resets the chip again and again`;
  const last = writes.toSorted((a, b) => a.step.address - b.step.address).at(-1);
  const edit = last ? writes.length === 1 && switchOff(last) : insertWrite(analysis, reset, 'LD', BTCON, OFF);
  const fix = fixOf('Switch the watchdog off', edit || undefined);
  return finding(last?.step ?? reset, 'watchdog-not-cleared', message, { fix });
}

function maySwitchOff({ effect }: Write): boolean {
  return maySet(effect, OFF) && (effect.zeros & OFF) === 0 && (effect.ones & SWITCH & ~OFF) === 0;
}

/** STOP freezes the watchdog and clears its counter. One that only lacks its key will, in a loop, once it has that. */
function sleepsInStop(analysis: Analysis): boolean {
  const stops = analysis.code.steps.filter((step) => step.mnemonic === 'STOP' && isLive(step));
  return (
    stops.some((step) => !runsOnce(analysis, step)) ||
    (stops.length > 0 && mayHold(analysis.contentsBefore(stops, registerNamed('STOPCON')), UNLOCK_KEY))
  );
}

/** Neither the step nor any call that leads to it is in a loop or in a handler. */
function runsOnce(analysis: Analysis, step: Step): boolean {
  const isStartedOtherwise = (routine: Procedure): boolean =>
    routine.kind === 'dispatch' ||
    analysis.isOpen(routine) ||
    analysis.handlers.some(({ entry }) => entry === routine.entry);
  const routines = [...routinesRunning([step])].filter(({ contexts }) => contexts.length > 0);
  const calls = routines.flatMap(({ callers }) => callers.map((call) => call.step)).filter(isLive);
  const next = (at: Step): Step[] => [...successorsOf(at), ...at.callees.map(({ entry }) => entry)];
  return (
    !routines.some(isStartedOtherwise) &&
    [step, ...calls].every((each) => !closure(next(each), next).has(each))
  );
}

function switchOff({ step, effect }: Write): TextEdit | undefined {
  const value = forcedBits(effect, 0xff);
  if (value === undefined || step.mnemonic !== 'LD') return undefined;
  return replaceOperand(step, 1, `#${hex((value & ~SWITCH) | OFF)}`);
}
