import type { Program } from '../toolchain/assembler';
import type { Project } from '../toolchain/project';
import type { Machine } from '../emulator';
import { Board, describeMeasuredFrame, type EdgeRecorder } from '../board';
import { BreakpointSet } from './breakpoints/breakpoint-set';
import { DebugError } from './errors';
import type { Activity, Halt, Output } from './run/halt';
import { depthOnArrival } from './run/macro-depth';
import { reverseContinue, stepBack, StepTrail, type StepOrigin } from './run/reverse';
import { runFreely, runToEntry, step, type Step } from './run/steps';
import { FaultWarnings, Stops } from './run/stops';
import { TestRun } from './run/test-run';
import { Timeline } from './run/timeline';
import type { Failure, ScenarioTest } from './scenarios';
import { describeAddress } from './source-map';
import { applyStimuli } from './stimuli';
import { createMachine, type Target } from './target';

export interface DebuggerListener {
  print(output: Output): void;
  halted(halt: Halt): void;
  /** A test that passes ends the run. One that fails halts it. */
  testEnded(failure?: Failure): void;
}

/** One run of a program. It has no clock of its own: once resumed, it moves only when `advance` is called. */
export class Debugger implements Target {
  readonly board: Board;
  readonly machine: Machine;
  readonly breakpoints: BreakpointSet;
  /** Absent before the start, and while running. */
  halt?: Halt;
  reversing = false;
  /** Where the run was last resumed. */
  resumedAt = { seconds: 0, cycles: 0 };

  private readonly timeline: Timeline;
  private readonly stops: Stops;
  private readonly warnings: FaultWarnings;
  private readonly trail = new StepTrail();
  private activity?: Activity;
  private stepOrigin?: StepOrigin;
  private seeksEntry = false;
  private test?: TestRun;

  constructor(
    readonly program: Program,
    readonly project: Project,
    private readonly listener: DebuggerListener,
    test?: ScenarioTest,
  ) {
    const print = (output: Output): void => listener.print(output);
    this.machine = createMachine(program, project);
    applyStimuli(project.stimuli, this);
    this.board = new Board(this.machine, project);
    this.timeline = new Timeline(this.board, (edit) => print({ text: `Repeated from the history: ${edit}` }));
    this.breakpoints = new BreakpointSet(this, print);
    this.stops = new Stops(this.machine, this.timeline, this.breakpoints);
    this.warnings = new FaultWarnings(this, print);
    this.test = test && new TestRun(test, this, this.timeline, this.breakpoints, print);
    this.board.receiver.onFrame = (frame) => {
      if (this.timeline.isLive) print({ text: `IR: ${describeMeasuredFrame(frame)}`, isFromChip: true });
    };
  }

  get edges(): EdgeRecorder {
    return this.timeline.edges;
  }

  get running(): boolean {
    return this.activity !== undefined;
  }

  /** Nothing happens before this time, unless there is an edit. */
  get quietUntil(): number {
    return Math.min(this.timeline.quietUntil, this.test?.dueTime ?? Infinity);
  }

  start(stopOnEntry: boolean): void {
    this.activity = stopOnEntry ? runToEntry(this) : runFreely();
    this.seeksEntry = stopOnEntry;
  }

  continue(): void {
    this.resume(() => runFreely());
  }

  step(how: Step): void {
    this.resume(({ macroDepth }) => {
      const activity = step(this, how, macroDepth);
      this.stepOrigin = { time: this.machine.time, macroDepth, byInstruction: how.byInstruction };
      return activity;
    });
  }

  stepBack(byInstruction = false): void {
    this.resume(() => stepBack(this, this.timeline, this.trail, byInstruction), true);
  }

  reverseContinue(): void {
    this.resume(() => reverseContinue(this, this.timeline, this.breakpoints, this.stops), true);
  }

  pause(): void {
    if (this.running) this.finish({ reason: 'pause' });
  }

  goto(address: number): void {
    this.resume(() => runFreely());
    this.edit(`PC = ${describeAddress(this.program, address)}`, () => (this.machine.pc = address));
    this.finish({ reason: 'goto', macroDepth: depthOnArrival(this) });
  }

  /** Every change from outside goes through here, so that the history has it. */
  edit<Result>(description: string, change: () => Result): Result {
    if (this.reversing) throw new DebugError('Nothing can be changed while the program runs backwards');
    const { machine } = this;
    const { pc, fetches } = machine;
    const result = change();
    if (fetches && !machine.fetches && machine.mode === 'running') this.breakpoints.excuseReturn();
    if (this.test && !this.timeline.isLive) this.abandonTest();
    this.timeline.noteEdit(description);
    this.stops.forgetForeseen();
    if (this.halt && machine.pc !== pc) this.halt = { ...this.halt, macroDepth: depthOnArrival(this) };
    return result;
  }

  /** Does a few milliseconds of work at most, and runs no further than the time `until`. */
  advance(until = Infinity): void {
    if (!this.activity || (!this.reversing && this.hasTestEnded())) return;
    const { done, value } = this.activity.next();
    if (done) return this.finish(value);
    if (!value) return;
    const frame = this.test?.firstToEnd(value.frame) ?? value.frame;
    const stop = this.timeline.run({
      ...value,
      frame,
      time: Math.min(until, this.test?.dueTime ?? Infinity),
    });
    this.warnings.update();
    const halt = this.stops.haltFor(stop);
    const isOnEntry = this.seeksEntry && stop.reason === 'breakpoint';
    if (halt && !isOnEntry) this.finish(halt);
  }

  private resume(plan: (from: Halt) => Activity, reversing = false): void {
    if (!this.halt)
      throw new DebugError(this.running ? 'The program is running' : 'The program has not started');
    this.activity = plan(this.halt);
    this.halt = undefined;
    this.reversing = reversing;
    this.resumedAt = { seconds: this.machine.seconds, cycles: this.machine.cycles };
    if (reversing) this.stops.forgetForeseen();
  }

  private finish(halt: Halt): void {
    const { machine, stepOrigin } = this;
    this.halt = this.stops.settle(halt, this.reversing);
    this.breakpoints.rewind(machine.time);
    this.trail.keepBetween(this.timeline.oldest.time, machine.time);
    const hasMoved = stepOrigin && (stepOrigin.time < machine.time || halt.reason === 'step');
    if (hasMoved) this.trail.add(stepOrigin, machine.time);
    this.activity = this.stepOrigin = undefined;
    this.reversing = this.seeksEntry = false;
    this.listener.halted(this.halt);
  }

  private hasTestEnded(): boolean {
    const outcome = this.test?.look();
    if (!outcome) return false;
    this.test = undefined;
    const { failure } = outcome;
    this.listener.testEnded(failure);
    if (failure) this.finish({ reason: 'exception', description: 'Test failed', failure });
    else this.activity = undefined;
    return true;
  }

  private abandonTest(): void {
    this.test = undefined;
    this.breakpoints.alsoStopAt(undefined);
    this.listener.print({ text: 'The test is abandoned, because its past was changed', isWarning: true });
  }
}
