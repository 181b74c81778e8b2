import type { Machine, Stop } from '../../emulator';
import type { Halt, Output } from '../run/halt';
import { depthOfLine, depthOnArrival } from '../run/macro-depth';
import { sourceLineAt } from '../source-map';
import type { Target } from '../target';
import { accessTo, describeAccess } from './accesses';
import type { Breakpoint } from './breakpoint';

const reasons = {
  line: 'breakpoint',
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
  data: 'data breakpoint',
} as const;

/** Arms the machine with the user's breakpoints, and decides what each of its stops comes to. */
export class BreakpointSet {
  private all: readonly Breakpoint[] = [];
  private byAddress = new Map<number, Breakpoint[]>();
  private goal?: number;
  private excused?: Pick<Machine, 'pc' | 'callDepth' | 'time'>;

  constructor(
    private readonly target: Target,
    private readonly print: (output: Output) => void,
  ) {}

  replace(breakpoints: readonly Breakpoint[]): void {
    this.all = breakpoints;
    this.byAddress = new Map();
    for (const breakpoint of breakpoints) {
      const addresses = breakpoint.site.kind === 'data' ? [] : breakpoint.site.addresses;
      for (const address of addresses)
        this.byAddress.set(address, [...(this.byAddress.get(address) ?? []), breakpoint]);
    }
    const dataSites = breakpoints.map(({ site }) => site).filter((site) => site.kind === 'data');
    this.target.machine.setWatchpoints(
      dataSites.flatMap(({ locations, read, write, mask }) =>
        locations.map((location) => ({ location, read, write, mask })),
      ),
    );
    this.alsoStopAt(this.goal);
    if (this.excused && !this.byAddress.has(this.excused.pc)) this.excused = undefined;
  }

  /** An address at which the machine's run ends without the user being told. */
  alsoStopAt(address: number | undefined): void {
    this.goal = address;
    this.target.machine.setBreakpoints([
      ...this.byAddress.keys(),
      ...(address === undefined ? [] : [address]),
    ]);
  }

  /** For when an edit has put an interrupt ahead of the instruction at PC: coming back to it is no second hit. */
  excuseReturn(): void {
    const { pc, callDepth, time } = this.target.machine;
    if (this.byAddress.has(pc)) this.excused = { pc, callDepth, time };
  }

  /** Counts the hits and prints the log messages. */
  reach(stop: Stop): Halt | undefined {
    const { program, machine } = this.target;
    if (
      stop.reason === 'breakpoint' &&
      machine.pc === this.excused?.pc &&
      machine.callDepth === this.excused.callDepth
    ) {
      return (this.excused = undefined);
    }
    return this.haltFor(stop, (breakpoint) => {
      const { stop, output } = breakpoint.reach(this.target);
      if (output !== undefined) this.print({ text: output, source: sourceLineAt(program, machine.pc) });
      return stop;
    });
  }

  wouldHaveHalted(stop: Stop): Halt | undefined {
    return this.haltFor(stop, (breakpoint) => breakpoint.wouldHaveStopped(this.target));
  }

  /** Gives the time up to which some breakpoint has not counted its hits, because it was set later. */
  startRecount(): number {
    return Math.max(0, ...this.all.map(({ counter }) => counter?.startRecount() ?? 0));
  }

  recount(stop: Stop): void {
    for (const breakpoint of this.metBy(stop)) breakpoint.recount(this.target);
  }

  rewind(time: number): void {
    for (const breakpoint of this.all) breakpoint.counter?.rewind(time);
    if (this.excused && this.excused.time > time) this.excused = undefined;
  }

  private haltFor(stop: Stop, stops: (breakpoint: Breakpoint) => boolean): Halt | undefined {
    const hit = this.metBy(stop).filter(stops);
    if (hit.length === 0) return undefined;
    const { target } = this;
    const { site } = hit[0];
    const halt: Halt = { reason: reasons[site.kind], breakpointIds: hit.map(({ id }) => id) };
    if (site.kind === 'data') return { ...halt, description: describeAccess(site, stop, target) };
    if (site.kind === 'function') return { ...halt, macroDepth: depthOnArrival(target) };
    return { ...halt, macroDepth: site.at && depthOfLine(target, site.at) };
  }

  private metBy(stop: Stop): Breakpoint[] {
    if (stop.reason === 'breakpoint') return this.byAddress.get(this.target.machine.pc) ?? [];
    return this.all.filter(({ site }) => site.kind === 'data' && accessTo(site, stop));
  }
}
