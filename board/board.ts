import type { Project } from '../toolchain/project';
import { pinsOf, type Pin } from '../chip';
import type { Level, Machine, Snapshot } from '../emulator';
import type { CaptureFacts } from './capture';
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
    const { infraredPin } = machine.setup.device;
    machine.onPinChange = (pin, level, time, address) => {
      if (pin === infraredPin) this.receiver.edge(level, time);
      this.recorder?.record(pin, level, time, address);
    };
  }

  /** The port pins that have a leg. */
  get pins(): Pin[] {
    return pinsOf(this.machine.setup.device, this.machine.setup.package);
  }

  /** Of every port pin, by its number. */
  get levels(): Level[] {
    const { machine } = this;
    const length = Math.max(-1, ...machine.setup.device.pins) + 1;
    return Array.from({ length }, (_, pin) => machine.pin(pin).level);
  }

  get captureFacts(): CaptureFacts {
    const { machine, receiver, keypad, pins } = this;
    const { clockHz, device } = machine.setup;
    const frames = receiver.frames.map((frame, index) => ({
      index: receiver.count - receiver.frames.length + index,
      frame,
      key: keypad.keyBehind(frame.seconds),
    }));
    return { clockHz, time: machine.time, pins, infraredPin: device.infraredPin, frames };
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
