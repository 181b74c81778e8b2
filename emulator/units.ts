import type { Device } from '../chip';
import { CallStack } from './cpu/call-stack';
import { Cpu } from './cpu/cpu';
import { Decoder } from './cpu/decoder';
import { Stack } from './cpu/stack';
import { StackGuard, type Variable } from './cpu/stack-guard';
import { UndefinedBits } from './cpu/undefined-bits';
import { FaultLog } from './faults';
import { Interrupts } from './interrupts';
import { Flash, modelsOf, Ports, type Model } from './peripherals';
import { Power } from './power';
import { MEMORY_SIZE, ProgramMemory, type Image } from './program-memory';
import { RegisterFile } from './register-file';
import { Scheduler } from './scheduler';
import { createState, type State } from './state';
import { Watchpoints } from './watchpoints';

export interface Setup {
  device: Device;
  /** The number of legs. Without it, the device's default package. */
  package?: number;
  clockHz: number;
  image: Image;
  /** The registers that a push must not reach. */
  variables?: readonly Variable[];
}

/** The parts of one chip. Each is handed only those that it uses, and keeps what it changes in `state` or `memory`. */
export class Units {
  readonly state: State;
  readonly faults: FaultLog;
  readonly watchpoints: Watchpoints;
  readonly memory: ProgramMemory;
  readonly decoder: Decoder;
  readonly scheduler: Scheduler;
  readonly registers: RegisterFile;
  readonly undefinedBits: UndefinedBits;
  readonly interrupts: Interrupts;
  readonly power: Power;
  readonly peripherals: Model[];
  readonly ports?: Ports;
  readonly stackGuard: StackGuard;
  readonly callStack: CallStack;
  readonly stack: Stack;
  readonly cpu: Cpu;

  constructor(readonly setup: Setup) {
    const { device, clockHz } = setup;
    const state = (this.state = createState(device));
    const faults = (this.faults = new FaultLog(state, clockHz));
    const watchpoints = (this.watchpoints = new Watchpoints(state, this));
    const memory = (this.memory = new ProgramMemory(device, (start, end) => {
      this.decoder.forget(start, end);
      this.callStack.forgetCode();
    }));
    const decoder = (this.decoder = new Decoder(device.core, memory));
    const scheduler = (this.scheduler = new Scheduler(state));
    const registers = (this.registers = new RegisterFile(device, state, scheduler, faults, watchpoints));
    const undefinedBits = (this.undefinedBits = new UndefinedBits(device, state, registers, decoder, faults));
    const interrupts = (this.interrupts = new Interrupts(
      device,
      state,
      registers,
      scheduler,
      undefinedBits,
      faults,
    ));
    const power = (this.power = new Power(device, state, memory, scheduler, interrupts));

    const parts = { setup, state, faults, watchpoints, memory, scheduler, registers, interrupts, power };
    this.peripherals = modelsOf(parts);
    this.ports = this.peripherals.find((each) => each instanceof Ports);
    const flash = this.peripherals.find((each) => each instanceof Flash);

    this.stackGuard = new StackGuard(setup.variables ?? [], state, registers, faults);
    const callStack = (this.callStack = new CallStack(device, state, decoder, registers));
    const stack = (this.stack = new Stack(state, registers, undefinedBits, this.stackGuard, callStack));
    this.cpu = new Cpu({
      device,
      state,
      registers,
      memory,
      decoder,
      stack,
      callStack,
      undefinedBits,
      faults,
      watchpoints,
      flash,
    });

    for (const unit of [registers, this.cpu, stack, callStack, interrupts, ...this.peripherals])
      power.attach(unit);
    for (const unit of [registers, memory, interrupts, power, ...this.peripherals, watchpoints])
      scheduler.attach(unit);
    memory.load(setup.image, MEMORY_SIZE);
    power.reset(0);
  }
}
