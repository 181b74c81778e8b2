import { pinName, type Pin } from '../chip';
import type { Level } from '../emulator';
import { countWhile } from '../toolchain/bisect';

const CHUNK_BYTES = 1 << 16;
/** More than a time and a value take. */
const LONGEST_ENTRY = 64;
const [NEWLINE, HASH, ZERO, FLOATING, FIRST_ID] = Array.from('\n#0zA', (character) =>
  character.charCodeAt(0),
);

interface Change {
  time: number;
  wire: number;
  level: Level;
}

/**
 * Writes a value change dump of the port pins and of the `IR` wire. That wire is known later than the pins, so
 * changes wait until `writeUntil` says that nothing earlier can come. Times are in oscillator periods.
 */
export class VcdWriter {
  private readonly waiting: Change[] = [];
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
    this.waiting.push({ time, wire: pin, level });
  }

  envelopeChanged(burst: boolean, time: number): void {
    this.waiting.push({ time, wire: this.levels.length, level: burst ? 0 : 1 });
  }

  writeUntil(limit: number): void {
    const changes = this.waiting.sort((a, b) => a.time - b.time);
    const due = countWhile(changes.length, (index) => changes[index].time <= limit);
    for (const change of changes.splice(0, due)) this.writeChange(change);
  }

  /** The closing time lets a reader see how long the last levels lasted. */
  finish(time: number): void {
    this.writeUntil(time);
    this.writeTime(time);
    this.flush();
  }

  private writeChange({ time, wire, level }: Change): void {
    this.writeTime(time);
    this.chunk[this.length++] = level === 'z' ? FLOATING : ZERO + level;
    this.chunk[this.length++] = FIRST_ID + wire;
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

  /** Digit by digit, because with strings a run that records a carrier takes half as long again. */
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
