import * as z from 'zod/mini';
import { DebugError, sourceLineAt, type Debugger } from '../../debugger';
import { describeFrame, findPin, toFlipper, toPronto, type IrFrame } from '../../board';
import { count, handler, listOf, optional, type CustomHandlers, type Feature } from '../handler';
import type { Frame } from '../protocol';

const MOST_COLUMNS = 16_384;

const handlers: CustomHandlers<'sam8/waveform' | 'sam8/nearestEdge' | 'sam8/frames' | 'sam8/exportFrame'> = {
  'sam8/waveform': handler(
    z.object({ pins: listOf(z.string()), from: z.number(), to: z.number(), columns: count(MOST_COLUMNS) }),
    ({ debug: { edges, project, machine } }, { pins, from, to, columns }) => {
      const { clockHz } = project;
      const traces = pins.map((pin) => {
        const trace = edges.trace(findPin(pin, project), from * clockHz, to * clockHz, columns, machine.time);
        if ('columns' in trace) return { pin, ...trace };
        return {
          pin,
          ...trace,
          edges: trace.edges.map(({ time, level }) => ({ seconds: time / clockHz, level })),
        };
      });
      return {
        recorded: { from: Math.min(edges.startTime, machine.time) / clockHz, to: machine.seconds },
        traces,
      };
    },
  ),

  'sam8/nearestEdge': handler(
    z.object({ pin: z.string(), seconds: z.number() }),
    ({ debug, sources }, { pin, seconds }) => {
      const { clockHz } = debug.project;
      const edge = debug.edges.nearest(findPin(pin, debug.project), seconds * clockHz, debug.machine.time);
      if (!edge) return {};
      const address = edge.address < 0 ? undefined : edge.address;
      const span = address === undefined ? undefined : sourceLineAt(debug.program, address);
      return {
        edge: {
          seconds: edge.time / clockHz,
          level: edge.level,
          address,
          source: span && sources.saved(span),
        },
      };
    },
  ),

  'sam8/frames': handler(z.object({ first: optional(count()) }), ({ debug }, { first = 0 }) => ({
    frames: numberedFrames(debug).flatMap(({ index, frame }) =>
      index >= first ? describe(frame, index) : [],
    ),
  })),

  'sam8/exportFrame': handler(
    z.object({ index: count(), format: z.enum(['pronto', 'flipper']) }),
    ({ debug }, args) => {
      const frame = numberedFrames(debug).find(({ index }) => index === args.index)?.frame;
      if (!frame) throw new DebugError(`Frame ${args.index} is not among those that are kept`);
      // A Flipper Zero makes the repeats itself, so a repeat code stands for the frame that it repeats.
      const repeated = debug.board.receiver.frames.findLast(
        (each) => !each.repeat && each.seconds <= frame.seconds,
      );
      return { text: args.format === 'pronto' ? toPronto(frame) : toFlipper([repeated ?? frame]) };
    },
  ),
};

export const signals: Feature = { capabilities: {}, handlers };

function numberedFrames({ board: { receiver } }: Debugger): { index: number; frame: IrFrame }[] {
  return receiver.frames.map((frame, index) => ({
    index: receiver.count - receiver.frames.length + index,
    frame,
  }));
}

function describe(frame: IrFrame, index: number): Frame {
  const { seconds, endSeconds, protocol, address, command, repeat, carrierHz, duty, timingError } = frame;
  return {
    index,
    from: seconds,
    to: endSeconds,
    protocol,
    address: address ?? undefined,
    command: command ?? undefined,
    repeat,
    carrierHz,
    duty,
    timingError: timingError ?? undefined,
    text: describeFrame(frame),
  };
}
