import { pinsOf, type PeripheralOf, type Pin, type PinMode, type PortPin } from '../../chip';
import { Bits, cellOf, Mark } from '../cells';
import { addPeripheralState, levelIn, oscillates, type Input, type Level, type PinState } from '../state';
import type { Model, Parts } from './model';
import { joinedTo, lowestPin, setOf, switchEnds, VSS } from './nets';
import type { Signal } from './signals';

/** `address` is the instruction behind the change, or -1. For a timer's signal it is the last to set it up. */
export type PinListener = (pin: Pin, level: Level, time: number, address: number) => void;

interface Wiring {
  modes: readonly PinMode[];
  mode: Bits;
  pullUp?: Bits;
  /** Its interrupt source, or -1. */
  source: number;
}

/** A pin that a timer can take over. */
interface Alternate {
  pin: Pin;
  select: Bits;
  gate?: Bits;
  input: Signal;
  output: Signal;
}

/** Resolves each pin against the outside, and passes its edges on. */
export class Ports implements Model {
  listener?: PinListener;
  private readonly io: Uint8Array;
  private readonly pins: PinState;
  /** By pin, the last instruction to set up its alternate signal. */
  private readonly authors: Int32Array;
  private readonly dataCells: number[];
  /** By pin. */
  private readonly wiring: Wiring[] = [];
  private readonly alternates: Alternate[] = [];
  // Each of these is a set of pins.
  private readonly all: number;
  private readonly bonded: number;
  private readonly endingStop: number;
  private pulledUpAtReset = 0;

  constructor(
    design: PeripheralOf<'ports'>,
    private readonly parts: Omit<Parts, 'memory' | 'watchpoints'>,
  ) {
    const { state, registers, setup } = parts;
    this.io = state.io;
    this.pins = state.pins;
    this.authors = addPeripheralState(state, design, new Int32Array(32));
    this.dataCells = design.data.map(cellOf);
    this.all = setOf(setup.device.pins);
    this.bonded = setOf(pinsOf(setup.device, setup.package)) | VSS;
    this.endingStop = setOf(design.pins.filter(({ endsStop }) => endsStop).map(({ pin }) => pin));

    const pinsSetUpBy = new Map<number, number>();
    for (const pin of design.pins) {
      const { mode, pullUp = mode } = this.wire(pin);
      for (const { cell } of [mode, pullUp])
        pinsSetUpBy.set(cell, (pinsSetUpBy.get(cell) ?? 0) | (1 << pin.pin));
    }
    for (const [cell, pins] of pinsSetUpBy) registers.onWrite([cell], () => this.readSetUp(pins));
    this.dataCells.forEach((cell, port) => registers.onRead(cell, () => this.readPort(port)));
    registers.onWrite([...this.dataCells, ...pinsSetUpBy.keys()], () => this.resolve(this.author));
    for (const alternate of this.alternates) this.connect(alternate);
  }

  /** A reset moves the pins but leaves no edge behind. */
  reset(): void {
    this.readSetUp(this.all);
    this.pulledUpAtReset = this.pins.pullUps;
    this.authors.fill(-1);
    this.updateLevels(-1);
  }

  backedUp(): void {
    this.pins.outputs = this.pins.pushPull = this.pins.pullUps = 0;
    this.updateLevels(-1);
  }

  /** Assumed: the recovery circuit keeps the chip out of STOP while one of its inputs is already low. */
  allowsStop(): boolean {
    return (this.pins.low & ~this.pins.outputs & this.endingStop) === 0;
  }

  stopped(): void {
    this.checkWake(0);
  }

  /** Inputs to pins that the package lacks reach nothing. */
  apply(input: Input): void {
    const { pins } = this;
    const { state } = this.parts;
    if (input.kind === 'pin') {
      const pin = (1 << input.pin) & this.bonded;
      pins.drivenLow = (pins.drivenLow & ~pin) | (input.level === 0 ? pin : 0);
      pins.drivenHigh = (pins.drivenHigh & ~pin) | (input.level === 1 ? pin : 0);
    } else if (input.kind === 'switch') {
      const ends = switchEnds(input.from, input.to);
      state.switches = state.switches.filter((each) => each !== ends);
      if (input.closed && (ends & ~this.bonded) === 0) state.switches.push(ends);
    } else return;
    this.resolve(-1);
  }

  /** Follows the timers, which have just moved. */
  advance(): void {
    if (this.pins.outputs & this.alternatePins) this.resolve();
  }

  private wire({ pin, modes, mode, pullUp, interrupt, alternate }: PortPin): Wiring {
    const { interrupts, signals } = this.parts;
    if (alternate) {
      const { select, gate, input, output } = alternate;
      const bits = { select: new Bits(select), gate: gate && new Bits(gate) };
      this.alternates.push({ pin, ...bits, input: signals.named(input), output: signals.named(output) });
    }
    const source = interrupt ? interrupts.numberOf(interrupt) : -1;
    return (this.wiring[pin] = { modes, mode: new Bits(mode), pullUp: pullUp && new Bits(pullUp), source });
  }

  private connect({ pin, select, gate, output }: Alternate): void {
    const { state, registers, scheduler } = this.parts;
    const bit = 1 << pin;
    const isOnPin = (): boolean =>
      select.read(this.io) === 1 && gate?.read(this.io) !== 0 && (this.pins.outputs & bit) !== 0;
    const isObserved = (): boolean => this.listener !== undefined || joinedTo(bit, state.switches) !== bit;
    output.receivers.push({
      isOnPin,
      needsEdges: (isPolled) => (isPolled ? state.switches.length > 0 : isOnPin() && isObserved()),
    });
    registers.onWrite([select.cell, ...(gate ? [gate.cell] : []), ...(output.driver?.shapedBy ?? [])], () => {
      this.authors[pin] = this.author;
      this.resolve(this.author);
      if (this.alternatePins) scheduler.replan();
    });
  }

  /** The instruction that is writing a register, or -1 for a debugger. */
  private get author(): number {
    return this.parts.faults.isMuted ? -1 : this.parts.state.instructionAddress;
  }

  private get alternatePins(): number {
    let pins = 0;
    for (const { pin, select } of this.alternates) pins |= select.read(this.io) << pin;
    return pins;
  }

  /** Reads the mode and pull-up registers of some pins into the sets. Assumed: an output has no pull-up. */
  private readSetUp(which: number): void {
    const { io, pins } = this;
    pins.outputs &= ~which;
    pins.pushPull &= ~which;
    pins.pullUps &= ~which;
    pins.fallingEdge &= ~which;
    pins.risingEdge &= ~which;
    for (let left = which; left; left &= left - 1) {
      const pin = lowestPin(left);
      const wiring = this.wiring[pin];
      const { output, pullUp, falling, rising } = wiring.modes[wiring.mode.read(io)];
      if (output) pins.outputs |= 1 << pin;
      else if (pullUp || wiring.pullUp?.read(io)) pins.pullUps |= 1 << pin;
      if (output === 'push-pull') pins.pushPull |= 1 << pin;
      if (falling) pins.fallingEdge |= 1 << pin;
      if (rising) pins.risingEdge |= 1 << pin;
    }
  }

  /** Assumed: an output reads as its latch, and a floating input as 0. */
  private readPort(port: number): number {
    const { outputs, low, high } = this.pins;
    const part = (set: number): number => (set >> (8 * port)) & 0xff;
    const inputs = this.all & ~outputs;
    const floating = inputs & ~low & ~high;
    const value = (this.io[this.dataCells[port]] & ~part(inputs)) | part(inputs & high);
    if (!part(floating)) return value;
    // A pull-up that the reset gave says nothing of the program's care.
    const isUntended = part(outputs | (inputs & ~floating & ~this.pulledUpAtReset)) === 0;
    return value | (part(floating) << 8) | Mark.floating | (isUntended ? Mark.untended : 0);
  }

  private resolve(author?: number): void {
    const { pins } = this;
    const { state, interrupts } = this.parts;
    const { low, high } = pins;
    this.updateLevels(author);
    if ((pins.low === low && pins.high === high) || state.mode === 'backup') return;
    const inputs = ~pins.outputs;
    const rose = inputs & pins.high & ~high;
    const fell = inputs & high & ~pins.high;
    for (let left = (rose & pins.risingEdge) | (fell & pins.fallingEdge); left; left &= left - 1)
      interrupts.raise(this.wiring[lowestPin(left)].source);
    if (state.mode === 'stop') this.checkWake(inputs & pins.low & ~low);
    if ((rose | fell) !== 0 && oscillates(state)) this.feedTimers(rose, fell);
  }

  /** Where drivers contend, low wins. A pull-up gives way to any driver. */
  private updateLevels(author: number | undefined): void {
    const { pins, all } = this;
    const { switches, syncedAt, modeSince } = this.parts.state;
    const data = this.outputData();
    const low = joinedTo((pins.outputs & ~data) | pins.drivenLow | VSS, switches) & all;
    const high = joinedTo((pins.pushPull & data) | pins.drivenHigh | pins.pullUps, switches) & all & ~low;
    const changed = (low ^ pins.low) | (high ^ pins.high);
    pins.low = low;
    pins.high = high;
    for (let left = changed; left && this.listener; left &= left - 1) {
      const pin = lowestPin(left);
      this.listener(pin, levelIn(low, high, pin), Math.max(syncedAt, modeSince), author ?? this.authors[pin]);
    }
  }

  private outputData(): number {
    const { io, dataCells } = this;
    let data = 0;
    for (let port = 0; port < dataCells.length; port++) data |= io[dataCells[port]] << (8 * port);
    for (const { pin, select, gate, output } of this.alternates) {
      if (!select.read(io)) continue;
      const level = (output.driver?.level() ?? 0) & (gate?.read(io) ?? 1);
      data = (data & ~(1 << pin)) | (level << pin);
    }
    return data & this.all;
  }

  /** STOP ends for an enabled pin interrupt, or for a pin that the recovery circuit sees going low. */
  private checkWake(wentLow: number): void {
    const { interrupts, power } = this.parts;
    const requests = ({ source }: Wiring): boolean =>
      source >= 0 && interrupts.isUnmasked(source) && interrupts.isPending(source);
    if (wentLow & this.endingStop || this.wiring.some(requests)) power.wake();
  }

  private feedTimers(rose: number, fell: number): void {
    const { alternatePins } = this;
    for (const { pin, input } of this.alternates) {
      if (((rose & alternatePins) >> pin) & 1) input.rise();
      if (((fell & alternatePins) >> pin) & 1) input.fall();
    }
    if (rose & alternatePins) this.advance();
  }
}
