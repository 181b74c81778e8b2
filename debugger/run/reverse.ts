// The two ways to go back: by a step, and to the last breakpoint.
import { countWhile } from '../../toolchain/bisect';
import type { Machine } from '../../emulator';
import type { BreakpointSet } from '../breakpoints/breakpoint-set';
import type { Target } from '../target';
import type { Activity, Halt } from './halt';
import { depthOnArrival } from './macro-depth';
import { isShownAhead, type Stops } from './stops';
import type { Timeline } from './timeline';

const AT_THE_START = 'This is the start of the history';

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

/** Undoes the step that led here. Otherwise goes to the instruction before, passing over interrupt handlers. */
export function* stepBack(
  target: Target,
  timeline: Timeline,
  trail: StepTrail,
  byInstruction: boolean,
): Activity {
  const { machine } = target;
  const origin = trail.undo(machine.time, byInstruction);
  if (origin && origin.time >= timeline.oldest.time) {
    timeline.seek(origin.time);
    return { reason: 'step', macroDepth: origin.macroDepth };
  }
  for (let count = machine.instructions; count > timeline.oldest.instructions; yield) {
    timeline.seekInstruction(count);
    const handler =
      returnsFromInterrupt(machine) && machine.callStack.findLast(({ kind }) => kind !== 'call');
    if (!handler) return { reason: 'step', macroDepth: byInstruction ? undefined : depthOnArrival(target) };
    count = handler.instructions;
  }
  return { reason: 'step', description: AT_THE_START, macroDepth: depthOnArrival(target) };
}

function returnsFromInterrupt(machine: Machine): boolean {
  return machine.instructionAt(machine.pc)?.form.mnemonic === 'IRET';
}

/** Stops where a run forwards would have, except that a data breakpoint stops before the access. */
export function* reverseContinue(
  target: Target,
  timeline: Timeline,
  breakpoints: BreakpointSet,
  stops: Stops,
): Activity {
  const { machine } = target;
  const { time: origin, instructions } = machine;
  const isBefore = (halt: Halt): boolean => halt.reason === 'data breakpoint' || isShownAhead(halt.fault);
  const uncountedUntil = breakpoints.startRecount();
  if (uncountedUntil > timeline.oldest.time)
    yield* timeline.review(uncountedUntil, (stop) => breakpoints.recount(stop));
  for (; machine.time > timeline.oldest.time; yield) {
    let latest: { time: number; halt: Halt } | undefined;
    timeline.reviewLastStretch((stop) => {
      const halt = stops.wouldHaveHalted(stop);
      if (halt && (machine.time < origin || isBefore(halt))) latest = { time: machine.time, halt };
    });
    if (!latest) continue;
    timeline.seek(latest.time);
    if (isBefore(latest.halt)) stops.backUp(latest.halt);
    return latest.halt;
  }
  const first = timeline.oldest.instructions + 1;
  if (instructions >= first) timeline.seekInstruction(first);
  else timeline.seek(origin);
  return { reason: 'entry', description: AT_THE_START, macroDepth: depthOnArrival(target) };
}
