import type { Project } from '../toolchain/project';
import { PIN_COUNT, REM_PIN, type Pin } from '../chip';
import type { Level, Machine, Snapshot } from '../emulator';
import { IrReceiver, type IrSnapshot } from './ir/receiver';
import { Keypad, type KeyPresses } from './keypad';

export interface BoardSnapshot {
  machine: Snapshot;
  receiver: IrSnapshot;
  presses: KeyPresses;
}

export interface PinRecorder {
  /** `address` is the instruction behind the edge, or -1. */
  record(pin: Pin, level: Level, time: number, address: number): void;
}

/** A frame ends in silence, so while one is arriving the receiver must be shown the time this often. */
const LISTENING_SECONDS = 0.01;

/** A chip with the keypad and the infrared receiver wired to it. Whoever runs the chip calls `catchUp` afterwards. */
export class Board {
  readonly receiver: IrReceiver;
  readonly keypad: Keypad;
  recorder?: PinRecorder;

  constructor(
    readonly machine: Machine,
    { keypad }: Pick<Project, 'keypad'>,
  ) {
    this.receiver = new IrReceiver(machine.setup.clockHz);
    this.keypad = new Keypad(machine, keypad);
    machine.onPinChange = (pin, level, time, address) => {
      if (pin === REM_PIN) this.receiver.edge(level, time);
      this.recorder?.record(pin, level, time, address);
    };
  }

  /** Of every port pin, by its number. */
  get levels(): Level[] {
    return Array.from({ length: PIN_COUNT }, (_, pin) => this.machine.pin(pin).level);
  }

  /** Nothing happens before this time, unless there is a new input. */
  get quietUntil(): number {
    const { machine, receiver } = this;
    if (machine.mode === 'running') return machine.time;
    const listening = receiver.receiving ? LISTENING_SECONDS * machine.setup.clockHz : Infinity;
    return Math.min(machine.nextEventTime, machine.time + listening);
  }

  catchUp(): void {
    this.receiver.advance(this.machine.time);
  }

  snapshot(): BoardSnapshot {
    const { machine, receiver, keypad } = this;
    return { machine: machine.snapshot(), receiver: receiver.snapshot(), presses: keypad.presses };
  }

  restore({ machine, receiver, presses }: BoardSnapshot): void {
    this.machine.restore(machine);
    this.receiver.restore(receiver);
    this.keypad.presses = presses;
  }
}
