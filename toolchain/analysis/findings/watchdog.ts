import type { Diagnostic } from '../../project';
import { fieldMask, fieldNamed, hex, peripheralOf, UNLOCK_KEY, WATCHDOG_OFF } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits, maySet } from '../flow/execute';
import { isLive, visitsOf } from '../flow/graph';
import { mayHold } from '../flow/history';
import type { Write } from '../flow/selections';
import { fixOf, insertWrite, replaceOperand } from './edits';
import { finding } from './finding';
import { runsOnce } from './paths';

export function findWatchdogResets(analysis: Analysis): Diagnostic[] {
  const { reset, isClosed, device } = analysis;
  const control = peripheralOf(device, 'basic-timer')?.control;
  if (!reset || !isClosed || !control) return [];
  const field = fieldNamed(control, 'watchdog');
  const [mask, off] = [fieldMask(field), WATCHDOG_OFF << field.low];
  const maySwitchOff = ({ effect }: Write): boolean =>
    maySet(effect, off) && (effect.zeros & off) === 0 && (effect.ones & mask & ~off) === 0;
  const writes = analysis.writesTo(control).filter(({ step }) => isLive(step));
  if (writes.some(maySwitchOff) || sleepsInStop(analysis)) return [];

  const clears = writes.filter(({ effect }) => maySet(effect, fieldMask(fieldNamed(control, 'clear'))));
  if (!clears.every(({ step }) => runsOnce(analysis, step))) return [];
  const neglect = clears.length > 0 ? 'clears it only at start-up' : 'never clears it';
  const message = `the watchdog is on, and the program ${neglect}, so it resets the chip again and again`;
  const last = writes.toSorted((a, b) => a.step.address - b.step.address).at(-1);
  const value = writes.length === 1 && last!.step.mnemonic === 'LD' ? forcedBits(last!.effect) : undefined;
  const change =
    value === undefined ? undefined : replaceOperand(last!.step, 1, `#${hex((value & ~mask) | off)}`);
  const fix = fixOf(
    'Switch the watchdog off',
    last ? change : insertWrite(analysis, reset.entry, 'LD', control, off),
  );
  return finding(last?.step ?? reset.entry, 'watchdog-not-cleared', message, { fix });
}

/** STOP freezes the watchdog and clears its counter. One that only lacks its key will, in a loop, once it has that. */
function sleepsInStop(analysis: Analysis): boolean {
  const lock = peripheralOf(analysis.device, 'power')?.stopControl;
  const stops = analysis.code.steps.filter((step) => step.mnemonic === 'STOP' && isLive(step));
  return (
    stops.some((step) => !lock || !runsOnce(analysis, step)) ||
    (stops.length > 0 && mayHold(analysis.history.contentsBefore(stops.flatMap(visitsOf), lock!), UNLOCK_KEY))
  );
}
