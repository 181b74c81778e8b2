import type { Frame } from '../../emulator';
import type { BreakpointSet } from '../breakpoints/breakpoint-set';
import { playTest, type Bench, type Failure, type Goal, type ScenarioTest } from '../scenarios';
import type { Output } from './halt';
import type { Timeline } from './timeline';

/** A scenario's test under the debugger. What it does to the machine goes into the history as edits. */
export class TestRun {
  private readonly play: ReturnType<typeof playTest>;
  private goal?: Goal;

  constructor(
    test: ScenarioTest,
    bench: Bench,
    private readonly timeline: Timeline,
    private readonly breakpoints: BreakpointSet,
    print: (output: Output) => void,
  ) {
    this.play = playTest(test, bench, (text, source) => print({ text, source, isWarning: true }));
  }

  /** When the test must look again. */
  get dueTime(): number {
    return this.timeline.isLive ? (this.goal?.time ?? 0) : Infinity;
  }

  /** Of the frame whose end a step of the debugger waits for and the one that the test does, the inner. */
  firstToEnd(stepped?: Frame): Frame | undefined {
    const called = this.timeline.isLive ? this.goal?.frame : undefined;
    return called && called.instructions >= (stepped?.instructions ?? 0) ? called : stepped;
  }

  /** Gives the outcome once there is one. The test cannot go back in time, so it waits out a replay. */
  look(): { failure?: Failure } | undefined {
    if (!this.timeline.isLive) return undefined;
    const before = this.goal;
    const { done, value } = this.play.next();
    const goal = (this.goal = done ? undefined : value);
    // A test acts only between its steps, and before it waits for a routine to return.
    const mayHaveActed = goal?.span !== before?.span || goal?.frame !== before?.frame;
    if (mayHaveActed) this.timeline.noteEdit();
    if (goal?.address !== before?.address) this.breakpoints.alsoStopAt(goal?.address);
    return done ? { failure: value } : undefined;
  }
}
