import { Flag, hex, memoryAt, specialCycles, type Device } from '../../chip';
import { Bits, FLAGS, IPH, IPL } from '../cells';
import type { FaultLog } from '../faults';
import type { ProgramMemory } from '../program-memory';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';
import type { Watchpoints } from '../watchpoints';
import type { CallStack } from './call-stack';
import type { Decoder } from './decoder';
import { CALLED, FAST } from './frames';
import type { Stack } from './stack';
import type { UndefinedBits } from './undefined-bits';

interface Parts {
  device: Device;
  state: State;
  registers: RegisterFile;
  memory: ProgramMemory;
  decoder: Decoder;
  stack: Stack;
  callStack: CallStack;
  undefinedBits: UndefinedBits;
  faults: FaultLog;
  watchpoints: Watchpoints;
  /** Takes the stores to flash. */
  flash?: { program(address: number, byte: number): void };
}

/** What the instructions do beyond the register file, and the entry to interrupts. */
export class Cpu {
  private readonly state: State;
  private readonly io: Uint8Array;
  private readonly masterEnable: Bits;

  constructor(private readonly parts: Parts) {
    this.state = parts.state;
    this.io = parts.state.io;
    this.masterEnable = Bits.named(parts.device.core.SYM, 'enable');
  }

  reset(): void {
    this.state.pc = this.state.options.resetAddress;
    this.state.instructionAddress = -1;
  }

  spend(cycles: number): void {
    this.state.cycles += cycles;
    this.state.time += cycles * this.state.cpuDivider;
  }

  /** `isTaken` is false for a jump that goes on to the next instruction. */
  jump(target: number, isTaken: boolean, isUnconditional: boolean): void {
    this.parts.decoder.recordBranch(this.state.instructionAddress, isTaken);
    if (isTaken) this.state.pc = target;
    if (isUnconditional) this.parts.callStack.dropPopped();
  }

  call(target: number, from = this.state.instructionAddress): void {
    const { state } = this;
    const { stack, callStack } = this.parts;
    const returnAddress = state.pc;
    callStack.dropPopped();
    stack.pushWord(returnAddress);
    state.pc = target;
    callStack.add(CALLED, from, returnAddress);
  }

  return(): void {
    this.state.pc = this.parts.stack.popWord();
    this.parts.callStack.returned();
  }

  enterInterrupt(source: number): void {
    const { state } = this;
    const { stack, callStack, memory } = this.parts;
    const { pc } = state;
    state.instructionAddress = pc;
    this.spend(specialCycles.interruptEntry);
    this.masterEnable.write(this.io, 0);
    callStack.dropPopped();
    stack.pushWord(pc);
    stack.push(this.io[FLAGS]);
    state.pc = memory.word(this.parts.device.requestableSources[source].vector);
    callStack.add(source, pc, pc);
    if (state.pc === 0xffff && memory.isEmpty(state.pc)) this.reportUnsetVector(source);
  }

  enterFastInterrupt(source: number): void {
    const { state } = this;
    const { pc } = state;
    state.instructionAddress = pc;
    this.spend(specialCycles.fastInterruptEntry);
    for (const cell of [IPH, IPL]) this.parts.undefinedBits.relyOnSetting(cell, 0xff);
    state.savedFlags = this.io[FLAGS];
    this.io[FLAGS] |= Flag.FIS;
    this.swapPcAndIp();
    this.parts.callStack.dropPopped();
    this.parts.callStack.add(FAST | source, pc, pc);
  }

  returnFromInterrupt(): void {
    const { stack, callStack, undefinedBits } = this.parts;
    if (this.io[FLAGS] & Flag.FIS) {
      this.swapPcAndIp();
      this.io[FLAGS] = this.state.savedFlags & ~Flag.FIS;
      callStack.dropFastInterrupt();
    } else {
      this.io[FLAGS] = undefinedBits.use(stack.pop()) & ~Flag.FIS;
      this.return();
      this.masterEnable.write(this.io, 1);
    }
  }

  enableInterrupts(enable: 0 | 1): void {
    const { cell, mask } = this.masterEnable;
    const { registers } = this.parts;
    registers.write(cell, (registers.peek(cell) & 0xffff & ~mask) | (enable * mask));
  }

  /** NEXT, with IP as given. */
  thread(ip: number): void {
    this.state.pc = this.readProgramWord(ip);
    this.ip = ip + 2;
  }

  /** The first ENTER saves an IP that nothing has set. */
  enter(): void {
    this.parts.stack.pushWord(this.ip);
    this.thread(this.state.pc);
  }

  next(): void {
    const { undefinedBits } = this.parts;
    this.thread((undefinedBits.use(IPH) << 8) | undefinedBits.use(IPL));
  }

  readProgram(address: number): number {
    const { memory, watchpoints, faults, device } = this.parts;
    const area = memoryAt(device, address);
    watchpoints.touchCode(address, 'read');
    if (!area) this.reportNoMemory(address);
    if (area === 'ram' && memory.isEmpty(address)) {
      faults.report(
        'uninitialised-read',
        () =>
          `This reads the RAM at ${hex(address, 4)}, which the program has not written. Store to it first.`,
      );
    }
    return memory.byte(address);
  }

  readProgramWord(address: number): number {
    return (this.readProgram(address) << 8) | this.readProgram((address + 1) & 0xffff);
  }

  writeProgram(address: number, byte: number): void {
    const { memory, watchpoints, flash, device } = this.parts;
    const area = memoryAt(device, address);
    if (area === 'flash') return flash?.program(address, byte);
    if (!area) return this.reportNoMemory(address);
    watchpoints.touchCode(address, 'write');
    memory.store(address, byte);
  }

  /** Assumed: LDE reads FFH and its stores are dropped. */
  accessData(): number {
    this.parts.faults.report(
      'unmapped-access',
      () => 'This chip has no data memory for LDE to reach. Use LDC for the flash and the executable RAM.',
    );
    return 0xff;
  }

  private get ip(): number {
    return (this.io[IPH] << 8) | this.io[IPL];
  }

  private set ip(address: number) {
    this.parts.registers.write(IPH, (address >> 8) & 0xff);
    this.parts.registers.write(IPL, address & 0xff);
  }

  private swapPcAndIp(): void {
    [this.state.pc, this.ip] = [this.ip, this.state.pc];
  }

  private reportNoMemory(address: number): void {
    this.parts.faults.report(
      'unmapped-access',
      () => `There is no memory at ${hex(address, 4)}; it reads 0FFH and drops writes. Check the address.`,
    );
  }

  private reportUnsetVector(source: number): void {
    const { name, vector } = this.parts.device.requestableSources[source];
    this.state.lastEmptyFetch = this.state.pc;
    this.parts.faults.report(
      'erased-code',
      () =>
        `The ${name} interrupt was taken, but its vector at ${hex(vector, 4)} is unset. ` +
        `Add "VECTOR ${hex(vector)},handler", or leave the interrupt disabled.`,
      { place: -vector },
    );
  }
}
