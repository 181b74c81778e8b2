import { registerNamed, type ControlRegister } from '../../../chip';
import type { Analysis } from './analysis';
import { routinesRunning, withCallees, withCallers, type Procedure } from './graph';
import { predecessorsOf, type Step } from './step';
import { isInterruptible, isLive, isOpenToInterrupts } from './states';
import { ANYTHING, loadOf, type Effect } from './values';
import type { Write } from './writes';

/** For each bit of a register, whether it can be 1 and whether it can be 0. */
export interface Contents {
  ones: number;
  zeros: number;
}

const STOPCON = registerNamed('STOPCON');

export function constantOf({ ones, zeros }: Contents): number | undefined {
  return (ones ^ zeros) === 0xff ? ones : undefined;
}

/** Contents without any bit, as in a handler that is never entered, rule nothing out. */
export function mayHold({ ones, zeros }: Contents, value: number): boolean {
  return ((value & ~ones & zeros) | (~value & ~zeros & ones)) === 0;
}

/** Everything that can change one control register. */
export class Changes {
  readonly byStep = new Map<Step, Pick<Write, 'effect' | 'isSure'>>();
  readonly routines: Set<Procedure>;
  /** What handlers can do behind the back of the code that they interrupt. */
  readonly intrusions: Effect[];
  /** The routines during which they can. */
  readonly intruded: Set<Procedure>;
  readonly atReset: Effect;

  constructor(analysis: Analysis, register: ControlRegister) {
    for (const write of analysis.writesTo(register)) this.byStep.set(write.step, write);
    // Waking clears STOPCON.
    for (const step of register === STOPCON ? analysis.code.steps : []) {
      if (step.mnemonic === 'STOP') this.byStep.set(step, { effect: loadOf(0), isSure: true });
    }
    for (const step of analysis.unknownSteps) this.byStep.set(step, { effect: ANYTHING, isSure: false });

    const inHandlers = withCallees(analysis.handlers.flatMap(({ entry }) => entry.routine ?? []));
    this.intrusions = [...this.byStep]
      .filter(([{ visits }]) =>
        visits.some(({ routine }) => inHandlers.has(routine) && routine.contexts.length > 0),
      )
      .map(([, { effect }]) => effect);

    this.routines = routinesRunning([...this.byStep.keys()]);
    const procedures = this.intrusions.length > 0 ? analysis.procedures : [];
    this.intruded = withCallers(procedures.filter(({ visits }) => visits.some(isOpenToInterrupts)));

    const { resetValue, undefinedMask } = register;
    this.atReset = { ones: resetValue, zeros: ~(resetValue | undefinedMask) & 0xff, kept: 0 };
  }
}

/** Searches backwards, bit by bit, for what was last written to a register. */
export class ContentSearch {
  private readonly contents = { ones: 0, zeros: 0 };
  private readonly sought = new Map<Step, number>();
  private readonly pending: [step: Step, bits: number][] = [];
  /** The bits for which what handlers do is already among the contents. */
  private intrudedBits = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly changes: Changes,
  ) {}

  /** What the register can hold just before any of `steps`. Past `limit` steps, that is anything. */
  before(steps: readonly Step[], limit: number): Contents {
    const { contents } = this;
    for (const step of steps) this.seek(step, 0xff);
    for (const [step, bits] of this.pending) {
      if (this.sought.size > limit) this.take(ANYTHING, bits);
      if ((contents.ones & contents.zeros & bits) === bits) continue;
      if (bits & ~this.intrudedBits && isInterruptible(step)) this.takeIntrusions(bits);
      for (const from of predecessorsOf(step)) if (isLive(from) === isLive(step)) this.crossCalls(from, bits);
      if (step.routine) this.leaveByEntry(step.routine, bits);
    }
    return contents;
  }

  private take({ ones, zeros, kept }: Effect, bits: number): void {
    this.contents.ones |= bits & ~kept & ~zeros;
    this.contents.zeros |= bits & ~kept & ~ones;
  }

  private takeIntrusions(bits: number): void {
    this.intrudedBits |= bits;
    for (const effect of this.changes.intrusions) this.take(effect, bits);
  }

  private seek(step: Step, bits: number): void {
    const known = this.sought.get(step) ?? 0;
    if ((bits & ~known) === 0) return;
    this.sought.set(step, known | bits);
    this.pending.push([step, bits & ~known]);
  }

  private cross(step: Step, bits: number): void {
    const change = this.changes.byStep.get(step);
    if (change) this.take(change.effect, bits);
    this.seek(step, change?.isSure ? bits & change.effect.kept : bits);
  }

  /** A callee that leaves the register alone is stepped over, so that its other callers play no part. */
  private crossCalls(step: Step, bits: number): void {
    let isStraight = step.callees.length === 0 || step.isOpaque;
    for (const callee of step.callees) {
      if (this.changes.routines.has(callee)) for (const exit of callee.exits) this.cross(exit.step, bits);
      else isStraight = true;
      if (isStraight && this.changes.intruded.has(callee)) this.takeIntrusions(bits);
    }
    if (isStraight) this.cross(step, bits);
  }

  private leaveByEntry(routine: Procedure, bits: number): void {
    const { analysis } = this;
    const { entry, callers, contexts } = routine;
    for (const call of callers) if (call.routine.contexts.length > 0) this.cross(call.step, bits);
    if (entry === analysis.reset) this.take(this.changes.atReset, bits);
    if (analysis.isOpen(routine) || (!isLive(entry) && routine.kind !== 'dispatch'))
      this.take(ANYTHING, bits);
    if (contexts.length > 0 && analysis.handlers.some((handler) => handler.entry === entry)) {
      for (const step of analysis.interruptibleSteps) this.seek(step, bits);
    }
  }
}
