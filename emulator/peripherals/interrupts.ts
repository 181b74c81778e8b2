import {
  Flag,
  groupOrder,
  hex,
  interruptSources,
  levelOrder,
  type NamedSource as InterruptSource,
} from '../../chip';
import { Bits, cellNamed, FLAGS, undefinedBitsOf } from '../cells';
import type { Core } from '../core';
import type { State } from '../state';

const [IRQ, IMR, IPR] = ['IRQ', 'IMR', 'IPR'].map(cellNamed);
const [fast, fastLevel] = ['fast', 'fastLevel'].map((name) => new Bits('SYM', name));
export const masterEnable = new Bits('SYM', 'enable');

// A source is known by its index in `interruptSources`, and a set of sources has one bit for each.
const wiring = interruptSources.map(({ level, enable, pending }) => ({
  levelBit: 1 << level,
  enableCell: cellNamed(enable.register),
  enableMask: 1 << enable.bit,
  pendingCell: pending ? cellNamed(pending.register) : 0,
  /** 0 where the flag is hidden. */
  pendingMask: pending ? 1 << pending.bit : 0,
}));
const levelOrders = Array.from({ length: 0x100 }, (_, ipr) => levelOrder(ipr));

/** The levels of the groups A, B and C. */
const groups = [0b0000_0011, 0b0001_0100, 0b1110_0000];

export function sourceEnabledBy({ cell, mask }: { cell: number; mask: number }): number {
  return wiring.findIndex(({ enableCell, enableMask }) => enableCell === cell && enableMask === mask);
}

/** Why the CPU does not take a pending interrupt now. */
export type Obstacle =
  'source-disabled' | 'level-masked' | 'interrupts-disabled' | 'fast-interrupt' | 'priority';

export interface PendingInterrupt {
  source: InterruptSource;
  /** Absent for the one that is taken next. */
  obstacle?: Obstacle;
}

/** Keeps the pending flags and IRQ, and decides which request the CPU takes. */
export class Interrupts {
  private readonly state: State;
  private readonly io: Uint8Array;

  constructor(private readonly core: Core) {
    this.state = core.state;
    this.io = core.state.io;
    const cells = wiring.flatMap(({ enableCell, pendingCell }) => [enableCell, pendingCell || enableCell]);
    core.registers.onWrite([...new Set(cells)], () => this.update());
  }

  /** The levels that request and are not masked. Any of them ends IDLE. */
  get levels(): number {
    return this.io[IRQ] & this.io[IMR];
  }

  get isDue(): boolean {
    return this.levels !== 0 && this.isAccepting;
  }

  reset(): void {
    this.state.hiddenFlags = 0;
  }

  /** Assumed: a visible flag is set even while its source is disabled, and a hidden one is not. */
  raise(source: number): void {
    const { pendingCell, pendingMask, levelBit } = wiring[source];
    if (pendingMask) this.io[pendingCell] |= pendingMask;
    if (!this.isEnabled(source)) return;
    if (!pendingMask) this.state.hiddenFlags |= 1 << source;
    this.io[IRQ] |= levelBit;
    this.core.scheduler.replan();
  }

  /** Whether raising the source would make a new request. */
  awaits(source: number): boolean {
    return this.isEnabled(source) && !this.isPending(source);
  }

  /** Whether both the source and its level are enabled. */
  isUnmasked(source: number): boolean {
    return this.isEnabled(source) && (this.io[IMR] & wiring[source].levelBit) !== 0;
  }

  isPending(source: number): boolean {
    const { pendingCell, pendingMask } = wiring[source];
    return (pendingMask ? this.io[pendingCell] & pendingMask : this.state.hiddenFlags & (1 << source)) !== 0;
  }

  /** Hands the first request to the CPU. */
  take(): void {
    // Whatever was raised while the flag stood has to land before the flag is cleared.
    this.core.scheduler.sync();
    const source = this.first();
    this.checkPriority();
    if (fast.read(this.io)) this.core.undefinedBits.relyOnSetting(fastLevel.cell, fastLevel.mask);
    const isFast = fast.read(this.io) === 1 && fastLevel.read(this.io) === interruptSources[source].level;
    if (!wiring[source].pendingMask) {
      this.state.hiddenFlags &= ~(1 << source);
      this.update();
    }
    if (isFast) this.core.cpu.enterFastInterrupt(source);
    else this.core.cpu.enterInterrupt(source);
  }

  /** A request whose IMR bit was never written is taken or not by chance. */
  checkMask(): void {
    const unsure = this.io[IRQ] & undefinedBitsOf(this.state.cells[IMR]);
    if (unsure && (this.isAccepting || this.state.mode === 'idle' || this.state.mode === 'stop')) {
      this.core.undefinedBits.relyOnSetting(IMR, unsure);
    }
  }

  pending(): PendingInterrupt[] {
    return interruptSources.flatMap((source, index) =>
      this.isPending(index) ? { source, obstacle: this.obstacleTo(index) } : [],
    );
  }

  private get isAccepting(): boolean {
    return masterEnable.read(this.io) === 1 && (this.io[FLAGS] & Flag.FIS) === 0;
  }

  private isEnabled(source: number): boolean {
    const { enableCell, enableMask } = wiring[source];
    return (this.io[enableCell] & enableMask) !== 0;
  }

  private update(): void {
    let levels = 0;
    for (let source = 0; source < wiring.length; source++) {
      if (!this.isEnabled(source)) this.state.hiddenFlags &= ~(1 << source);
      else if (this.isPending(source)) levels |= wiring[source].levelBit;
    }
    this.io[IRQ] = levels;
    this.core.steadyReads.forget();
    this.core.scheduler.replan();
  }

  private first(): number {
    const level = levelOrders[this.io[IPR]].find((each) => (this.levels >> each) & 1);
    return interruptSources.findIndex(
      (source, index) => source.level === level && this.isEnabled(index) && this.isPending(index),
    );
  }

  private obstacleTo(source: number): Obstacle | undefined {
    if (!this.isEnabled(source)) return 'source-disabled';
    if (!this.isUnmasked(source)) return 'level-masked';
    if (!masterEnable.read(this.io)) return 'interrupts-disabled';
    if (!this.isAccepting) return 'fast-interrupt';
    return source === this.first() ? undefined : 'priority';
  }

  /** IPR matters only when levels compete. */
  private checkPriority(): void {
    const { levels } = this;
    if ((levels & (levels - 1)) === 0) return;
    const ipr = this.io[IPR];
    if (groupOrder(ipr) || groups.some((group) => (levels & ~group) === 0)) {
      if (undefinedBitsOf(this.state.cells[IPR]) === 0xff) this.core.undefinedBits.relyOnSetting(IPR, 0xff);
      return;
    }
    this.core.faults.report(
      'undefined-priority',
      () =>
        `Two interrupt groups request at once, but IPR (${hex(ipr)}) gives them no order; A>B>C was assumed. ` +
        'Load IPR at start-up so that bits 7, 4 and 1 are neither all 0 nor all 1.',
      { place: IPR },
    );
  }
}
