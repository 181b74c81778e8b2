// What the instruments have seen, in seconds and by the pins' names. It is read live during a run, and can be saved
// as plain data that outlives the run.
import { pinName, type Pin } from '../chip';
import type { Level } from '../emulator';
import { EdgeRecorder, type SavedEdges } from './edge-recorder';
import { BoardError } from './errors';
import { toFlipper, toPronto } from './ir/export';
import { describeFrame, type IrFrame } from './ir/frame';
import { IrReceiver } from './ir/receiver';
import { VcdWriter } from './vcd';

export interface CaptureFacts {
  clockHz: number;
  /** The present, in oscillator periods. Later edges are left out. */
  time: number;
  pins: Pin[];
  infraredPin?: Pin;
  /** The latest frames, each with its number and the key that it followed. */
  frames: { index: number; frame: IrFrame; key?: string }[];
}

export interface SavedCapture {
  facts: CaptureFacts;
  edges: SavedEdges;
}

export interface WaveformQuery {
  pins: string[];
  from: number;
  to: number;
  columns: number;
}

/**
 * One pin between two times. With no more edges than columns, `edges` has them all. Otherwise `columns` has one
 * character for each column: `0`, `1` or `z` for a steady level, `x` where the level changes, and a space where
 * nothing is known.
 */
export type Trace = { pin: string } & (
  { initial: Level; edges: { seconds: number; level: Level }[] } | { columns: string }
);

export interface Waveform {
  /** The time that the recording covers. It ends at the present, so it shrinks on a step back. */
  recorded: { from: number; to: number };
  traces: Trace[];
}

export interface CapturedEdge {
  seconds: number;
  level: Level;
  /** The instruction that caused it. Absent for an edge from outside. */
  address?: number;
}

export interface CapturedFrame {
  /** Counts from 0 over the whole run. */
  index: number;
  from: number;
  to: number;
  protocol: string;
  address?: number;
  command?: number;
  repeat: boolean;
  carrierHz: number;
  /** From 0 to 1. */
  duty: number;
  /** The worst deviation from the protocol's timing, as a fraction. */
  timingError?: number;
  /** The frame in one line. */
  text: string;
  key?: string;
}

export class Capture {
  constructor(
    private readonly facts: CaptureFacts,
    private readonly edges: EdgeRecorder,
  ) {}

  static load({ facts, edges }: SavedCapture): Capture {
    return new Capture(facts, EdgeRecorder.load(edges));
  }

  save(): SavedCapture {
    return { facts: this.facts, edges: this.edges.save(this.facts.time) };
  }

  waveform({ pins, from, to, columns }: WaveformQuery): Waveform {
    const { clockHz, time: now } = this.facts;
    const traces = pins.map((pin): Trace => {
      const trace = this.edges.trace(this.pinNamed(pin), from * clockHz, to * clockHz, columns, now);
      if ('columns' in trace) return { pin, ...trace };
      const edges = trace.edges.map(({ time, level }) => ({ seconds: time / clockHz, level }));
      return { pin, initial: trace.initial, edges };
    });
    return { recorded: { from: Math.min(this.edges.startTime, now) / clockHz, to: now / clockHz }, traces };
  }

  nearestEdge({ pin, seconds }: { pin: string; seconds: number }): CapturedEdge | undefined {
    const { clockHz, time } = this.facts;
    const edge = this.edges.nearest(this.pinNamed(pin), seconds * clockHz, time);
    if (!edge) return undefined;
    const { level, address } = edge;
    return { seconds: edge.time / clockHz, level, address: address < 0 ? undefined : address };
  }

  frames(first = 0): CapturedFrame[] {
    return this.facts.frames
      .filter(({ index }) => index >= first)
      .map(({ index, frame, key }) => ({
        index,
        from: frame.seconds,
        to: frame.endSeconds,
        protocol: frame.protocol,
        address: frame.address ?? undefined,
        command: frame.command ?? undefined,
        repeat: frame.repeat,
        carrierHz: frame.carrierHz,
        duty: frame.duty,
        timingError: frame.timingError ?? undefined,
        text: describeFrame(frame),
        key,
      }));
  }

  exportFrame({ index, format }: { index: number; format: 'pronto' | 'flipper' }): string {
    const { frames } = this.facts;
    const chosen = frames.find((each) => each.index === index);
    if (!chosen) throw new BoardError(`Frame ${index} is not among those that are kept`);
    if (format === 'pronto') return toPronto(chosen.frame);
    // A Flipper Zero makes the repeats itself, so a repeat code stands for the frame that it repeats.
    const { frame, key } = frames.findLast((each) => each.index <= index && !each.frame.repeat) ?? chosen;
    return toFlipper([frame], () => key);
  }

  /** As `sam8 run --vcd` writes it. */
  vcd(): string {
    const { clockHz, time: now, infraredPin } = this.facts;
    const saved = this.edges.save(now);
    const decoder = new TextDecoder();
    let text = '';
    const vcd = new VcdWriter(clockHz, saved.levels, (bytes) => (text += decoder.decode(bytes)), saved.time);
    const receiver = new IrReceiver(clockHz);
    receiver.onEnvelope = (burst, time) => vcd.envelopeChanged(burst, time);
    if (infraredPin !== undefined) receiver.edge(saved.levels[infraredPin], saved.time);
    EdgeRecorder.replay(saved, (pin, level, time) => {
      vcd.record(pin, level, time);
      if (pin === infraredPin) receiver.edge(level, time);
    });
    receiver.finish(now);
    vcd.finish(now);
    return text;
  }

  private pinNamed(name: string): Pin {
    return this.facts.pins.find((pin) => pinName(pin) === name.toUpperCase()) ?? noPin(name);
  }
}

function noPin(name: string): never {
  throw new BoardError(`There is no pin ${name} on this chip`);
}
