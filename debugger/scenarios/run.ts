import type { Project } from '../../toolchain/project';
import { Board } from '../../board';
import type { Target } from '../target';
import type { Failure } from './failure';
import { playTest } from './play';
import type { ScenarioTest } from './read';

/** Runs a test to its end on a new machine, without a debugger. */
export function runTest(
  test: ScenarioTest,
  { machine, program, project }: Target & { project: Project },
): Failure | undefined {
  const board = new Board(machine, project);
  const play = playTest(test, { machine, program, board });
  let breakpoint: number | undefined;
  for (;;) {
    const { done, value } = play.next();
    if (done) return value;
    if (value.address !== breakpoint) {
      breakpoint = value.address;
      machine.setBreakpoints(breakpoint === undefined ? [] : [breakpoint]);
    }
    machine.run({ time: value.time });
    board.catchUp();
  }
}
