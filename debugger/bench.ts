import type { Program } from '../toolchain/assembler';
import type { Project } from '../toolchain/project';
import { PIN_COUNT, REM_PIN } from '../chip';
import type { Level, Limit, Machine, Snapshot, Stop } from '../emulator';
import { IrReceiver, type IrSnapshot } from '../board';
import { SideEffectWatch } from './breakpoints/side-effects';
import { Keypad, type KeyPresses } from './signals/keypad';
import { EdgeRecorder } from './signals/edge-recorder';
import { createMachine, type Target } from './target';

export interface BenchState {
  machine: Snapshot;
  receiver: IrSnapshot;
  presses: KeyPresses;
}

/** A frame ends in silence, so while one is arriving the receiver must be shown the time this often. */
const LISTENING_SECONDS = 0.01;

/** The chip, and the instruments around it. */
export class Bench implements Target {
  readonly machine: Machine;
  readonly sideEffects: SideEffectWatch;
  readonly receiver: IrReceiver;
  readonly keypad: Keypad;
  readonly edges: EdgeRecorder;
  /** Off during a replay, whose edges are in the recording already. */
  isRecording = true;

  constructor(
    readonly program: Program,
    readonly project: Project,
  ) {
    this.machine = createMachine(program, project);
    this.sideEffects = new SideEffectWatch(this.machine);
    this.receiver = new IrReceiver(project.clockHz);
    this.keypad = new Keypad(this.machine, project);
    this.edges = new EdgeRecorder(this.levels);
    this.machine.onPinChange = (pin, level, time, address) => {
      if (pin === REM_PIN) this.receiver.edge(level, time);
      if (this.isRecording) this.edges.record(pin, level, time, address);
    };
  }

  /** Nothing happens before this time, unless there is a new input. */
  get quietUntil(): number {
    const { machine, receiver, project } = this;
    if (machine.mode === 'running') return machine.time;
    const listening = receiver.receiving ? machine.time + LISTENING_SECONDS * project.clockHz : Infinity;
    return Math.min(machine.nextEventTime, listening);
  }

  run(limit: Limit): Stop {
    const stop = this.sideEffects.run(limit);
    this.receiver.advance(this.machine.time);
    return stop;
  }

  snapshot(): BenchState {
    return {
      machine: this.machine.snapshot(),
      receiver: this.receiver.snapshot(),
      presses: this.keypad.presses,
    };
  }

  restore({ machine, receiver, presses }: BenchState): void {
    this.machine.restore(machine);
    this.sideEffects.forgetHeld();
    this.receiver.restore(receiver);
    this.keypad.presses = presses;
  }

  forgetFuture(): void {
    this.edges.restartAt(this.machine.time, this.levels);
  }

  private get levels(): Level[] {
    return Array.from({ length: PIN_COUNT }, (_, pin) => this.machine.pin(pin).level);
  }
}
