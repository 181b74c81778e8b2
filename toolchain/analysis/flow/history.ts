// What a control register holds is found on demand, by going backwards through the graph to the writes that set it.
import { peripheralOf, type ControlRegister } from '../../../chip';
import { ANYTHING, loadOf, type Effect } from './execute';
import {
  callersAt,
  exitsTo,
  isAside,
  withCallees,
  withCallers,
  type Invocation,
  type Step,
  type Visit,
} from './graph';
import type { Write } from './selections';
import type { Handler, Survey } from './survey';

/** For each bit of a register, whether it can be 1 and whether it can be 0. */
export interface Contents {
  ones: number;
  zeros: number;
}

export function constantOf({ ones, zeros }: Contents): number | undefined {
  return (ones ^ zeros) === 0xff ? ones : undefined;
}

/** Contents without any bit, as in a handler that is never entered, rule nothing out. */
export function mayHold({ ones, zeros }: Contents, value: number): boolean {
  return ((value & ~ones & zeros) | (~value & ~zeros & ones)) === 0;
}

/** A write, or whatever else gives a register a value. */
export interface Change {
  register: ControlRegister;
  effect: Effect;
  isSure: boolean;
  cause: 'write' | 'reset' | 'waking' | 'unknown';
  step?: Step;
}

export interface Search {
  registers: readonly ControlRegister[];
  /** One bit for each thing that is to be found out. */
  questions: number;
  /** Hears of a change that can be the last, and gives the questions that it leaves open. */
  across(change: Change, questions: number): number;
  /** Past this many visits, the rest is an unknown change. */
  limit?: number;
  /** A handler whose own writes do not count. */
  without?: Handler;
}

const isInterruptible = ({ cpu }: Visit): boolean => cpu.interrupts !== 0;

export class History {
  private readonly changes = new Map<string, Changes>();
  private interruptible?: Visit[];

  constructor(
    private readonly survey: Survey,
    private readonly writes: readonly Write[],
  ) {}

  /** Wherever the running program may be interrupted. */
  get interruptibleVisits(): readonly Visit[] {
    return (this.interruptible ??= this.survey.invocations.flatMap(({ visits, isLive }) =>
      isLive ? visits.filter(isInterruptible) : [],
    ));
  }

  /** What the register can hold just before any of `visits`. */
  contentsBefore(
    visits: Visit[],
    register: ControlRegister,
    options?: Pick<Search, 'limit' | 'without'>,
  ): Contents {
    const contents = { ones: 0, zeros: 0 };
    const across = ({ effect: { ones, zeros, kept } }: Change, bits: number): number => {
      contents.ones |= bits & ~kept & ~zeros;
      contents.zeros |= bits & ~kept & ~ones;
      return bits & kept;
    };
    this.search(visits, { registers: [register], questions: 0xff, across, ...options });
    return contents;
  }

  /** Goes backwards from `starts` along every path, until each has met the changes that answer all its questions. */
  search(starts: Iterable<Visit>, { registers, questions, across, limit = Infinity, without }: Search): void {
    const { reset, open, handlers } = this.survey;
    const key = `${registers.map(({ name }) => name)} ${without?.entry.address}`;
    if (!this.changes.has(key)) this.changes.set(key, this.findChanges(registers, without));
    const { byStep, changing, intrusions, intruded } = this.changes.get(key)!;
    const sought = new Map<Visit, number>();
    const pending: [Visit, number][] = [];

    const seek = (visit: Visit, asked: number): void => {
      const known = sought.get(visit) ?? 0;
      if ((asked & ~known) === 0) return;
      sought.set(visit, known | asked);
      pending.push([visit, asked & ~known]);
    };
    const acrossAll = (changes: readonly Change[], asked: number): number =>
      changes.reduce((left, change) => across(change, left) | (change.isSure ? 0 : left), asked);
    const cross = (visit: Visit, asked: number): void =>
      seek(visit, acrossAll(byStep.get(visit.step) ?? [], asked));
    const intrusionResults = new Map<number, number>();
    const acrossIntrusions = (asked: number): number =>
      intrusionResults.get(asked) ?? intrusionResults.set(asked, acrossAll(intrusions, asked)).get(asked)!;

    // A callee that leaves the registers alone is stepped over, so that its other callers play no part.
    const crossCalls = (from: Visit, to: Visit, asked: number): void => {
      const callees = from.calls.filter(isAside).map(({ callee }) => callee);
      if (callees.length === 0 || from.step.isOpaque) cross(from, asked);
      for (const callee of callees) {
        if (!changing.has(callee)) cross(from, intruded.has(callee) ? acrossIntrusions(asked) : asked);
        else for (const { visit } of exitsTo(callee, to)) cross(visit, asked);
      }
    };
    const leaveByEntry = (invocation: Invocation, asked: number): void => {
      for (const visit of callersAt(invocation.visits[0])) if (visit.invocation.isLive) cross(visit, asked);
      if (invocation === reset) acrossAll(registers.map(atReset), asked);
      if (open.has(invocation) || (!invocation.isLive && invocation.kind !== 'anywhere'))
        acrossAll(registers.map(unknownChange), asked);
      const isHandler = handlers.some((each) => each.invocations.includes(invocation));
      if (isHandler && invocation.isLive) for (const visit of this.interruptibleVisits) seek(visit, asked);
    };

    for (const visit of starts) seek(visit, questions);
    for (const [visit, first] of pending) {
      if (sought.size > limit) return void acrossAll(registers.map(unknownChange), questions);
      const { invocation, from } = visit;
      const asked = isInterruptible(visit) ? acrossIntrusions(first) : first;
      for (const each of from)
        if (each.invocation.isLive === invocation.isLive) crossCalls(each, visit, asked);
      if (visit === invocation.visits[0]) leaveByEntry(invocation, asked);
    }
  }

  private findChanges(registers: readonly ControlRegister[], without: Handler | undefined): Changes {
    const { code, handlers, invocations } = this.survey;
    const byStep = new Map<Step, Change[]>();
    for (const write of this.writes) {
      if (!registers.includes(write.register)) continue;
      byStep.set(write.step, [...(byStep.get(write.step) ?? []), { ...write, cause: 'write' }]);
    }
    const unlock = registers.find((each) => each === peripheralOf(code.device, 'power')?.stopControl);
    for (const step of code.steps) {
      if (step.isOpaque || !step.instruction) byStep.set(step, registers.map(unknownChange));
      else if (unlock && step.mnemonic === 'STOP' && code.options.lvdInStop)
        byStep.set(step, [{ register: unlock, effect: loadOf(0), isSure: true, cause: 'waking', step }]);
    }

    const inHandlers = withCallees(handlers.flatMap((each) => (each === without ? [] : each.invocations)));
    const intrusions = [...byStep]
      .filter(([{ visits }]) =>
        visits.some(({ invocation }) => invocation.isLive && inHandlers.has(invocation)),
      )
      .flatMap(([, changes]) => changes.map((change) => ({ ...change, isSure: false })));
    const exposed =
      intrusions.length > 0 ? invocations.filter(({ visits }) => visits.some(isInterruptible)) : [];
    const changers = [...byStep.keys()].flatMap(({ visits }) => visits.map(({ invocation }) => invocation));
    return { byStep, changing: withCallers(changers), intrusions, intruded: withCallers(exposed) };
  }
}

/** Everything that can change some registers. */
interface Changes {
  byStep: Map<Step, Change[]>;
  /** What is running when they change. */
  changing: Set<Invocation>;
  /** What handlers can do behind the back of the code that they interrupt, and during what they can. */
  intrusions: Change[];
  intruded: Set<Invocation>;
}

function atReset(register: ControlRegister): Change {
  const { resetValue: ones, undefinedMask } = register;
  const effect = { ones, zeros: ~(ones | undefinedMask) & 0xff, kept: 0 };
  return { register, effect, isSure: true, cause: 'reset' };
}

function unknownChange(register: ControlRegister): Change {
  return { register, effect: ANYTHING, isSure: false, cause: 'unknown' };
}
