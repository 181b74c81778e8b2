import type { Project, Span } from '../../toolchain/project';
import { Board, BoardError } from '../../board';
import { DebugError } from '../errors';
import { sourceLineAt } from '../source-map';
import type { Target } from '../target';
import { applyStimuli, applyStimulus } from '../stimuli';
import { call, drive, press, runTo, set } from './actions';
import { expectFault, expectMode, expectTime, expectValue } from './expectations';
import { StepFailed, type Failure } from './failure';
import { expectIr, expectNoIr } from './ir-expectations';
import { Player, type Bench, type Goal, type Waiting } from './player';
import type { ScenarioTest, Step } from './read';

/** Tells of a step that may not check what it seems to. */
export type Warn = (message: string, step: Span) => void;

/**
 * Carries out a test's steps, and yields whenever the machine has to run. It never runs the machine itself, so a
 * debugger can stop wherever it likes in between. Returns why the test failed, if it did.
 */
export function* playTest(
  test: ScenarioTest,
  bench: Bench,
  warn: Warn,
): Generator<Goal, Failure | undefined, void> {
  const { machine, program } = bench;
  let { span } = test;
  const player = new Player(bench, (message) => warn(message, span));
  for (const step of test.steps) {
    span = step.span;
    const start = machine.time;
    try {
      for (const goal of perform(player, step)) yield { ...goal, span };
    } catch (error) {
      const where = { span, seconds: machine.seconds, firmware: sourceLineAt(program, machine.pc) };
      if (error instanceof StepFailed) return { status: 'failed', ...where, ...error.mismatch };
      if (error instanceof DebugError || error instanceof BoardError)
        return { status: 'error', ...where, message: error.message };
      throw error;
    }
    if (machine.time > start) player.lastSeconds = (machine.time - start) / machine.setup.clockHz;
  }
  return undefined;
}

/** Runs a test to its end on a new machine, without a debugger. */
export function runTest(
  test: ScenarioTest,
  { machine, program, project }: Target & { project: Project },
  warn: Warn,
): Failure | undefined {
  try {
    applyStimuli(project.stimuli, { machine, program });
  } catch (error) {
    if (error instanceof DebugError)
      return { status: 'error', span: test.span, seconds: 0, message: error.message };
    throw error;
  }
  const board = new Board(machine, project);
  const play = playTest(test, { machine, program, board }, warn);
  let breakpoint: number | undefined;
  for (;;) {
    const { done, value } = play.next();
    if (done) return value;
    if (value.address !== breakpoint) {
      breakpoint = value.address;
      machine.setBreakpoints(breakpoint === undefined ? [] : [breakpoint]);
    }
    machine.run({ time: value.time, frame: value.frame });
    board.catchUp();
  }
}

function* perform(player: Player, step: Step): Waiting {
  // prettier-ignore
  switch (step.action) {
    case 'wait': return yield* player.wait(step.wait);
    case 'press': return yield* press(player, step);
    case 'release': return player.bench.board.keypad.move(step.release, false);
    case 'drive': return drive(player.bench, step.drive);
    case 'set': return set(player.bench, step.set);
    case 'interrupt': return applyStimulus({ kind: step.action, text: step.interrupt }, player.bench);
    case 'hold': return applyStimulus({ kind: step.action, text: step.hold }, player.bench);
    case 'free': return applyStimulus({ kind: step.action, text: step.free }, player.bench);
    case 'runTo': return yield* runTo(player, step);
    case 'call': return yield* call(player, step);
    case 'expect': return yield* expectValue(player, step);
    case 'expectMode': return yield* expectMode(player, step);
    case 'expectIr': return yield* expectIr(player, step);
    case 'expectNoIr': return yield* expectNoIr(player, step);
    case 'expectTime': return expectTime(player, step);
    case 'expectFault': return yield* expectFault(player, step);
  }
}
