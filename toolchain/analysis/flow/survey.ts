import { registerNamed } from '../../../chip';
import type { Code } from './code';
import { ANY_CPU, AT_INTERRUPT, AT_RESET, blend, within, type Cpu } from './cpu';
import { effectsOn, type Entries, type Handler } from './entries';
import { Explorer } from './explorer';
import { withCallees, type Procedure } from './graph';
import type { Step } from './step';
import { mentionedSteps, offsetSteps, takenSteps } from './taken';
import { maySet } from './values';

/** How many ways of entering one routine are kept apart. */
const CONTEXTS = 16;

export interface Survey {
  routines: Procedure[];
  /** The routines that something which the analysis cannot see may enter. */
  open: Set<Procedure>;
  /** The routines that can run, or that a spare vector leads to. */
  wanted: Set<Procedure>;
}

/**
 * Explores the whole program, and works out the states in which each routine is entered. Gives nothing where
 * addresses are ambiguous or the work is past its limit.
 */
export function survey(code: Code, { reset, handlers }: Entries): Survey | undefined {
  if (code.program.diagnostics.some((diagnostic) => diagnostic.code === 'overlap')) return undefined;
  const handlerEntries = handlers.map(({ entry }) => entry);
  const vectors = handlers.flatMap((handler) => handler.vectors);
  const taken = takenSteps(code, vectors).filter((step) => !handlerEntries.includes(step));
  const explorer = new Explorer(code, reset, handlerEntries, taken);
  const isUnseen = (step: Step): boolean => step.visits.length === 0;

  const started: [Procedure, Cpu][] = reset ? [[explorer.explore(reset), AT_RESET]] : [];
  for (const handler of handlers) {
    const routine = explorer.explore(handler.entry);
    if (routine.exits.length > 0 || mayFire(code, handler)) started.push([routine, AT_INTERRUPT]);
  }
  const { callers, calls } = explorer.dispatch;
  const hasComputedJumps = callers.length > 0;
  const canGoAnywhere = !reset || (hasComputedJumps && calls.length === 0);
  for (const step of hasComputedJumps ? [...mentionedSteps(code), ...offsetSteps(code)] : []) {
    if (isUnseen(step)) explorer.dispatchTo(step);
  }

  const open = new Set<Procedure>();
  const exported = code.program.symbols.flatMap((each) =>
    each.kind === 'label' && each.exported ? (code.entryAt(each.value) ?? []) : [],
  );
  for (const step of [...afterFastReturns(code, handlers), ...taken, ...exported]) {
    if (isUnseen(step) || !reset) open.add(explorer.explore(step));
  }

  // Callers come first, so that a routine is not taken for an entry only because it is written above them.
  const rest: Procedure[] = [];
  for (const step of code.steps) if (isUnseen(step) && !step.isTarget) rest.push(explorer.explore(step));
  for (const step of code.steps) if (isUnseen(step)) rest.push(explorer.explore(step));
  if (canGoAnywhere) for (const routine of rest) open.add(routine);

  if (explorer.isExhausted) {
    explorer.routines.forEach(forget);
    return undefined;
  }
  for (const routine of open) started.push([routine, ANY_CPU]);
  spreadContexts(started);
  const roots = [reset, ...handlerEntries].flatMap((entry) => entry?.routine ?? []);
  return { routines: explorer.routines, open, wanted: withCallees([...roots, ...open]) };
}

function forget({ entry, visits }: Procedure): void {
  entry.routine = undefined;
  for (const { step } of visits) step.visits = [];
}

/** A spare vector often leads to a restart. While its interrupt is off, that says nothing of the start-up code. */
function mayFire(code: Code, { sources }: Handler): boolean {
  return (
    sources.length === 0 ||
    sources.some(({ enable }) =>
      effectsOn(code, registerNamed(enable.register).address).some((effect) =>
        maySet(effect, 1 << enable.bit),
      ),
    )
  );
}

/** A fast IRET leaves IP pointing just past itself, so the next fast interrupt starts there. */
function afterFastReturns(code: Code, handlers: Handler[]): Step[] {
  return handlers
    .filter(({ vectors }) => vectors.length === 0)
    .flatMap(({ entry }) => entry.routine?.exits ?? [])
    .flatMap(({ step }) => code.writtenAt(step.end) ?? []);
}

function spreadContexts(pending: [Procedure, Cpu][]): void {
  for (const [routine, cpu] of pending) {
    const { contexts, calls } = routine;
    if (contexts.includes(cpu)) continue;
    const context = contexts.length < CONTEXTS ? cpu : contexts.reduce(blend, cpu);
    if (contexts.includes(context)) continue;
    contexts.push(context);
    for (const call of calls) pending.push([call.callee, within(context, call.cpu)]);
  }
}
