import { hasErrors, type Diagnostic } from '../../project';
import { hex, peripheralOf, UNLOCK_KEY, type ControlRegister } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits } from '../flow/execute';
import { closure, NEARBY, predecessorsOf, successorsOf, visitsOf, type Step } from '../flow/graph';
import type { Change } from '../flow/history';
import { fixOf, insertWrite } from './edits';
import { assuming, finding } from './finding';
import { runsOnce } from './paths';

const KEY = hex(UNLOCK_KEY);
/** How many instructions the searches from all STOPs may look at between them. */
const SEARCH_BUDGET = 100_000;

export function findRefusedStops(analysis: Analysis): Diagnostic[] {
  const lock = peripheralOf(analysis.device, 'power')?.stopControl;
  if (!lock || hasErrors(analysis.program)) return [];
  const stops = analysis.code.steps.filter(
    (step) => step.mnemonic === 'STOP' && visitsOf(step).some(({ isDoubted }) => !isDoubted),
  );
  return stops.flatMap((step) => {
    const message = refusalAt(analysis, step, lock, SEARCH_BUDGET / stops.length);
    if (!message) return [];
    return finding(step, 'stop-without-stopcon', message, {
      fix: fixOf(`Write ${KEY} to ${lock.name} first`, insertWrite(analysis, step, 'LD', lock, UNLOCK_KEY)),
    });
  });
}

function mayUnlock({ effect: { ones, zeros } }: Change): boolean {
  return (ones & ~UNLOCK_KEY) === 0 && (zeros & UNLOCK_KEY) === 0;
}

function refusalAt(analysis: Analysis, stop: Step, lock: ControlRegister, limit: number): string | undefined {
  const last = new Set<Change>();
  const across = (change: Change): number => (last.add(change), 0);
  analysis.history.search(visitsOf(stop), { registers: [lock], questions: 1, across, limit });
  const changes = [...last];
  const keys = changes.filter(mayUnlock);
  const isWoken = changes.some(({ cause }) => cause === 'waking');
  const assumption = isWoken ? assuming(`waking from STOP clears ${lock.name}`) : '';

  if (keys.length > 0) {
    if (!isWoken) return undefined;
    if (keys.every(({ step }) => step && runsOnce(analysis, step)))
      return `${lock.name} is written only once, so only the first STOP stops the chip${assumption}`;
    const isInHandler = keys.some(({ isSure }) => !isSure);
    if (isInHandler || !loopsPast(stop, keys)) return undefined;
    return `a loop comes back to this STOP without writing ${lock.name} again, and the chip then does not stop${assumption}`;
  }
  if (changes.length === 0) return undefined;
  const [value, ...others] = new Set(changes.map(({ effect }) => forcedBits(effect)));
  const holds =
    value === undefined || others.length > 0
      ? `does not hold ${KEY} here`
      : `holds ${hex(value)} here, not ${KEY}`;
  return `${lock.name} ${holds}, so STOP does not stop the chip${assumption}`;
}

/** Whether the writes lead straight to `stop`, so that a jump which lands in between cannot mean to skip them. */
function loopsPast(stop: Step, keys: Change[]): boolean {
  const onward = (step: Step): Step[] =>
    step !== stop && successorsOf(step).length === 1 ? successorsOf(step) : [];
  const between = closure(
    keys.flatMap(({ step }) => (step ? successorsOf(step) : [])),
    onward,
    NEARBY,
  );
  const isJumpBack = (from: Step, to: Step): boolean =>
    from.target === to.address && from.address > stop.address;
  return (
    between.has(stop) &&
    [...between].some((to) => predecessorsOf(to).some((from) => !between.has(from) && isJumpBack(from, to)))
  );
}
