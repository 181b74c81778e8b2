import { waysOut, type Frame, type Machine } from '../../emulator';
import { DebugError } from '../errors';
import type { Target } from '../target';
import type { Activity } from './halt';
import { depthOnArrival, macrosAt } from './macro-depth';

export interface Step {
  kind: 'in' | 'over' | 'out';
  /** Otherwise a macro's use is one line. */
  byInstruction?: boolean;
}

export function* runFreely(): Activity {
  for (;;) yield {};
}

export function* runToEntry(target: Target): Activity {
  yield* awaitFetch(target.machine);
  return { reason: 'entry', macroDepth: depthOnArrival(target) };
}

/** Throws at once for a step that cannot be made. */
export function step(target: Target, { kind, byInstruction }: Step, macroDepth = Infinity): Activity {
  const { machine, program } = target;
  const macros = byInstruction ? [] : macrosAt(program, machine.pc);
  const entered = macros.slice(0, macroDepth);
  const toLeave = { in: undefined, over: macros[entered.length], out: entered.at(-1) }[kind];
  const returns = kind === 'out' && !toLeave;
  if (returns && machine.callDepth === 0)
    throw new DebugError('There is no call or interrupt to step out of');

  function* run(): Activity {
    if (kind === 'in' && entered.length < macros.length)
      return { reason: 'step', macroDepth: macroDepth + 1 };
    do yield* returns ? leaveFrame(machine) : execute(machine, kind !== 'in');
    while (toLeave && macrosAt(program, machine.pc).includes(toLeave));
    return { reason: 'step', macroDepth: byInstruction ? undefined : depthOnArrival(target, entered) };
  }
  return run();
}

/** One instruction, and with `overCalls` the routine that it calls. A reset ends the step as well. */
function* execute(machine: Machine, overCalls: boolean): Activity<void> {
  const { resets } = machine;
  let count;
  do {
    yield* awaitFetch(machine);
    if (machine.resets !== resets) return;
    count = machine.instructions;
    yield { step: true };
  } while (machine.instructions === count);
  if (overCalls && freshFrame(machine)?.kind === 'call') yield* leaveFrame(machine);
  else yield* awaitFetch(machine);
}

function* leaveFrame(machine: Machine): Activity<void> {
  yield* awaitReturn(machine);
  yield* awaitFetch(machine);
}

/** Through sleep and any handlers that fall due, until the instruction at PC is the next thing to happen. */
function* awaitFetch(machine: Machine): Activity<void> {
  while (!machine.fetches) {
    yield { step: true };
    if (freshFrame(machine)?.source) yield* awaitReturn(machine);
  }
}

/** If the routine switches tasks, that is when its own task is back. */
function* awaitReturn(machine: Machine): Activity<void> {
  const frame = machine.callStack.at(-1)!;
  while (!machine.hasEnded(frame)) yield { frame };
  if (machine.pc === frame.returnAddress) return;
  const { asides } = waysOut((address) => machine.instructionAt(address), frame.target);
  if (!asides.has(machine.instructionAddress)) return;
  const { resets } = machine;
  while (machine.pc !== frame.returnAddress && machine.resets === resets) yield { step: true };
}

/** The innermost frame, if no instruction has run in it yet. */
export function freshFrame(machine: Machine): Frame | undefined {
  const frame = machine.callStack.at(-1);
  return frame?.instructions === machine.instructions ? frame : undefined;
}
