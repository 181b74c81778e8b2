import { formatDuration, formatFrequency } from '../../toolchain/project/units';
import { hex } from '../../chip';
import { carrierPeriod, type Mark, type Phases } from './demodulator';
import { protocols, type Message } from './protocols';

export interface IrFrame extends Message {
  /** 0 without a carrier. */
  carrierHz: number;
  /** The part of each carrier period that the pin is high; 1 without a carrier. */
  duty: number;
  /** When the first mark began. */
  seconds: number;
  /** When the last mark ended. */
  endSeconds: number;
  /** How far the worst mark or space is from the protocol: 0.03 is 3% too long. Null for a raw frame. */
  timingError: number | null;
  /** The lengths of the marks and spaces in turn, from the first mark to the last. */
  microseconds: number[];
  /** The run ended before it was clear that the frame had. */
  unfinished?: boolean;
}

/** A frame with a greater timing error is raw. */
const TOLERANCE = 0.25;

/** `silence` is how long the pin was seen to rest after the last mark; it is negative if that mark was cut off. */
export function readFrame(marks: readonly Mark[], silence: number, clockHz: number): IrFrame {
  const toMicroseconds = (periods: number): number => (periods * 1e6) / clockHz;
  const edges = marks.flatMap(({ start, end }) => [start, end]);
  const lengths = edges.slice(1).map((time, index) => toMicroseconds(time - edges[index]));
  const phases = totalPhases(marks);
  const period = carrierPeriod(phases);
  return {
    ...decode(lengths, toMicroseconds(silence), toMicroseconds(period)),
    carrierHz: period && Math.round(clockHz / period),
    duty: period ? rounded(phases.highTime / phases.highs / period) : 1,
    seconds: edges[0] / clockHz,
    endSeconds: edges[edges.length - 1] / clockHz,
    microseconds: lengths.map(Math.round),
  };
}

/** "NEC address 04H, command 11H", without the measurements. */
export function describeFrame(frame: IrFrame): string {
  const { protocol, address, command, microseconds } = frame;
  const marks = (microseconds.length + 1) / 2;
  if (protocol === 'raw')
    return `raw, ${marks} mark${marks === 1 ? '' : 's'}${frame.unfinished ? ', unfinished' : ''}`;
  const name = [
    protocol,
    frame.bits && `${frame.bits}-bit`,
    frame.mode && `mode ${frame.mode}`,
    frame.extended && 'extended',
    frame.repeat && 'repeat',
  ];
  const fields = [
    address !== null && `address ${hex(address, address > 0xff ? 4 : 2)}`,
    command !== null && `command ${hex(command)}`,
    frame.toggle !== undefined && `toggle ${frame.toggle}`,
  ];
  return [name.filter(Boolean).join(' '), ...fields].filter(Boolean).join(', ');
}

export function percent(ratio: number): string {
  return `${Number((ratio * 100).toFixed(1))}%`;
}

/** "NEC, address 04H, command 11H at 52 ms; carrier 37.91 kHz, duty 33.2%; timing error 0.4%". */
export function describeMeasuredFrame(frame: IrFrame): string {
  const { seconds, carrierHz, duty, timingError } = frame;
  return [
    `${describeFrame(frame)} at ${formatDuration(seconds)}`,
    carrierHz ? `carrier ${formatFrequency(carrierHz)}, duty ${percent(duty)}` : 'no carrier',
    ...(timingError === null ? [] : [`timing error ${percent(timingError)}`]),
  ].join('; ');
}

function decode(
  lengths: number[],
  silence: number,
  resolution: number,
): Message & Pick<IrFrame, 'timingError'> {
  for (const { name, unitMicroseconds: unit, closingSilence = 0, read } of protocols) {
    const reading = silence >= closingSilence * unit && read(lengths.map((length) => length / unit));
    if (!reading) continue;
    const timingError = lengths
      .map((length, index) => deviation(length, reading.ideal[index] * unit, resolution))
      .reduce((worst, error) => (Math.abs(error) > Math.abs(worst) ? error : worst));
    if (Math.abs(timingError) > TOLERANCE) continue;
    const { address, command, repeat = false, ...details } = reading.fields;
    return { protocol: name, address, command, repeat, ...details, timingError: rounded(timingError) };
  }
  return { protocol: 'raw', address: null, command: null, repeat: false, timingError: null };
}

/** A mark is made of whole carrier pulses, so a difference of up to one period is nobody's error. */
function deviation(length: number, ideal: number, resolution: number): number {
  const difference = length - ideal;
  return (Math.sign(difference) * Math.max(Math.abs(difference) - resolution, 0)) / ideal;
}

function totalPhases(marks: readonly Phases[]): Phases {
  const total = (key: keyof Phases): number => marks.reduce((sum, mark) => sum + mark[key], 0);
  return {
    lows: total('lows'),
    lowTime: total('lowTime'),
    highs: total('highs'),
    highTime: total('highTime'),
  };
}

function rounded(ratio: number): number {
  return Math.round(ratio * 1e4) / 1e4 || 0;
}
