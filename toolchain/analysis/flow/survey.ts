import type { Program } from '../../assembler';
import { sourcesAt, type InterruptSource } from '../../../chip';
import { takenSteps, unnamedTargets } from './address-taken';
import { Code } from './code';
import { isPlainJump } from './computed-jumps';
import { effectsOn, findFastEntries, findFastLevels, findReset, findVectors } from './entries';
import { maySet } from './execute';
import { calleesOf, closure, visitsOf, withCallees, type Invocation, type Step } from './graph';
import { ANY_CPU, AT_INTERRUPT, AT_RESET } from './state';
import { Walk } from './walk';

export interface Handler {
  readonly entry: Step;
  /** None for a fast interrupt, which goes through IP. */
  readonly vectors: number[];
  /** Those that it is sure to be meant for. */
  sources: InterruptSource[];
  /** The first is at the entry. A fast IRET leaves IP just past itself, so the next fast interrupt starts there. */
  readonly invocations: Invocation[];
}

export interface SurveyOptions {
  /** Where the user says that code starts. */
  entries?: readonly number[];
  /** Follows the code without its states, which is quick whatever the program. */
  isRough?: boolean;
}

const isUnseen = ({ visits }: Step): boolean => visits.length === 0;

/** Walks a whole program from all of its entries. In an image, the surest evidence is followed first. */
export class Survey {
  readonly code: Code;
  /** Absent in a fragment or a library. */
  readonly reset?: Invocation;
  readonly handlers: Handler[] = [];
  /** The levels that may be served as fast interrupts. */
  fastLevels: readonly number[] = [];
  /** What may be entered by something that the program does not show. */
  readonly open = new Set<Invocation>();
  /** What can run, or lies behind a spare vector. */
  readonly wanted: Set<Invocation>;
  readonly invocations: readonly Invocation[];
  /** Otherwise addresses are ambiguous or the work was past its limit, and nothing is known. */
  readonly isFinished: boolean;
  private readonly walk: Walk;
  private taken?: Step[];

  constructor(program: Program, { entries = [], isRough = false }: SurveyOptions = {}) {
    const code = (this.code = new Code(program));
    const walk = (this.walk = new Walk(code, () => [...this.takenSteps()], isRough));
    const reset = findReset(code);
    for (const vector of code.hasSource ? findVectors(code) : []) {
      const entry = code.writtenAt(code.wordAt(vector)!);
      if (entry) entry.isEntry = true;
    }
    if (reset) reset.isEntry = true;

    // Like a handler, the user's entry starts with whatever bank the rest of the program may have selected.
    for (const entry of entries.flatMap((address) => code.stepAt(address) ?? []))
      this.open.add(walk.enter(entry, AT_INTERRUPT));
    this.reset = reset && walk.enter(reset, AT_RESET, true);
    this.followVectors();
    do walk.followComputedJumps();
    while (this.followFastInterrupts());
    if (code.hasSource) this.followTheRest();
    else this.followDeadEnds();

    this.isFinished = !walk.isExhausted && !program.diagnostics.some((each) => each.code === 'overlap');
    this.invocations = this.isFinished ? walk.invocations : [];
    if (!this.isFinished) {
      for (const step of code.steps) step.visits = [];
      this.handlers.length = 0;
    }
    const roots = (handlers: Handler[]): Invocation[] => [
      ...(this.reset ? [this.reset] : []),
      ...handlers.flatMap(({ invocations }) => invocations),
      ...this.open,
    ];
    this.wanted = withCallees(roots(this.handlers));
    markLive(roots(this.handlers.filter((handler) => this.mayRun(handler))));
  }

  handlerAt(entry: Step): Handler | undefined {
    return this.handlers.find((handler) => handler.entry === entry);
  }

  private takenSteps(): Step[] {
    return (this.taken ??= takenSteps(this.code, this.code.hasSource ? findVectors(this.code) : []));
  }

  private addHandler(entry: Step): Handler {
    const handler = { entry, vectors: [], sources: [], invocations: [this.walk.enter(entry, AT_INTERRUPT)] };
    this.handlers.push(handler);
    return handler;
  }

  private followVectors(): void {
    const { code } = this;
    for (const vector of findVectors(code)) {
      const entry = code.stepAt(code.wordAt(vector)!);
      code.vectors.add(vector);
      if (!entry) continue;
      const handler = this.handlerAt(entry) ?? this.addHandler(entry);
      handler.vectors.push(vector);
      handler.sources.push(...sourcesAt(code.device, vector));
    }
  }

  /** Says whether there was a new one. An image may choose the level in code that was not found. */
  private followFastInterrupts(): boolean {
    const { code } = this;
    const levels = (this.fastLevels = findFastLevels(code));
    const entries = levels.length > 0 || !code.hasSource ? findFastEntries(code) : [];
    const fast = (): Handler[] => this.handlers.filter(({ vectors }) => vectors.length === 0);
    const added = entries.filter((entry) => !fast().some((handler) => handler.entry === entry));
    for (const entry of added) this.addHandler(entry);

    let isNew = added.length > 0;
    for (const handler of fast()) {
      const isSure = levels.length === 1 && entries.length === 1;
      handler.sources = code.device.interruptSources.filter(({ level }) => isSure && level === levels[0]);
      for (const { visit } of handler.invocations.flatMap(({ exits }) => exits)) {
        const { end, following, mnemonic } = visit.step;
        const next = following ?? (isPlainJump(code.instructionAt(end)) ? code.stepAt(end) : undefined);
        if (mnemonic !== 'IRET' || !next || !isUnseen(next)) continue;
        handler.invocations.push(this.walk.enter(next, AT_INTERRUPT));
        isNew = true;
      }
    }
    return isNew;
  }

  /** What follows a call that never returns is most likely code all the same, unless the routine reads it. */
  private followDeadEnds(): void {
    const { code, walk } = this;
    const takesReturnAddress = ({ visits }: Invocation): boolean =>
      visits.some(({ stack }) => stack.depth < 0);
    for (const step of code.steps) {
      if (
        step.mnemonic !== 'CALL' ||
        isUnseen(step) ||
        code.stepOver(step.end) ||
        code.pointers.has(step.end)
      )
        continue;
      const next = calleesOf(step).some(takesReturnAddress) ? undefined : code.stepAt(step.end);
      if (next) walk.enter(next, step.visits[0].cpu);
      walk.followComputedJumps();
    }
  }

  /** Source shows the code that the entries do not lead to. */
  private followTheRest(): void {
    const { code, walk, reset } = this;
    const enter = (step: Step): Invocation => {
      const invocation = walk.enter(step, ANY_CPU);
      walk.followComputedJumps();
      return invocation;
    };
    const hasComputedJumps = !isUnseen(walk.anywhere);
    const canGoAnywhere = !reset || (hasComputedJumps && this.takenSteps().length === 0);
    for (const step of hasComputedJumps ? unnamedTargets(code) : []) if (isUnseen(step)) walk.addTarget(step);
    walk.followComputedJumps();
    if (!code.steps.some(isUnseen)) return;

    const exported = code.program.symbols.flatMap((each) =>
      each.kind === 'label' && each.exported ? (code.entryAt(each.value) ?? []) : [],
    );
    for (const step of [...this.takenSteps(), ...exported])
      if (isUnseen(step) || !reset) this.open.add(enter(step));

    // Callers come first, so that a routine is not taken for an entry only because it is written above them.
    const inner = new Set(code.steps.map((step) => (runsOn(step) ? step.following : undefined)));
    const heads = code.steps.filter((step) => !code.targets.has(step.address) && !inner.has(step));
    for (const step of [...heads, ...code.steps]) {
      const invocation = isUnseen(step) && enter(step);
      if (invocation && canGoAnywhere) this.open.add(invocation);
    }
  }

  /** A spare vector often leads to a restart. While its interrupt is off, that says nothing of the start-up code. */
  private mayRun({ invocations, sources }: Handler): boolean {
    const mayBeEnabled = ({ enable }: InterruptSource): boolean =>
      !enable || effectsOn(this.code, enable.register.address).some((each) => maySet(each, 1 << enable.bit));
    return invocations[0].exits.length > 0 || sources.length === 0 || sources.some(mayBeEnabled);
  }
}

function markLive(roots: Invocation[]): void {
  for (const each of withCallees(roots)) each.isLive = true;
  // Where a target of a computed jump runs in several states, it is not known which of them are meant for it.
  const hasOneState = ({ entry }: Invocation): boolean =>
    entry.visits.every((visit) => !visit.invocation.isLive || visit.cpu === visitsOf(entry)[0].cpu);
  const sureCallees = ({ kind, calls }: Invocation): Invocation[] =>
    calls.map(({ callee }) => callee).filter((callee) => kind !== 'anywhere' || hasOneState(callee));
  for (const each of closure(roots, sureCallees)) each.isSure = true;
}

function runsOn({ instruction, mnemonic }: Step): boolean {
  return mnemonic !== 'RET' && mnemonic !== 'IRET' && !isPlainJump(instruction);
}
