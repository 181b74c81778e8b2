import { pinName, type Pin } from '../chip';
import type { Level } from '../emulator/state';

const CHUNK_BYTES = 1 << 16;
/** More than a time and a value take. */
const LONGEST_ENTRY = 64;
const [NEWLINE, HASH, ZERO, FLOATING, FIRST_ID] = Array.from('\n#0zA', (character) =>
  character.charCodeAt(0),
);

/** Changes that wait to be written, in order of time. */
class Queue {
  /** For each, its time, and then its wire's number x 256 + the character of its value. */
  private entries = new Float64Array(1024);
  private start = 0;
  private end = 0;

  get nextTime(): number {
    return this.start < this.end ? this.entries[this.start] : Infinity;
  }

  add(wire: number, level: Level, time: number): void {
    if (this.end === this.entries.length) this.makeRoom();
    this.entries[this.end++] = time;
    this.entries[this.end++] = (wire << 8) | (level === 'z' ? FLOATING : ZERO + level);
  }

  take(): number {
    this.start += 2;
    return this.entries[this.start - 1];
  }

  private makeRoom(): void {
    const waiting = this.entries.subarray(this.start, this.end);
    if (waiting.length > this.start) this.entries = new Float64Array(2 * this.end);
    this.entries.set(waiting);
    [this.start, this.end] = [0, waiting.length];
  }
}

/**
 * Writes a value change dump of the port pins and of the `IR` wire. That wire is known later than the pins, so
 * changes wait until `writeUntil` says that nothing earlier can come. Times are in oscillator periods.
 */
export class VcdWriter {
  private readonly pins = new Queue();
  private readonly ir = new Queue();
  private chunk = new Uint8Array(CHUNK_BYTES);
  private length = 0;
  private written = 0;

  constructor(
    private readonly clockHz: number,
    private readonly levels: readonly Level[],
    private readonly output: (bytes: Uint8Array) => void,
    startTime = 0,
  ) {
    const names = [...levels.map((_, pin) => pinName(pin).replace('.', '_')), 'IR'];
    const id = (wire: number): string => String.fromCharCode(FIRST_ID + wire);
    const header = [
      '$version SAM8 Tools $end',
      '$timescale 1 ns $end',
      '$scope module sam8 $end',
      ...names.map((name, wire) => `$var wire 1 ${id(wire)} ${name} $end`),
      '$upscope $end',
      '$enddefinitions $end',
      `#${Math.round((startTime * 1e9) / clockHz)}`,
      '$dumpvars',
      ...[...levels, 1].map((level, wire) => `${level}${id(wire)}`),
      '$end',
    ];
    this.written = startTime;
    output(new TextEncoder().encode(`${header.join('\n')}\n`));
  }

  record(pin: Pin, level: Level, time: number): void {
    this.pins.add(pin, level, time);
  }

  envelopeChanged(burst: boolean, time: number): void {
    this.ir.add(this.levels.length, burst ? 0 : 1, time);
  }

  writeUntil(limit: number): void {
    const { pins, ir } = this;
    for (;;) {
      const queue = pins.nextTime <= ir.nextTime ? pins : ir;
      const time = queue.nextTime;
      if (time > limit) return;
      this.writeChange(time, queue.take());
    }
  }

  /** The closing time lets a reader see how long the last levels lasted. */
  finish(time: number): void {
    this.writeUntil(time);
    this.writeTime(time);
    this.flush();
  }

  private writeChange(time: number, change: number): void {
    this.writeTime(time);
    this.chunk[this.length++] = change & 0xff;
    this.chunk[this.length++] = FIRST_ID + (change >> 8);
    this.chunk[this.length++] = NEWLINE;
    if (this.length > CHUNK_BYTES - LONGEST_ENTRY) this.flush();
  }

  /** Seconds and nanoseconds are kept apart, since periods x 10^9 would soon pass what a number holds exactly. */
  private writeTime(time: number): void {
    if (time === this.written) return;
    this.written = time;
    const seconds = Math.floor(time / this.clockHz);
    const nanoseconds = Math.round(((time - seconds * this.clockHz) * 1e9) / this.clockHz);
    this.chunk[this.length++] = HASH;
    if (seconds > 0) this.writeNumber(seconds, digitCount(seconds));
    this.writeNumber(nanoseconds, seconds > 0 ? 9 : digitCount(nanoseconds));
    this.chunk[this.length++] = NEWLINE;
  }

  /** Digit by digit, because making strings would take most of a run's time. */
  private writeNumber(value: number, digits: number): void {
    for (
      let at = this.length + digits - 1, rest = value | 0;
      at >= this.length;
      at--, rest = (rest / 10) | 0
    ) {
      this.chunk[at] = ZERO + (rest % 10);
    }
    this.length += digits;
  }

  private flush(): void {
    this.output(this.chunk.subarray(0, this.length));
    this.chunk = new Uint8Array(CHUNK_BYTES);
    this.length = 0;
  }
}

function digitCount(value: number): number {
  let digits = 1;
  for (let limit = 10; value >= limit; limit *= 10) digits++;
  return digits;
}
