// The arguments that can be judged only once the program and its project are known.
import type { Program } from '../../toolchain/assembler';
import type { Project } from '../../toolchain/project';
import { BoardError, parseDrive, type Board } from '../../board';
import { applyStimuli, compileExpression, DebugError, type Evaluation, type Target } from '../../debugger';
import type { Machine } from '../../emulator';
import { CallError } from '../exit-status';
import type { RunOptions } from './options';

export function scheduleInputs({ machine, keypad }: Board, { drive = [], press = [] }: RunOptions): void {
  for (const { text, seconds } of drive) {
    machine.schedule(
      periods(seconds, machine),
      blame(`--drive ${text}`, () => parseDrive(text, machine.setup)),
    );
  }
  // Where one press ends as the next begins, the release must come first.
  for (const { key, seconds, heldSeconds } of press.toSorted((a, b) => a.seconds - b.seconds)) {
    const move = (down: boolean, at: number): void =>
      blame(`--press ${key}`, () => keypad.move(key, down, periods(at, machine)));
    move(true, seconds);
    if (heldSeconds !== undefined) move(false, seconds + heldSeconds);
  }
}

export function scheduleStimuli({ stimuli }: Project, target: Target): void {
  blame('', () => applyStimuli(stimuli, target));
}

/** Checks the expressions now, and gives a function that evaluates them. */
export function compilePrints(
  machine: Machine,
  program: Program,
  { print = [] }: RunOptions,
): () => [string, Evaluation][] {
  const compiled = print.map((text) => blame(`--print ${text}`, () => compileExpression(text, program)));
  return () =>
    print.map((text, index) => [text, blame(`--print ${text}`, () => compiled[index]({ machine, program }))]);
}

export function periods(seconds: number, machine: Machine): number {
  return Math.round(seconds * machine.setup.clockHz);
}

function blame<Result>(argument: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const isUsers = error instanceof DebugError || error instanceof BoardError;
    throw isUsers ? new CallError(argument ? `${argument}: ${error.message}` : error.message) : error;
  }
}
