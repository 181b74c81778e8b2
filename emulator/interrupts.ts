import { Flag, groupOf, groupOrder, hex, levelsInOrder, type Device, type InterruptSource } from '../chip';
import { Bits, cellOf, FLAGS, undefinedBitsOf } from './cells';
import type { UndefinedBits } from './cpu/undefined-bits';
import type { FaultLog } from './faults';
import type { RegisterFile } from './register-file';
import type { Scheduler } from './scheduler';
import type { Input, State } from './state';

/** A source's bits. A mask is 0 where the bit is hidden or not known. */
interface Wiring {
  levelBit: number;
  enableCell: number;
  enableMask: number;
  pendingCell: number;
  pendingMask: number;
}

function wiringOf({ level, enable, pending }: InterruptSource): Wiring {
  return {
    levelBit: level === undefined ? 0 : 1 << level,
    enableCell: enable ? cellOf(enable.register) : 0,
    enableMask: enable ? 1 << enable.bit : 0,
    pendingCell: pending ? cellOf(pending.register) : 0,
    pendingMask: pending ? 1 << pending.bit : 0,
  };
}

/** Why the CPU does not take a pending interrupt now. */
export type Obstacle =
  'source-disabled' | 'level-masked' | 'interrupts-disabled' | 'fast-interrupt' | 'priority';

export interface PendingInterrupt {
  source: InterruptSource;
  /** Absent for the one that is taken next. */
  obstacle?: Obstacle;
}

/**
 * Keeps the pending flags and IRQ, and decides which request the CPU takes. A source is known by its number, which is
 * its index among the device's requestable sources.
 */
export class Interrupts {
  private readonly io: Uint8Array;
  private readonly wiring: Wiring[];
  private readonly sym: { enable: Bits; fast?: Bits; fastLevel?: Bits };
  /** Without these registers, cell 0, which reads 0 in `io`. */
  private readonly irq: number;
  private readonly imr: number;
  private readonly ipr: number;
  /** By IPR's value, worked out when first needed. */
  private readonly levelOrders: number[][] = [];

  constructor(
    private readonly device: Device,
    private readonly state: State,
    registers: RegisterFile,
    private readonly scheduler: Scheduler,
    private readonly undefinedBits: UndefinedBits,
    private readonly faults: FaultLog,
  ) {
    const { SYM, IRQ, IMR, IPR } = device.core;
    this.io = state.io;
    this.wiring = device.requestableSources.map(wiringOf);
    this.sym = { ...Bits.allOf(SYM), enable: Bits.named(SYM, 'enable') };
    [this.irq, this.imr, this.ipr] = [IRQ, IMR, IPR].map((each) => (each ? cellOf(each) : 0));
    const cells = this.wiring.flatMap(({ enableCell, pendingCell }) => [enableCell, pendingCell]);
    registers.onWrite([...new Set(cells)].filter(Boolean), () => this.update());
  }

  numberOf(source: InterruptSource): number {
    return this.device.interruptSources.indexOf(source);
  }

  /** Whether any request is not masked. That ends IDLE. */
  get isRequested(): boolean {
    return this.levels !== 0 || (this.state.requests.length > 0 && this.withoutLevel !== undefined);
  }

  get isDue(): boolean {
    return this.isRequested && this.isAccepting;
  }

  reset(): void {
    this.state.hiddenFlags.fill(0);
    this.state.requests = [];
  }

  /** A request from outside stands in for a peripheral, so it does not need the source to be enabled. */
  apply(input: Input): void {
    if (input.kind !== 'interrupt') return;
    const source = this.device.requestableSources.findIndex(({ name }) => name === input.source);
    this.raise(source);
    if (!this.isEnabled(source) && !this.state.requests.includes(source)) this.state.requests.push(source);
    this.update();
  }

  /** Assumed: a visible flag is set even while its source is disabled, and a hidden one is not. */
  raise(source: number): void {
    const { pendingCell, pendingMask, levelBit } = this.wiring[source];
    if (pendingMask) this.io[pendingCell] |= pendingMask;
    if (!this.isEnabled(source)) return;
    if (!pendingMask) this.state.hiddenFlags[source] = 1;
    this.io[this.irq] |= levelBit;
    this.scheduler.replan();
  }

  /** Whether raising the source would make a new request. */
  awaits(source: number): boolean {
    return this.isEnabled(source) && !this.isPending(source);
  }

  /** Whether both the source and its level are enabled. */
  isUnmasked(source: number): boolean {
    return this.isEnabled(source) && (this.io[this.imr] & this.wiring[source].levelBit) !== 0;
  }

  isPending(source: number): boolean {
    const { pendingCell, pendingMask } = this.wiring[source];
    return (pendingMask ? this.io[pendingCell] & pendingMask : this.state.hiddenFlags[source]) !== 0;
  }

  /** Gives the first request to the CPU. */
  take(): { source: number; isFast: boolean } {
    const { fast, fastLevel } = this.sym;
    // Whatever was raised while the flag stood has to land before the flag is cleared.
    this.scheduler.sync();
    const source = this.first();
    this.checkPriority();
    const hasFastLevel = fastLevel && fast?.read(this.io) === 1;
    if (hasFastLevel) this.undefinedBits.relyOnSetting(fastLevel.cell, fastLevel.mask);
    const isFast =
      hasFastLevel === true && fastLevel.read(this.io) === this.device.requestableSources[source].level;
    const { state } = this;
    if (state.hiddenFlags[source] || state.requests.length > 0) {
      state.hiddenFlags[source] = 0;
      state.requests = state.requests.filter((each) => each !== source);
      this.update();
    }
    return { source, isFast };
  }

  /** A request whose IMR bit was never written is taken or not by chance. */
  checkMask(): void {
    const unsure = this.io[this.irq] & undefinedBitsOf(this.state.cells[this.imr]);
    if (unsure && (this.isAccepting || this.state.mode === 'idle' || this.state.mode === 'stop')) {
      this.undefinedBits.relyOnSetting(this.imr, unsure);
    }
  }

  pending(): PendingInterrupt[] {
    return this.device.requestableSources.flatMap((source, index) =>
      this.isPending(index) || this.state.requests.includes(index)
        ? { source, obstacle: this.obstacleTo(index) }
        : [],
    );
  }

  /** The levels that request and are not masked. */
  private get levels(): number {
    return this.io[this.irq] & this.io[this.imr];
  }

  /** The first request that IMR has no say in. Assumed: it comes after all that have a level. */
  private get withoutLevel(): number | undefined {
    return this.state.requests.find((source) => this.wiring[source].levelBit === 0);
  }

  private get isAccepting(): boolean {
    return this.sym.enable.read(this.io) === 1 && (this.io[FLAGS] & Flag.FIS) === 0;
  }

  private isEnabled(source: number): boolean {
    const { enableCell, enableMask } = this.wiring[source];
    return (this.io[enableCell] & enableMask) !== 0;
  }

  private isRequesting(source: number): boolean {
    return (this.isEnabled(source) && this.isPending(source)) || this.state.requests.includes(source);
  }

  private update(): void {
    const { state, wiring } = this;
    let levels = 0;
    for (let source = 0; source < this.device.interruptSources.length; source++) {
      if (!this.isEnabled(source)) state.hiddenFlags[source] = 0;
      else if (this.isPending(source)) levels |= wiring[source].levelBit;
    }
    if (state.requests.length > 0) {
      // A program that polls a flag and clears it has served the request.
      state.requests = state.requests.filter(
        (source) => !wiring[source].pendingMask || this.isPending(source),
      );
      for (const source of state.requests) levels |= wiring[source].levelBit;
    }
    this.io[this.irq] = levels;
    this.scheduler.replan();
  }

  private first(): number {
    const ipr = this.io[this.ipr];
    const level = (this.levelOrders[ipr] ??= levelsInOrder(this.device.core, ipr)).find(
      (each) => (this.levels >> each) & 1,
    );
    if (level === undefined) return this.withoutLevel ?? -1;
    return this.device.requestableSources.findIndex(
      (source, index) => source.level === level && this.isRequesting(index),
    );
  }

  private obstacleTo(source: number): Obstacle | undefined {
    const { levelBit } = this.wiring[source];
    if (!this.isRequesting(source)) return 'source-disabled';
    if (levelBit & ~this.io[this.imr]) return 'level-masked';
    if (!this.sym.enable.read(this.io)) return 'interrupts-disabled';
    if (!this.isAccepting) return 'fast-interrupt';
    return source === this.first() ? undefined : 'priority';
  }

  /** IPR matters only when levels compete. */
  private checkPriority(): void {
    const { levels } = this;
    if ((levels & (levels - 1)) === 0) return;
    const ipr = this.io[this.ipr];
    const groups = new Set(this.device.core.levels.filter((level) => (levels >> level) & 1).map(groupOf));
    if (groupOrder(ipr) || groups.size === 1) {
      if (undefinedBitsOf(this.state.cells[this.ipr]) === 0xff)
        this.undefinedBits.relyOnSetting(this.ipr, 0xff);
      return;
    }
    this.faults.report(
      'undefined-priority',
      () =>
        `Two interrupt groups request at once, but IPR (${hex(ipr)}) gives them no order; A>B>C was assumed. ` +
        'Load IPR at start-up so that bits 7, 4 and 1 are neither all 0 nor all 1.',
      { place: this.ipr },
    );
  }
}
