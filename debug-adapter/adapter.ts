import { DebugError, Debugger, type Children, type Halt, type Step } from '../debugger';
import type { FaultCode } from '../emulator';
import { build, BuildFailed, type Build } from './build';
import { Client, type ClientTraits } from './client';
import { ClientBreakpoints } from './client-breakpoints';
import { Events, type Send } from './events';
import { Pacer } from './pacer';
import type { LaunchFields } from './protocol';
import { Handles } from './references';
import { Sources } from './sources';

/** Clients differ in whether they wait for `initialized` before they launch. This is how long one gets to launch first. */
const LAUNCH_GRACE_MS = 200;
const NOTICE_POLL_MS = 250;
/** A step that ends sooner than this needs no word about the sleep in it. */
const STEP_PATIENCE_MS = 250;

interface Run {
  configuration: LaunchFields;
  debug: Debugger;
  pacer: Pacer;
  /** When the step in progress began, by the wall clock. */
  steppingSince?: number;
}

/** The state of one client's session, and the life of its run. */
export class Adapter {
  readonly client = new Client();
  readonly sources = new Sources(this.client);
  readonly breakpoints = new ClientBreakpoints();
  readonly handles = new Handles<Children>();
  readonly events: Events;
  faultFilters: FaultCode[] = [];
  run?: Run;
  launches = 0;
  beforeTermination?: () => void;

  private isConfigured = false;
  private awaitsConfiguration = false;
  private launchGrace?: NodeJS.Timeout;
  private noticePoll?: NodeJS.Timeout;

  constructor(
    send: Send,
    readonly close: () => void,
  ) {
    this.events = new Events(send, this.client, this.sources);
  }

  get debug(): Debugger {
    if (!this.run) throw new DebugError('No program is being debugged');
    return this.run.debug;
  }

  initialize(traits: ClientTraits): void {
    this.client.traits = traits;
    clearTimeout(this.launchGrace);
    this.launchGrace = setTimeout(() => this.invite(), LAUNCH_GRACE_MS);
  }

  launch(configuration: LaunchFields): void {
    this.client.isExtension = configuration.__extension ?? false;
    this.beginRun(configuration, this.build(configuration));
  }

  /** The run stays as it is unless the new build succeeds. */
  restart(given?: LaunchFields): void {
    const { client, events } = this;
    const wasHalted = this.debug.halt !== undefined;
    const configuration = given ?? this.run!.configuration;
    const built = this.build(configuration);
    this.endRun();
    // VS Code's Disassembly view keeps its rows until a new session begins.
    if (client.isExtension && client.hasAskedForDisassembly) return events.askForNewSession();
    this.beginRun(configuration, built);
    if (wasHalted) events.continued();
  }

  finishConfiguration(): void {
    this.isConfigured = true;
    this.start();
  }

  /** Hands the client's breakpoints and fault filters to the debugger. */
  arm(): void {
    if (!this.run || this.run.configuration.noDebug) return;
    this.debug.breakpoints.replace(this.breakpoints.bound);
    this.debug.machine.stopOnFaults(this.faultFilters);
  }

  resume(how: (debug: Debugger) => void): void {
    how(this.debug);
    this.run?.pacer.start();
  }

  step(how: Step): void {
    this.resume((debug) => debug.step(how));
    this.run!.steppingSince = performance.now();
  }

  /** Tells the client of whatever `change` alters, which can be anything once it moves a register pointer. */
  edit<Result>(change: (debug: Debugger) => Result): Result {
    const { debug } = this;
    const { machine } = debug;
    const { pc, callDepth } = machine;
    const result = change(debug);
    this.run?.pacer.poke();
    if (debug.halt) this.events.edited(machine.pc !== pc || machine.callDepth !== callDepth);
    return result;
  }

  /** Brings what a request may look at up to date. */
  catchUp(): void {
    this.updateNotices();
    this.run?.pacer.catchUp();
  }

  terminate(exitCode?: number): void {
    if (this.run) this.beforeTermination?.();
    this.endRun();
    this.events.terminated(exitCode);
  }

  dispose(): void {
    clearTimeout(this.launchGrace);
    this.endRun();
  }

  private build(configuration: LaunchFields): Build {
    try {
      return build(configuration);
    } catch (error) {
      if (error instanceof BuildFailed) this.events.buildFailed(error, !this.run);
      throw error;
    }
  }

  private beginRun(configuration: LaunchFields, built: Build): void {
    this.run = this.createRun(configuration, built);
    this.launches++;
    this.sources.load(built.program);
    this.handles.clear();
    this.events.built(built);
    const changed = this.breakpoints.rebind(this.run);
    for (const breakpoint of changed) this.events.breakpointChanged(breakpoint);
    this.arm();
    this.noticePoll = setInterval(() => this.updateNotices(), NOTICE_POLL_MS).unref();
    this.invite();
    this.awaitsConfiguration = true;
    if (this.isConfigured || configuration.noDebug) this.start();
  }

  private createRun(configuration: LaunchFields, { program, project, test }: Build): Run {
    const { events } = this;
    const debug = new Debugger(
      program,
      project,
      {
        print: (output) => events.print(output),
        halted: (halt) => this.halted(halt),
        testEnded: (failure) => {
          events.testFinished(failure);
          if (!failure) this.terminate(0);
        },
      },
      test,
    );
    const pacer = new Pacer(debug, configuration.speed ?? 'realtime', (error) => {
      events.print({ text: `Internal error: ${(error as Error).stack}`, isWarning: true });
      this.terminate(1);
    });
    return { configuration, debug, pacer };
  }

  private halted(halt: Halt): void {
    const run = this.run!;
    run.steppingSince = undefined;
    this.events.stepWaits(undefined);
    if (!run.configuration.noDebug || halt.reason !== 'exception')
      return this.events.stopped(halt, run.debug, run.configuration.openDisassembly);
    this.events.failure(halt.fault?.message ?? halt.failure?.message);
    this.terminate(1);
  }

  private invite(): void {
    if (this.launchGrace) this.events.initialized();
    clearTimeout(this.launchGrace);
    this.launchGrace = undefined;
  }

  private start(): void {
    if (!this.run || !this.awaitsConfiguration) return;
    this.awaitsConfiguration = false;
    const { stopOnEntry = false, noDebug } = this.run.configuration;
    this.resume((debug) => debug.start(stopOnEntry && !noDebug));
  }

  private updateNotices(): void {
    if (!this.run) return;
    const { debug, steppingSince = Infinity } = this.run;
    this.events.buildIsOlder(this.sources.firstEdited()?.path);
    if (performance.now() - steppingSince > STEP_PATIENCE_MS && debug.machine.mode !== 'running')
      this.events.stepWaits(debug);
  }

  private endRun(): void {
    clearInterval(this.noticePoll);
    this.events.withdrawNotices();
    this.run?.pacer.stop();
    this.run = undefined;
  }
}
