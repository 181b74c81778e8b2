// Infrared signals as their protocols describe them: marks and spaces in turn, in microseconds.
import { IrReceiver } from '..';
import type { Level } from '../../emulator';

export const CLOCK_HZ = 8e6;
export type Edge = [level: Level, time: number];

const lowFirst = (value: number, count: number) =>
  Array.from({ length: count }, (_, bit) => (value >> bit) & 1);
const highFirst = (value: number, count: number) => lowFirst(value, count).reverse();
const distances = (bytes: number[]) =>
  bytes.flatMap((byte) => lowFirst(byte, 8)).flatMap((bit) => [562.5, bit ? 1687.5 : 562.5]);

export const nec = (...bytes: number[]) => [9000, 4500, ...distances(bytes), 562.5];
export const necRepeat = [9000, 2250, 562.5];
export const samsung = (...bytes: number[]) => [4500, 4500, ...distances(bytes), 562.5];

export function sirc(address: number, command: number, bits: number) {
  const all = [...lowFirst(command, 7), ...lowFirst(address, bits - 7)];
  return [2400, ...all.flatMap((bit) => [600, bit ? 1200 : 600])];
}

/** Takes one character for each unit: `#` in a mark and `_` in a space. */
function drawn(units: string, unit: number) {
  return units
    .replace(/^_+|_+$/g, '')
    .match(/#+|_+/g)!
    .map((run) => run.length * unit);
}

export function rc5(address: number, command: number, toggle: number) {
  const bits = [1, command < 64 ? 1 : 0, toggle, ...highFirst(address, 5), ...highFirst(command, 6)];
  return drawn(bits.map((bit) => (bit ? '_#' : '#_')).join(''), 889);
}

export function rc6(mode: number, toggle: number, ...bytes: number[]) {
  const draw = (bits: number[]) => bits.map((bit) => (bit ? '#_' : '_#')).join('');
  const payload = bytes.flatMap((byte) => highFirst(byte, 8));
  return drawn(
    `######__${draw([1, ...highFirst(mode, 3)])}${toggle ? '##__' : '__##'}${draw(payload)}`,
    444.4,
  );
}

export interface Transmitter {
  /** The phases of a free-running carrier in oscillator periods, or null for none. */
  carrier?: { high: number; low: number } | null;
  startMicroseconds?: number;
  on?: Level;
  off?: Level;
}

export function transmit(signal: number[], transmitter: Transmitter = {}): Edge[] {
  const { carrier = { high: 70, low: 141 }, startMicroseconds = 30_000, on = 1, off = 0 } = transmitter;
  const edges: Edge[] = [];
  let microseconds = startMicroseconds;
  signal.forEach((length, index) => {
    const [open, close] = [microseconds, (microseconds += length)].map((at) => Math.round(at * 8));
    if (index % 2) return;
    if (!carrier) return void edges.push([on, open], [off, close]);
    const period = carrier.high + carrier.low;
    for (let rise = open - (open % period); rise < close; rise += period) {
      const [from, to] = [Math.max(rise, open), Math.min(rise + carrier.high, close)];
      if (from < to) edges.push([on, from], [off, to]);
    }
  });
  return edges;
}

export function receive(edges: Edge[], end = edges.at(-1)![1] + CLOCK_HZ) {
  const receiver = new IrReceiver(CLOCK_HZ);
  for (const [level, time] of edges) if (time <= end) receiver.edge(level, time);
  receiver.finish(end);
  return receiver.frames;
}

export const framesOf = (signal: number[], transmitter?: Transmitter) =>
  receive(transmit(signal, transmitter));
