import { REM_PIN } from '../../chip';
import { IrReceiver } from '../../board';
import type { Failure } from './failure';
import { playTest } from './play';
import type { Bench } from './player';
import type { ScenarioTest } from './read';

/** Runs a test to its end on a new machine, without a debugger. */
export function runTest(
  test: ScenarioTest,
  { machine, program, project }: Omit<Bench, 'receiver'>,
): Failure | undefined {
  const receiver = new IrReceiver(machine.setup.clockHz);
  machine.onPinChange = (pin, level, time) => {
    if (pin === REM_PIN) receiver.edge(level, time);
  };
  const play = playTest(test, { machine, program, project, receiver });
  let breakpoint: number | undefined;
  for (;;) {
    const { done, value } = play.next();
    if (done) return value;
    if (value.address !== breakpoint) {
      breakpoint = value.address;
      machine.setBreakpoints(breakpoint === undefined ? [] : [breakpoint]);
    }
    machine.run({ time: value.time });
    receiver.advance(machine.time);
  }
}
