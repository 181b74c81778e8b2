import { expect } from 'vitest';
import { Machine, type Level } from '..';
import { assembleText } from '../../toolchain/assembler/testing';
import { indirectLocation, pinNamed, S3F80J9 } from '../../chip';
import type { Setup } from '../units';

/** The oscillator periods from the release of reset to the first instruction. */
export const START = 65_536;

export const code = (address) => ({ space: 'code', address }) as const;

/** A machine with the names of its program, and a record of its pins. */
class Rig extends Machine {
  private readonly labels: Map<string, number>;

  constructor(source: string, setup: Partial<Setup> = {}) {
    const { image, symbols, diagnostics } = assembleText(source, {}, { device: setup.device });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    super({ device: S3F80J9, clockHz: 8e6, image, ...setup });
    this.labels = new Map(symbols.map(({ name, value }) => [name, value]));
  }

  label(name: string) {
    expect(this.labels.has(name), name).toBe(true);
    return this.labels.get(name)!;
  }

  /** A control register by its name, a prime or set 2 register by its address, or R0-R15 in the common area. */
  locate(place: string | number) {
    if (typeof place === 'number') return indirectLocation(this.setup.device, place);
    if (/^R\d+$/.test(place)) return { space: 'set1', address: 0xc0 + Number(place.slice(1)) } as const;
    return this.setup.device.registers.named(place)!.location;
  }

  get(place: string | number) {
    return this.peek(this.locate(place));
  }

  set(place: string | number, value: number) {
    this.write(this.locate(place), value);
  }

  statusOf(unit: string) {
    return this.status().find((each) => each.unit === unit);
  }

  get faultCodes() {
    return this.faults.map((fault) => fault.code);
  }

  /** Runs to a label, which must come within a simulated second. */
  to(name = 'done') {
    this.setBreakpoints([this.label(name)]);
    expect(this.run({ time: this.time + this.setup.clockHz }).reason).toBe('breakpoint');
    this.setBreakpoints([]);
    return this;
  }

  /** The times of the next `count` arrivals at a label. */
  arrivals(name: string, count: number) {
    return Array.from({ length: count }, () => this.to(name).time);
  }

  wait(periods: number) {
    expect(this.run({ time: this.time + periods }).reason).toBe('time');
    return this;
  }

  drive(name: string, ...levels: Level[]) {
    for (const level of levels) this.apply({ kind: 'pin', pin: pinNamed(this.setup.device, name)!, level });
    return this;
  }

  connect(from: string, to: string, closed = true) {
    this.apply({
      kind: 'switch',
      from: pinNamed(this.setup.device, from)!,
      to: pinNamed(this.setup.device, to) ?? 'VSS',
      closed,
    });
    return this;
  }

  supply(volts: number) {
    this.apply({ kind: 'supply', volts });
    return this;
  }

  pulseReset() {
    for (const level of [0, 'z'] as const) this.apply({ kind: 'reset-pin', level });
    return this;
  }

  level(name: string) {
    return this.pin(pinNamed(this.setup.device, name)!).level;
  }

  /** Runs on, and returns each level that the pin then held from one edge to the next, with its length. */
  pulses(name: string, periods: number) {
    const edges: [Level, number][] = [];
    this.onPinChange = (pin, level, time) =>
      pin === pinNamed(this.setup.device, name) && edges.push([level, time]);
    this.wait(periods);
    this.onPinChange = undefined;
    return edges.slice(0, -1).map(([level, time], index) => [level, edges[index + 1][1] - time]);
  }
}

/**
 * A program that switches the watchdog off, takes the full clock and sets the stack, runs `body`, and loops at
 * `done`. `rest` follows. In both, `|` separates lines.
 */
export function firmware(body: string, rest = '', setup: Partial<Setup> = {}) {
  return bare(`LD BTCON,#0A0H | LD CLKCON,#18H | CLR SPL | ${body}`, rest, setup);
}

/** The same, with the chip left as the reset leaves it. */
export function bare(body: string, rest = '', setup: Partial<Setup> = {}) {
  const lines = `ORG 100H | ${body} | done: JR done | ${rest}`.split(/[|\n]/).map((line) => line.trim());
  return new Rig(lines.map((line) => (/^\w+:/.test(line) ? line : ` ${line}`)).join('\n'), setup);
}

export const gaps = (times: number[]) => times.slice(1).map((time, index) => time - times[index]);
