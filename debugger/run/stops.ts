// What the machine's stops and faults come to: a halt, a warning, or nothing.
import { hex } from '../../chip';
import { faultKinds, type Fault, type Machine, type Stop } from '../../emulator';
import type { BreakpointSet } from '../breakpoints/breakpoint-set';
import { faultLine } from '../source-map';
import type { Target } from '../target';
import type { Halt, Output } from './halt';
import { isEvent, type Timeline } from './timeline';

/** The machine tells of a fault after the event, but the user wants to see the state that led to it. */
export function isShownAhead(fault: Fault | undefined): boolean {
  return (
    fault !== undefined && !fault.fatal && fault.address === fault.cause && fault.code !== 'supply-too-high'
  );
}

/** Decides which of the machine's stops halt the run. */
export class Stops {
  /** When the fault that the run was halted ahead of will happen. It must not halt the run again. */
  private foreseenAt?: number;

  constructor(
    private readonly machine: Machine,
    private readonly timeline: Timeline,
    private readonly breakpoints: BreakpointSet,
  ) {}

  haltFor(stop: Stop): Halt | undefined {
    const halt = stop.reason === 'fault' ? this.faultHalt(stop.fault) : this.breakpoints.reach(stop);
    if (halt && isShownAhead(halt.fault)) this.backUp(halt);
    return halt;
  }

  /** For a search of the past, which neither counts nor logs. */
  wouldHaveHalted(stop: Stop): Halt | undefined {
    return stop.reason === 'fault' ? this.faultHalt(stop.fault) : this.breakpoints.wouldHaveHalted(stop);
  }

  /** Goes from the moment of a halt to just before what caused it. */
  backUp({ fault }: Halt): void {
    if (fault) this.foreseenAt = this.machine.time;
    this.timeline.seekPrevious();
  }

  /** Takes in the other stops of this moment, so that resuming makes progress. */
  settle(halt: Halt, wentBack: boolean): Halt {
    const ids = [...(halt.breakpointIds ?? [])];
    for (let stop; isEvent((stop = this.timeline.run({ time: this.machine.time })));) {
      if (!wentBack) ids.push(...(this.breakpoints.reach(stop)?.breakpointIds ?? []));
    }
    if (this.machine.fetches) this.machine.passBreakpoint();
    return { ...halt, breakpointIds: ids.length > 0 ? ids : undefined };
  }

  forgetForeseen(): void {
    this.foreseenAt = undefined;
  }

  private faultHalt(fault: Fault): Halt | undefined {
    if (isShownAhead(fault) && this.machine.time === this.foreseenAt) return undefined;
    return { reason: 'exception', description: faultKinds[fault.code].title, fault };
  }
}

/** Warns of each fault once, however often a step back lets it happen again. */
export class FaultWarnings {
  private readonly given = new Set<string>();
  private latest?: Fault;

  constructor(
    private readonly target: Target,
    private readonly print: (output: Output) => void,
  ) {}

  update(): void {
    const { machine, program } = this.target;
    if (machine.faults.at(-1) === this.latest) return;
    this.latest = machine.faults.at(-1);
    for (const fault of machine.faults) {
      const { code, place, message, fatal } = fault;
      const key = `${code} ${place}`;
      if (this.given.has(key)) continue;
      this.given.add(key);
      const source = faultLine(program, fault);
      const where = source ? '' : `${hex(fault.address, 4)}: `;
      this.print({
        text: `${where}${fatal ? 'error' : 'warning'}: ${message} [${code}]`,
        isWarning: true,
        source,
      });
    }
  }
}
