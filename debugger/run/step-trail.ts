import { countWhile } from '../../toolchain/bisect';

export interface StepOrigin {
  time: number;
  macroDepth?: number;
  byInstruction?: boolean;
}

const MOST_STEPS = 10_000;

/** Where the latest steps began, so that a step back undoes exactly the step that led here, calls and all. */
export class StepTrail {
  private readonly steps: (StepOrigin & { end: number })[] = [];

  add(origin: StepOrigin, end: number): void {
    if (this.steps.push({ ...origin, end }) > MOST_STEPS) this.steps.splice(0, MOST_STEPS / 2);
  }

  /** A step back by one instruction does not undo a whole line. */
  undo(now: number, byInstruction: boolean): StepOrigin | undefined {
    const last = this.steps.at(-1);
    if (last?.end !== now) return undefined;
    return byInstruction && !last.byInstruction ? undefined : this.steps.pop();
  }

  /** Drops the steps that are in the future, or begin before the history does. */
  keepBetween(oldest: number, now: number): void {
    const { steps } = this;
    steps.length = steps.findLastIndex(({ end }) => end <= now) + 1;
    steps.splice(
      0,
      countWhile(steps.length, (index) => steps[index].time < oldest),
    );
  }
}
