import { ALWAYS, mnemonics, NEVER } from '../../../chip';
import type { Code } from './code';
import { ANY_CPU, AT_ENTRY, UNKNOWN, withPart, within } from './cpu';
import { execute, restored, type State } from './execute';
import type { Call, Exit, Procedure, Visit } from './graph';
import { appended } from './lists';
import { connect, newStep, type Step } from './step';
import { EMPTY, isTampered, LOST, pop, RETURN_ADDRESS_SIZE, sameStack } from './stack';
import { isPushAndReturn, jumpRow, pushedTargets, targetsOf } from './targets';
import { admit } from './widening';

/** How many visits a step takes before further routines share one copy of the code from there. */
const CROWD = 8;
/** In comparisons of states. A full flash of ordinary code takes about one for each instruction. */
const WORK_LIMIT = 2_000_000;

/** Follows every path of each routine, and applies what the routine does at each call of it. */
export class Explorer {
  readonly routines: Procedure[] = [];
  readonly dispatch = this.newRoutine(newStep(UNKNOWN, 0), 'dispatch');
  private readonly visits: Visit[] = [];
  private readonly returns: { call: Call; exit: Exit }[] = [];
  private readonly entries: Set<Step | undefined>;
  private work = 0;

  constructor(
    private readonly code: Code,
    private readonly reset: Step | undefined,
    handlers: Step[],
    private readonly taken: Step[],
  ) {
    this.entries = new Set([reset, ...handlers]);
    for (const { mnemonic, target } of code.steps) {
      if (mnemonic === 'CALL' && target !== undefined) this.entries.add(code.writtenAt(target));
    }
  }

  get isExhausted(): boolean {
    return this.work > WORK_LIMIT;
  }

  explore(entry: Step): Procedure {
    const routine = this.routineAt(entry);
    this.run();
    return routine;
  }

  /** Lets every computed jump and call go to `target` too. */
  dispatchTo(target: Step): void {
    this.addTarget(target);
    this.run();
  }

  private addTarget(target: Step): void {
    const routine = this.dispatch;
    this.call({ routine, step: routine.entry, cpu: AT_ENTRY, stack: EMPTY }, this.routineAt(target), true);
  }

  private run(): void {
    while (!this.isExhausted) {
      const visit = this.visits.pop();
      const waiting = visit ? undefined : this.returns.pop();
      if (visit) this.advance(visit);
      else if (waiting) this.resume(waiting.call, waiting.exit);
      else return;
    }
  }

  private newRoutine(entry: Step, kind: Procedure['kind']): Procedure {
    entry.routine = {
      entry,
      kind,
      visits: [],
      exits: [],
      calls: [],
      callers: [],
      contexts: [],
      drift: undefined,
    };
    this.routines.push(entry.routine);
    return entry.routine;
  }

  private routineAt(entry: Step, kind: Procedure['kind'] = 'routine'): Procedure {
    if (entry.routine) return entry.routine;
    const routine = this.newRoutine(entry, kind);
    this.visit(entry, routine, { cpu: AT_ENTRY, stack: EMPTY });
    return routine;
  }

  private visit(step: Step, routine: Procedure, { cpu, stack }: State): void {
    this.work += step.visits.length + 1;
    const visit = admit({ step, routine, cpu, stack });
    if (visit) this.visits.push(visit);
  }

  private advance(visit: Visit): void {
    const { step, routine } = visit;
    const after = execute(visit, routine.entry === this.reset);
    // prettier-ignore
    switch (step.mnemonic && mnemonics[step.mnemonic].flow) {
      case 'next': return this.fallThrough(visit, after);
      case 'branch': this.jump(visit, after, targetsOf(this.code, step)); return this.fallThrough(visit, after);
      case 'jump': return this.conditionalJump(visit);
      case 'call': return this.callTargets(visit);
      case 'return': return this.returnFrom(visit);
      case 'threaded': return this.jump(visit, { cpu: visit.cpu, stack: LOST }, undefined);
      case undefined: step.isOpaque = true; return this.fallThrough(visit, after);
    }
  }

  private conditionalJump(visit: Visit): void {
    const { step } = visit;
    const condition = conditionOf(step) ?? ALWAYS;
    const before = step.isTarget ? undefined : conditionOf(step.previous);
    if (condition !== NEVER) this.jump(visit, visit, targetsOf(this.code, step));
    if (condition !== ALWAYS && before !== (condition ^ ALWAYS)) this.fallThrough(visit, visit);
  }

  private fallThrough(from: Visit, state: State): void {
    const next = this.code.stepAfter(from.step);
    if (next) this.go(from, next, state);
  }

  private go({ step, routine }: Visit, to: Step, state: State): void {
    connect(step, to);
    if (to !== routine.entry && to.isTarget && (state.stack === EMPTY || state.stack === LOST)) {
      const isEntry = this.entries.has(to);
      const isCrowded =
        to.visits.length >= CROWD && routine.kind !== 'shared' && to.visits[0].routine !== routine;
      if (isEntry || isCrowded || to.routine?.kind === 'shared') {
        this.call({ ...state, step, routine }, this.routineAt(to, isEntry ? 'routine' : 'shared'), true);
        return;
      }
    }
    this.visit(to, routine, state);
  }

  private jump(from: Visit, state: State, targets: number[] | undefined): void {
    const { step, routine } = from;
    if (!targets) this.callAnywhere({ ...state, step, routine }, true);
    // A routine that has taken its return address goes back through it.
    if (!targets && state.stack.depth <= -RETURN_ADDRESS_SIZE)
      this.leave(routine, step, { ...state, stack: LOST });
    for (const address of targets ?? []) {
      const to = this.code.stepAt(address);
      if (to) this.go(from, to, state);
      else this.callOutside({ ...state, step, routine }, true);
    }
  }

  private callTargets(visit: Visit): void {
    const targets = targetsOf(this.code, visit.step);
    if (!targets) return this.callAnywhere(visit, false);
    for (const address of targets) {
      const entry = this.code.stepAt(address);
      if (entry) this.call(visit, this.routineAt(entry), false);
      else this.callOutside(visit, false);
    }
  }

  private callAnywhere(from: Visit, isTail: boolean): void {
    const call = this.callDispatch(from, isTail);
    if (this.dispatch.calls.length === 0) this.returnFromOutside(call);
  }

  /** Code at an address that the program leaves empty is foreign, or a copy of some code whose address is taken. */
  private callOutside(from: Visit, isTail: boolean): void {
    this.returnFromOutside(this.callDispatch(from, isTail));
  }

  private callDispatch(from: Visit, isTail: boolean): Call {
    if (this.dispatch.callers.length === 0) for (const target of this.taken) this.addTarget(target);
    return this.call(from, this.dispatch, isTail);
  }

  private returnFromOutside(call: Call): void {
    call.step.isOpaque = true;
    this.returns.push({ call, exit: { step: call.step, cpu: ANY_CPU, stack: EMPTY, isGuess: true } });
  }

  private call({ step, routine, cpu, stack }: Visit, callee: Procedure, isTail: boolean): Call {
    const call = { step, routine, cpu, stack, callee, isTail };
    routine.calls.push(call);
    callee.callers.push(call);
    const isEdge = isTail && callee.kind !== 'dispatch';
    if (!isEdge && !step.callees.includes(callee)) step.callees = appended(step.callees, callee);
    for (const exit of callee.exits) this.returns.push({ call, exit });
    return call;
  }

  private returnFrom(visit: Visit): void {
    const { step, routine, cpu, stack } = visit;
    if (step.mnemonic === 'IRET') {
      const flags = withPart(cpu, 'bank', restored(stack.top, 'bank'));
      this.leave(routine, step, { cpu: withPart(flags, 'interrupts', 1), stack });
    } else if (isPushAndReturn(this.code, visit)) {
      this.jump(visit, { cpu, stack: pop(pop(stack, step), step) }, pushedTargets(this.code, visit));
    } else {
      this.leave(routine, step, visit);
    }
  }

  private leave(routine: Procedure, step: Step, { cpu, stack }: State, isGuess = false): void {
    this.work += routine.exits.length + routine.callers.length;
    const isSame = (each: Exit): boolean =>
      each.step === step && each.cpu === cpu && each.isGuess === isGuess && sameStack(each.stack, stack);
    if (routine.exits.some(isSame)) return;
    const exit = { step, cpu, stack, isGuess };
    routine.exits.push(exit);
    for (const call of routine.callers) this.returns.push({ call, exit });
  }

  private resume(call: Call, exit: Exit): void {
    const { routine, step, callee } = call;
    const cpu = within(call.cpu, exit.cpu);
    if (call.isTail) {
      const stack = call.stack === EMPTY ? exit.stack : LOST;
      return this.leave(routine, exit.step, { cpu, stack }, exit.isGuess || callee.kind === 'dispatch');
    }
    if (!isTampered(exit.stack)) return this.fallThrough(call, { cpu, stack: call.stack });

    // The callee may skip what follows the call, or return to the caller's caller.
    const next = this.code.stepAfterData(step);
    for (const to of next ? jumpRow(next) : []) this.go(call, to, { cpu, stack: LOST });
    if (exit.stack.depth < 0) this.leave(routine, exit.step, { cpu, stack: LOST }, true);
  }
}

function conditionOf(step: Step | undefined): number | undefined {
  const operand = step?.instruction?.operands[0];
  return operand?.kind === 'cc' ? operand.value : undefined;
}
