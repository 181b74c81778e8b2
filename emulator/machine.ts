import {
  Flag,
  memoryAt,
  type Bank,
  type Instruction,
  type Location,
  type Pin,
  type SmartOptions,
} from '../chip';
import { cellAt, FLAGS, locationOf, Mark, undefinedBitsOf } from './cells';
import type { Frame } from './cpu/call-stack';
import type { Fault, FaultCode } from './faults';
import type { PendingInterrupt } from './interrupts';
import type { PeripheralStatus } from './peripherals';
import { switchEnds } from './peripherals/nets';
import type { PinListener } from './peripherals/ports';
import type { Image, Pages } from './program-memory';
import { Runner, type Limit, type Stop } from './runner';
import { cloneState, copyState, levelIn, type Input, type Level, type Mode, type State } from './state';
import { Units, type Setup } from './units';
import type { InputChanges, Watchpoint } from './watchpoints';

export interface Snapshot {
  readonly state: State;
  readonly memory: Pages;
  readonly inputChanges: InputChanges;
}

export interface PinStatus {
  level: Level;
  direction: 'input' | 'output';
  openDrain: boolean;
  pullUp: boolean;
  /** What the outside drives it with, switches aside. */
  drive: Level;
}

export interface FlashContents extends Image {
  hardLocked: boolean;
}

/** One chip. Times are oscillator periods since the first release of reset, and run on while it is stopped. */
export class Machine {
  private readonly units: Units;
  private readonly state: State;
  private readonly runner: Runner;

  constructor(readonly setup: Setup) {
    this.units = new Units(setup);
    this.state = this.units.state;
    this.runner = new Runner(this.units);
  }

  get time(): number {
    return this.state.time;
  }

  get seconds(): number {
    return this.state.time / this.setup.clockHz;
  }

  get cycles(): number {
    return this.state.cycles;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  /** After the first. */
  get resets(): number {
    return this.state.resets;
  }

  get pc(): number {
    return this.state.pc;
  }

  /** A breakpoint at the new address does not stop the next run. */
  set pc(address: number) {
    this.state.pc = address & 0xffff;
    this.passBreakpoint();
  }

  /** Of the instruction that ended a frame, once a run has stopped for that. */
  get instructionAddress(): number {
    return this.state.instructionAddress;
  }

  get bank(): Bank {
    return this.state.io[FLAGS] & Flag.BA ? 1 : 0;
  }

  /** The register pages that operands reach. */
  get pages(): Readonly<Record<'source' | 'destination', number>> {
    return this.units.registers.pages;
  }

  /** The bits that always read the same. */
  get holds(): { location: Location; mask: number; value: number }[] {
    return this.state.holds.map(({ cell, ...bits }) => ({
      location: locationOf(this.setup.device, cell),
      ...bits,
    }));
  }

  get mode(): Mode {
    return this.state.mode;
  }

  /** Whether the instruction at PC is the next thing to happen, as against sleep or an interrupt. */
  get fetches(): boolean {
    return this.state.mode === 'running' && !this.units.interrupts.isDue;
  }

  get supplyVolts(): number {
    return this.state.volts;
  }

  get resetPin(): Level {
    return this.state.resetPin;
  }

  /** As the last reset read them. */
  get smartOptions(): Readonly<SmartOptions> {
    return this.state.options;
  }

  /** By what the chip draws: WFI and flash operations count as running. */
  get timeIn(): Record<Exclude<Mode, 'waiting'>, number> {
    const { timeIn, mode, time, modeSince } = this.state;
    const total = { ...timeIn };
    total[mode] += time - modeSince;
    const { waiting, ...modes } = total;
    return { ...modes, running: modes.running + waiting };
  }

  /** The earliest time at which a sleeping chip can do anything. Infinity if only a new input can make it. */
  get nextEventTime(): number {
    return Math.min(this.units.scheduler.nextEvent, this.state.resumeAt);
  }

  get faults(): readonly Fault[] {
    return this.state.faults;
  }

  /** Outermost first. */
  get callStack(): Frame[] {
    return this.units.callStack.frames;
  }

  get callDepth(): number {
    return this.state.depth;
  }

  /** The frames of a task that is switched out have not. */
  hasEnded(frame: Frame): boolean {
    return this.units.callStack.hasEnded(frame);
  }

  get flash(): FlashContents {
    return { ...this.units.memory.flashImage(), hardLocked: this.state.hardLocked };
  }

  /** Before the first run, this also decides the smart options that the chip starts with. */
  set flash(contents: FlashContents) {
    this.units.memory.load(contents, this.setup.device.flashSize);
    this.state.hardLocked = contents.hardLocked;
    if (this.time === 0) this.units.power.reset(0);
  }

  /** While set, a run adds the bits of `Coverage` to each instruction's byte. Set it anew after clearing it. */
  get coverage(): Uint8Array | undefined {
    return this.units.decoder.coverage;
  }

  set coverage(coverage: Uint8Array | undefined) {
    this.units.decoder.setCoverage(coverage);
  }

  /** The listener must not act on the machine. */
  get onPinChange(): PinListener | undefined {
    return this.units.ports?.listener;
  }

  set onPinChange(listener: PinListener | undefined) {
    if (this.units.ports) this.units.ports.listener = listener;
    this.units.scheduler.replan();
  }

  /**
   * Stops only between instructions, and how a run is sliced never changes its result. Several reasons at one
   * boundary come one run after another: watchpoints, faults, a breakpoint, and last the limits.
   */
  run(limit: Limit): Stop {
    return this.runner.run(limit);
  }

  setBreakpoints(addresses: Iterable<number>): void {
    this.units.decoder.setBreakpoints(addresses);
  }

  /** Lets the next run go past a breakpoint at PC, as if it had just stopped for it. */
  passBreakpoint(): void {
    this.runner.passedBreakpointAt = this.time;
  }

  setWatchpoints(points: readonly Watchpoint[]): void {
    this.units.watchpoints.set(points);
  }

  /** A fatal fault always stops a run. */
  stopOnFaults(codes: Iterable<FaultCode>): void {
    this.units.faults.stopCodes = new Set(codes);
  }

  /** What a direct source operand reaches now, through the register pointers, the bank and the page. */
  operandLocation(byte: number): Location {
    return locationOf(this.setup.device, this.units.registers.operandCell(byte, 'source'));
  }

  instructionAt(address: number): Instruction | undefined {
    return this.units.decoder.instructionAt(address & 0xffff);
  }

  /** Changes nothing. A write-only register shows what it holds. */
  peek(location: Location): number {
    const { memory, registers } = this.units;
    return location.space === 'code'
      ? memory.byte(location.address)
      : registers.peek(cellAt(location)) & 0xff;
  }

  /** False while any bit is still as power-on or a reset left it, or came from a floating pin. */
  isInitialised(location: Location): boolean {
    if (location.space === 'code') return !this.units.memory.isEmpty(location.address);
    return this.units.registers.isDefined(cellAt(location));
  }

  /** The bits to which a real chip could give any value: those never written, or else those of floating pins. */
  undefinedAt(location: Location): { bits: number; isFloating: boolean } {
    const { space, address } = location;
    if (space === 'code') {
      const isBlankRam = memoryAt(this.setup.device, address) === 'ram' && !this.isInitialised(location);
      return { bits: isBlankRam ? 0xff : 0, isFloating: false };
    }
    const content = this.units.registers.peek(cellAt(location));
    return { bits: undefinedBitsOf(content), isFloating: (content & Mark.floating) !== 0 };
  }

  /** Acts as a write by the CPU, but raises no fault and meets no watchpoint. Code goes straight in. */
  write(location: Location, value: number): void {
    const { memory, registers } = this.units;
    if (location.space === 'code') return memory.store(location.address, value & 0xff);
    this.quietly(() => registers.write(cellAt(location), value & 0xff));
    this.settle();
  }

  /** Acts as a CALL before the instruction at PC, but takes no time and raises no fault. */
  call(target: number): void {
    this.quietly(() => this.units.cpu.call(target, this.pc));
    this.runner.passedBreakpointAt = -1;
  }

  apply(input: Input): void {
    this.schedule(this.time, input);
  }

  /** A time that has passed means now. With a period, the input comes again after each. */
  schedule(time: number, input: Input, period?: number): void {
    this.units.scheduler.schedule(Math.max(time, this.time), input, period);
    if (Math.round(time) <= this.time) this.units.watchpoints.noteInput(() => this.settle());
  }

  pin(pin: Pin): PinStatus {
    const { low, high, drivenLow, drivenHigh, outputs, pushPull, pullUps } = this.state.pins;
    const isIn = (pins: number): boolean => ((pins >> pin) & 1) === 1;
    return {
      level: levelIn(low, high, pin),
      direction: isIn(outputs) ? 'output' : 'input',
      openDrain: isIn(outputs & ~pushPull),
      pullUp: isIn(pullUps),
      drive: levelIn(drivenLow, drivenHigh, pin),
    };
  }

  isClosed(from: Pin, to: Pin | 'VSS'): boolean {
    return this.state.switches.includes(switchEnds(from, to));
  }

  /** What the control registers add up to, for each peripheral that has something to say. */
  status(): PeripheralStatus[] {
    return this.units.peripherals.flatMap((each) => each.status?.() ?? []);
  }

  get pendingInterrupts(): PendingInterrupt[] {
    return this.units.interrupts.pending();
  }

  snapshot(): Snapshot {
    const state = cloneState(this.state);
    this.units.watchpoints.unmark(state.cells);
    return { state, memory: this.units.memory.snapshot(), inputChanges: this.units.watchpoints.inputChanges };
  }

  /** Breakpoints, watchpoints, fault stops, coverage and the pin listener stay as they are. */
  restore({ state, memory, inputChanges }: Snapshot): void {
    const { units } = this;
    copyState(this.state, state);
    units.memory.restore(memory);
    units.registers.restored();
    units.watchpoints.restored(inputChanges);
    units.faults.restored();
    units.stackGuard.restored();
    units.scheduler.replan();
    this.runner.passedBreakpointAt = -1;
  }

  /** For what a debugger does, which is not the program's fault. */
  private quietly(action: () => void): void {
    const { faults, watchpoints } = this.units;
    const hitCount = watchpoints.hits.length;
    faults.isMuted = true;
    action();
    faults.isMuted = false;
    watchpoints.hits.length = hitCount;
  }

  private settle(): void {
    this.runner.settle();
    this.units.scheduler.sync();
  }
}
