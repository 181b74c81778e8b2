import { smartOptionsOf, type Device } from '../chip';
import type { Interrupts } from './interrupts';
import type { ProgramMemory } from './program-memory';
import type { Scheduler } from './scheduler';
import type { Input, Mode, State } from './state';

/** What a change of mode asks of a unit. */
export interface Powered {
  reset?(): void;
  /** The oscillator starts, after a reset or STOP. Returns the periods for which the CPU must wait. */
  startSettling?(): number;
  /** Unless every unit allows it, STOP acts as NOP. */
  allowsStop?(): boolean;
  stopped?(): void;
  woke?(): void;
  backedUp?(): void;
}

/** The share of the supply below which the internal power-on reset is armed. */
const POWER_ON_RESET_RATIO = 0.4;

/** Resets, the supply, and the modes in which the CPU does not run. */
export class Power {
  private readonly units: Powered[] = [];

  constructor(
    private readonly device: Device,
    private readonly state: State,
    private readonly memory: ProgramMemory,
    private readonly scheduler: Scheduler,
    private readonly interrupts: Interrupts,
  ) {}

  attach(unit: Powered): void {
    this.units.push(unit);
  }

  get isStalled(): boolean {
    return this.state.mode === 'waiting' && this.state.resumeAt < Infinity;
  }

  /** `time` lies a little in the past when the reset came in the middle of an instruction. */
  reset(time: number): void {
    const { state } = this;
    this.enter('starting');
    state.syncedAt = time;
    state.resetAt = Infinity;
    Object.assign(
      state.options,
      smartOptionsOf(this.device, (address) => this.memory.byte(address)),
    );
    for (const unit of this.units) unit.reset?.();
    state.resumeAt = time + this.startSettling();
    this.checkSupply();
    this.settle();
  }

  requestReset(): void {
    this.state.resetAt = Math.min(this.state.resetAt, this.state.syncedAt);
  }

  apply(input: Input): void {
    if (input.kind === 'interrupt' && this.state.mode === 'stop' && this.interrupts.isRequested) this.wake();
    if (input.kind === 'supply') this.state.volts = input.volts;
    else if (input.kind === 'reset-pin') this.state.resetPin = input.level;
    else return;
    this.checkSupply();
  }

  /** Makes the change of mode that is due, if any. An instruction under way always completes first. */
  settle(): void {
    const { state } = this;
    if (state.isHeldInReset) {
      if (state.mode !== 'backup') this.backUp();
    } else if (state.resetAt <= state.time) {
      state.resets++;
      this.scheduler.sync();
      this.reset(state.resetAt);
    } else if (state.mode !== 'running' && this.canResume) {
      this.enter('running');
    }
  }

  /** IDLE and WFI. */
  awaitInterrupt(mode: 'idle' | 'waiting'): void {
    this.enter(mode);
  }

  /** Assumed: during a flash operation the CPU and interrupts wait, while the timers go on. */
  stall(periods: number): void {
    if (this.state.mode !== 'running') return;
    this.enter('waiting');
    this.state.resumeAt = this.state.time + periods;
  }

  stop(): void {
    this.scheduler.sync();
    if (!this.units.every((unit) => unit.allowsStop?.() ?? true)) return;
    this.enter('stop');
    this.state.stopVolts = this.state.volts;
    for (const unit of this.units) unit.stopped?.();
    if (this.state.mode === 'stop' && this.state.requests.length > 0 && this.interrupts.isRequested)
      this.wake();
  }

  /** Ends STOP, by a reset where the smart option says so. */
  wake(): void {
    const { state } = this;
    if (!state.options.lvdInStop) return this.requestReset();
    this.enter('starting');
    for (const unit of this.units) unit.woke?.();
    state.resumeAt = state.time + this.startSettling();
  }

  private startSettling(): number {
    return Math.max(0, ...this.units.map((unit) => unit.startSettling?.() ?? 0));
  }

  private get canResume(): boolean {
    const { mode, resumeAt, time } = this.state;
    if (resumeAt < Infinity) return time >= resumeAt;
    return mode === 'idle' ? this.interrupts.isRequested : mode === 'waiting' && this.interrupts.isDue;
  }

  private checkSupply(): void {
    const { state } = this;
    const isLow = state.volts < state.options.resetVolts;
    const detects = state.mode !== 'stop' || state.options.lvdInStop;
    const isHeld = state.resetPin === 0 || (isLow && detects);
    state.hasDipped ||= !detects && state.volts < POWER_ON_RESET_RATIO * state.stopVolts;
    // The wait for the oscillator counts from the last release.
    if (!isHeld && (state.isHeldInReset || (state.hasDipped && !isLow))) state.resetAt = state.syncedAt;
    state.isHeldInReset = isHeld;
  }

  private backUp(): void {
    this.scheduler.sync();
    this.enter('backup');
    for (const unit of this.units) unit.backedUp?.();
  }

  private enter(mode: Mode): void {
    const { state } = this;
    state.timeIn[state.mode] += state.time - state.modeSince;
    state.modeSince = state.time;
    state.mode = mode;
    state.resumeAt = Infinity;
    state.hasDipped = false;
    this.scheduler.replan();
  }
}
