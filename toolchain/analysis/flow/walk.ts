import { ALWAYS, NEVER } from '../../../chip';
import type { Code } from './code';
import { destinationsOf, isJumpByReturn, isReturnByJump, maySkipData, returnPlaces } from './computed-jumps';
import { execute, flagsOfCondition } from './execute';
import {
  appended,
  newStep,
  NONE,
  type Call,
  type Exit,
  type Invocation,
  type Step,
  type Visit,
} from './graph';
import {
  ANY_CPU,
  asBase,
  blend,
  bottomOf,
  commonKnown,
  EMPTY,
  freshState,
  GROWN,
  isCounted,
  isTampered,
  LOST,
  moved,
  RETURN_ADDRESS_SIZE,
  sameStack,
  SHRUNK,
  UNKNOWN,
  withPart,
  type Cpu,
  type Stack,
  type State,
} from './state';

/** How many states are kept apart, at one step of an invocation and at the entry of a routine. */
const STATES = 12;
/** How many times a loop may move the stack one way before it is taken to go on doing so. */
const ROUNDS = 3;
/** How many visits a step takes before further routines share one copy of the code from there. */
const CROWD = 8;
/** In comparisons of states. A full flash of ordinary code takes about 20,000. */
const WORK_LIMIT = 2_000_000;

/**
 * Follows every path of a routine, once for each state that it is entered in. What it does in that state is summed
 * up by its exits, which each call then takes over. Nothing is ever taken back: where paths meet, a visit's state
 * only gets vaguer, and it is followed again.
 */
export class Walk {
  readonly invocations: Invocation[] = [];
  /** The step that a computed jump goes to when its target cannot be told. It leads on to all `targets`. */
  readonly anywhere = newStep(UNKNOWN, 0);
  private targets?: Step[];
  private readonly byEntry = new Map<Step, Invocation[]>();
  private readonly pending: Visit[] = [];
  private readonly returns: [Call, Exit][] = [];
  /** These wait until all plain code is known, as that is what ends a table in an image. */
  private readonly computed = new Set<Visit>();
  /** In a rough walk, all code is this one invocation, of which nothing is known. */
  private readonly everything?: Invocation;
  private work = 0;

  constructor(
    private readonly code: Code,
    private readonly findTargets: () => Step[],
    isRough: boolean,
  ) {
    if (!isRough) return;
    this.everything = this.invoke(this.anywhere, ANY_CPU, false, 'anywhere');
    const [visit] = this.everything.visits;
    this.everything.exits.push({ visit, cpu: ANY_CPU, stack: EMPTY, isDoubted: true, isIndirect: true });
  }

  get isExhausted(): boolean {
    return this.work > WORK_LIMIT && !this.everything;
  }

  /** Follows the code from `entry`, up to its computed jumps. */
  enter(entry: Step, cpu: Cpu, isOutermost = false): Invocation {
    const invocation = this.invoke(entry, cpu, false);
    invocation.isOutermost ||= isOutermost;
    this.run();
    return invocation;
  }

  followComputedJumps(): void {
    for (const visit of this.computed) {
      if (this.isExhausted) return;
      this.computed.delete(visit);
      this.jumpOrCall(visit, destinationsOf(this.code, visit));
      this.run();
    }
  }

  /** Lets every jump that may go anywhere go to `target` too. */
  addTarget(target: Step): void {
    this.targets?.push(target);
    for (const visit of this.anywhere.visits) this.call(visit, visit, target, true);
    this.run();
  }

  private run(): void {
    while (!this.isExhausted) {
      if (this.pending.length > 0) this.advance(this.pending.pop()!);
      else if (this.returns.length > 0) this.resume(...this.returns.pop()!);
      else return;
    }
  }

  private invoke(
    entry: Step,
    cpu: Cpu,
    isDoubted: boolean,
    kind: Invocation['kind'] = 'routine',
  ): Invocation {
    const others = this.byEntry.get(entry) ?? [];
    const inState = (): Invocation | undefined => others.find((each) => each.cpu === cpu);
    if (others.length >= STATES && !inState()) cpu = others.map((each) => each.cpu).reduce(blend, cpu);
    let invocation = this.everything ?? inState();
    if (!invocation) {
      const lists = { visits: [], exits: [], calls: [], callers: [] };
      invocation = { entry, cpu, kind, isOutermost: false, isLive: false, isSure: false, ...lists };
      this.byEntry.set(entry, [...others, invocation]);
      this.invocations.push(invocation);
      entry.isEntry ||= kind === 'routine';
    }
    this.visit(entry, invocation, freshState(cpu, EMPTY, isDoubted));
    return invocation;
  }

  /** Brings a state to a step. Whatever is new there will be followed on. */
  private visit(step: Step, invocation: Invocation, state: State, from?: Visit): Visit {
    this.work += step.visits.length + 1;
    const { known, flags, isDoubted } = state;
    const { cpu, stack } = this.everything ? { cpu: ANY_CPU, stack: LOST } : widened(step, invocation, state);
    let visit = step.visits.length > 0 && findVisit(step, invocation, cpu, stack);
    if (!visit) {
      visit = { step, invocation, cpu, stack, known, flags, isDoubted, next: NONE, from: NONE, calls: NONE };
      step.visits = appended(step.visits, visit);
      invocation.visits.push(visit);
      this.pending.push(visit);
    } else {
      const common = commonKnown(visit.known, known);
      if (common !== visit.known || flags & ~visit.flags || (visit.isDoubted && !isDoubted))
        this.pending.push(visit);
      visit.known = common;
      visit.flags |= flags;
      visit.isDoubted &&= isDoubted;
    }
    if (from) link(from, visit);
    return visit;
  }

  private advance(visit: Visit): void {
    const { step } = visit;
    if (step === this.anywhere) {
      for (const target of (this.targets ??= this.findTargets())) this.call(visit, visit, target, true);
      return;
    }
    const after = execute(visit, this.code.device.core);
    switch (step.flow) {
      case undefined:
        step.isOpaque = true;
        return this.fallThrough(visit, after);
      case 'next':
        // With this smart option a STOP ends in a reset, and the code after it runs only if it does not start.
        after.isDoubted ||= step.mnemonic === 'STOP' && !this.code.options.lvdInStop;
        return this.fallThrough(visit, after);
      case 'return':
        return this.returnFrom(visit);
      case 'threaded':
        return this.callAnywhere(visit, { ...after, stack: LOST }, true);
      default:
        if (step.target === undefined) this.computed.add(visit);
        else if (step.mnemonic === 'CALL') this.goToAddress(visit, after, step.target, false);
        else this.branch(visit, after, step.target);
    }
  }

  private branch(visit: Visit, after: State, target: number): void {
    const { step } = visit;
    const [first] = step.instruction!.operands;
    const condition = first.kind === 'cc' ? first.value : undefined;
    const [taken, notTaken] =
      condition === undefined ? [-1, -1] : [flagsOfCondition[condition], ~flagsOfCondition[condition]];
    if (condition !== NEVER) {
      // A loop may wait for a handler to change a register. A pointer still points into the same table.
      const known = target > step.address ? after.known : basesIn(after);
      const flags = after.flags & taken;
      this.goToAddress(
        visit,
        { ...after, known, flags: flags || taken, isDoubted: after.isDoubted || !flags },
        target,
        true,
      );
    }
    if (condition !== ALWAYS && after.flags & notTaken) {
      const isDoubted = after.isDoubted || this.mayCoverAllCases(visit);
      this.fallThrough(visit, { ...after, flags: after.flags & notTaken, isDoubted });
    }
  }

  /** Whether a branch looks like the last of some that leave no other case: data or another routine comes next. */
  private mayCoverAllCases({ step, from }: Visit): boolean {
    const { code } = this;
    const isLeavingRoutine = step.following
      ? step.following.isEntry || (code.labels.has(step.end) && !code.targets.has(step.end))
      : code.hasSource;
    return (
      (isLeavingRoutine && step.target! > step.address) ||
      (from.length === 1 && testSameBit(from[0].step, step))
    );
  }

  private fallThrough(from: Visit, state: State): void {
    const next = this.code.stepAfter(from.step);
    if (next) this.go(from, next, state);
    // Where an image has no instruction, it is more likely that a part of it is missing than that the program ends.
    else if (!this.code.hasSource && from.step.mnemonic !== 'CALL')
      this.callAnywhere(from, state, true, true);
  }

  private go(from: Visit, to: Step, state: State): void {
    const { invocation } = from;
    if (to !== invocation.entry && (to.isEntry || to !== from.step.following)) {
      const isBare = state.stack === EMPTY || state.stack === LOST;
      const isRestart = to.isEntry && to.address === this.code.options.resetAddress;
      const isCrowded =
        to.visits.length >= CROWD &&
        invocation.kind !== 'shared' &&
        to.visits[0].invocation.entry !== invocation.entry;
      if (isRestart || (isBare && (to.isEntry || isCrowded))) return this.call(from, state, to, true);
    }
    this.visit(to, invocation, state, from);
  }

  private goToAddress(from: Visit, state: State, address: number, isJump: boolean): void {
    const to = this.code.stepAt(address);
    // Code at an address that the program leaves empty is foreign, or a copy of some code whose address is taken.
    if (!to) this.callAnywhere(from, state, isJump, true);
    else if (isJump) this.go(from, to, state);
    else this.call(from, state, to, false);
  }

  private jumpOrCall(visit: Visit, destinations: number[] | undefined): void {
    const { step } = visit;
    const isJump = step.mnemonic !== 'CALL';
    const stack =
      step.mnemonic === 'RET' ? moved(visit.stack, step.address, -RETURN_ADDRESS_SIZE) : visit.stack;
    const state = freshState(visit.cpu, stack, visit.isDoubted);
    for (const address of destinations ?? []) {
      (step.destinations ??= new Set()).add(address);
      this.goToAddress(visit, state, address, isJump);
    }
    if (destinations) return;

    const goesBack = step.mnemonic === 'JP' && isReturnByJump(this.code, visit);
    if (!goesBack) this.callAnywhere(visit, state, isJump);
    // A routine that has taken its return address may go back through it, which is as if it pushed it for a RET.
    if (isJump && bottomOf(stack).depth <= -RETURN_ADDRESS_SIZE) {
      const pushedBack = goesBack ? moved(stack, step.address, RETURN_ADDRESS_SIZE) : LOST;
      this.leave(visit.invocation, { ...state, visit, stack: pushedBack, isIndirect: true });
    }
  }

  private callAnywhere(from: Visit, state: State, isTail: boolean, isForeign = false): void {
    this.call(from, state, this.anywhere, isTail);
    if (!isForeign && (this.targets ??= this.findTargets()).length > 0) return;
    from.step.isOpaque = true;
    const exit = { visit: from, cpu: ANY_CPU, stack: EMPTY, isDoubted: false, isIndirect: true };
    for (const call of from.calls) this.returns.push([call, exit]);
  }

  private call(visit: Visit, { cpu, stack, isDoubted }: State, entry: Step, isTail: boolean): void {
    const kind =
      entry === this.anywhere
        ? 'anywhere'
        : isTail && !entry.isEntry && visit.step !== this.anywhere
          ? 'shared'
          : 'routine';
    const callee = this.invoke(entry, cpu, isDoubted, kind);
    const isRestart = entry.address === this.code.options.resetAddress;
    if (isTail && kind !== 'anywhere') {
      callee.isOutermost ||= visit.invocation.isOutermost || isRestart;
      link(visit, this.visit(entry, callee, freshState(callee.cpu, EMPTY, isDoubted)));
    }
    this.work += visit.calls.length;
    let call = visit.calls.find(
      (each) => each.callee === callee && each.isTail === isTail && sameStack(each.stack, stack),
    );
    if (call && (isDoubted || !call.isDoubted)) return;
    if (!call) {
      call = { visit, callee, stack, isTail, isDoubted };
      visit.calls = appended(visit.calls, call);
      visit.invocation.calls.push(call);
      callee.callers.push(call);
    }
    call.isDoubted = isDoubted;
    for (const exit of callee.exits) this.returns.push([call, exit]);
  }

  private returnFrom(visit: Visit): void {
    const { step, invocation, stack, isDoubted } = visit;
    let { cpu } = visit;
    if (step.mnemonic === 'IRET') {
      cpu = withPart(
        withPart(cpu, 'bank', stack.top?.kind === 'bank' ? stack.top.value : UNKNOWN),
        'interrupts',
        1,
      );
    }
    if (step.mnemonic === 'RET' && isJumpByReturn(this.code, visit)) this.computed.add(visit);
    else this.leave(invocation, { visit, cpu, stack, isDoubted, isIndirect: false });
  }

  private leave({ exits, callers }: Invocation, exit: Exit): void {
    const isSame = ({ visit, cpu, stack, isDoubted, isIndirect }: Exit): boolean =>
      visit === exit.visit &&
      cpu === exit.cpu &&
      isDoubted === exit.isDoubted &&
      isIndirect === exit.isIndirect &&
      sameStack(stack, exit.stack);
    if (this.everything) return;
    this.work += exits.length;
    if (exits.some(isSame)) return;
    this.work += callers.length;
    exits.push(exit);
    for (const call of callers) this.returns.push([call, exit]);
  }

  /** Takes a callee's exit back to one of its calls. */
  private resume(call: Call, exit: Exit): void {
    const { visit, callee } = call;
    const { step, invocation } = visit;
    const isDoubted = call.isDoubted || exit.isDoubted;
    // A target that changes the state may well be one that this call never goes to.
    if (callee.kind === 'anywhere') exit = { ...exit, cpu: blend(exit.cpu, callee.cpu) };
    const leaveWith = (stack: Stack, isIndirect: boolean): void =>
      this.leave(invocation, { ...exit, stack, isDoubted, isIndirect });
    if (call.isTail) {
      return leaveWith(
        call.stack === EMPTY ? exit.stack : LOST,
        exit.isIndirect || callee.kind === 'anywhere',
      );
    }
    if (!isTampered(exit.stack) && !maySkipData(this.code, step, callee)) {
      return this.fallThrough(visit, freshState(exit.cpu, call.stack, isDoubted));
    }

    // The callee has taken its return address, and perhaps arguments. Unless it put one back, it leaves the caller too.
    const bottom = bottomOf(exit.stack).depth;
    const taken = isCounted(exit.stack)
      ? moved(call.stack, step.address, Math.min(0, bottom + RETURN_ADDRESS_SIZE))
      : LOST;
    const pushed = exit.stack.depth - Math.min(bottom, -RETURN_ADDRESS_SIZE) - RETURN_ADDRESS_SIZE;
    if (pushed < 0 || exit.stack === SHRUNK) leaveWith(taken, true);
    if (pushed < 0) return;
    const stack = isCounted(taken) ? moved(taken, step.address, pushed) : taken;
    for (const [index, address] of returnPlaces(this.code, step, callee, exit).entries()) {
      const to = this.code.stepAt(address);
      if (to) this.go(visit, to, freshState(exit.cpu, stack, isDoubted || index > 0));
    }
  }
}

function findVisit(step: Step, invocation: Invocation, cpu: Cpu, stack: Stack): Visit | undefined {
  return step.visits.find(
    (each) => each.invocation === invocation && each.cpu === cpu && sameStack(each.stack, stack),
  );
}

/** A list of just one visit can be the one that its step has already. */
function withVisit(list: readonly Visit[], visit: Visit): readonly Visit[] {
  return list.length === 0 && visit.step.visits.length === 1 ? visit.step.visits : appended(list, visit);
}

function link(from: Visit, to: Visit): void {
  if (from.next.includes(to)) return;
  from.next = withVisit(from.next, to);
  to.from = withVisit(to.from, from);
}

/** Where too many states meet, a vaguer one stands for the new ones. */
function widened(step: Step, invocation: Invocation, state: State): Pick<State, 'cpu' | 'stack'> {
  if (step.visits.length < ROUNDS || findVisit(step, invocation, state.cpu, state.stack)) return state;
  const others = step.visits.filter((each) => each.invocation === invocation);
  const cpu = others.length < STATES ? state.cpu : others.map((each) => each.cpu).reduce(blend, state.cpu);
  let { stack } = state;
  if (others.length >= 2 * STATES && !findVisit(step, invocation, cpu, stack)) return { cpu, stack: LOST };

  const depths = new Set(others.map((each) => each.stack.depth).filter(Number.isFinite));
  if (isCounted(stack) && depths.size >= ROUNDS) {
    if (stack.depth > Math.max(...depths)) stack = GROWN;
    else if (stack.depth < Math.min(...depths)) stack = SHRUNK;
    if (stack !== state.stack) invocation.drift ??= state.stack.by;
  }
  return { cpu, stack };
}

function basesIn({ known }: State): State['known'] {
  return known
    .filter(({ byte }) => asBase(byte))
    .map(({ address, byte }) => ({ address, byte: asBase(byte)! }));
}

/** BTJRT and BTJRF on one bit. */
function testSameBit(a: Step, b: Step): boolean {
  const [first, second] = [a, b].map(({ instruction }) => instruction?.operands[1]);
  return (
    first?.kind === 'r.b' &&
    a.mnemonic !== b.mnemonic &&
    second?.kind === 'r.b' &&
    first.value === second.value &&
    first.bit === second.bit
  );
}
