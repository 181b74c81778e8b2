// How a run goes on, and what it tells: why it stands still, and lines for the console.
import type { Span } from '../../toolchain/project';
import type { Fault, Limit } from '../../emulator';
import type { Failure } from '../scenarios';

/** Why the run stands still. */
export interface Halt {
  // prettier-ignore
  reason:
    | 'entry' | 'step' | 'pause' | 'goto' | 'exception'
    | 'breakpoint' | 'function breakpoint' | 'instruction breakpoint' | 'data breakpoint';
  /** What there is to say beyond the reason. */
  description?: string;
  breakpointIds?: number[];
  fault?: Fault;
  failure?: Failure;
  /**
   * How many of the macros around the instruction count as entered; all of them if absent. Where one does not,
   * the current line is that of its use.
   */
  macroDepth?: number;
}

/**
 * A way to run, such as a step. It is asked for a limit before each run of the machine, and must then look at
 * the machine afresh, since a run can end early. One that moves back in time does so itself, and yields nothing.
 */
export type Activity<Result = Halt> = Generator<Limit | undefined, Result>;

/** A line for the debug console. */
export interface Output {
  text: string;
  isWarning?: boolean;
  /** What the firmware itself has sent, as against a remark of the debugger's. */
  isFromChip?: boolean;
  source?: Span;
}
