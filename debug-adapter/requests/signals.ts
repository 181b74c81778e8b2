import * as z from 'zod/mini';
import type { Span } from '../../toolchain/project';
import { Capture } from '../../board';
import { sourceLineAt, type Debugger } from '../../debugger';
import type { Adapter } from '../adapter';
import { count, handler, listOf, noArguments, optional, type CustomHandlers, type Feature } from '../handler';
import type { CaptureRequest } from '../protocol';
import { boardState, describeBoard } from './board';

const MOST_COLUMNS = 16_384;

const handlers: CustomHandlers<CaptureRequest> = {
  'sam8/waveform': handler(
    z.object({ pins: listOf(z.string()), from: z.number(), to: z.number(), columns: count(MOST_COLUMNS) }),
    (adapter, query) => {
      if (adapter.client.isExtension) adapter.beforeTermination = () => handOverCapture(adapter);
      return captureOf(adapter.debug).waveform(query);
    },
  ),

  'sam8/nearestEdge': handler(z.object({ pin: z.string(), seconds: z.number() }), (adapter, query) => {
    const edge = captureOf(adapter.debug).nearestEdge(query);
    return { edge: edge && { ...edge, source: lineBehind(edge.address, adapter) } };
  }),

  'sam8/frames': handler(z.object({ first: optional(count()) }), ({ debug }, { first }) => ({
    frames: captureOf(debug).frames(first),
  })),

  'sam8/exportFrame': handler(
    z.object({ index: count(), format: z.enum(['pronto', 'flipper']) }),
    ({ debug }, choice) => ({ text: captureOf(debug).exportFrame(choice) }),
  ),

  'sam8/vcd': handler(noArguments, ({ debug }) => ({ text: captureOf(debug).vcd() })),
};

export const signals: Feature = { capabilities: {}, handlers };

function captureOf({ board, edges }: Debugger): Capture {
  return new Capture(board.captureFacts, edges);
}

function lineBehind(address: number | undefined, { debug, sources }: Adapter): Span | undefined {
  const span = address === undefined ? undefined : sourceLineAt(debug.program, address);
  return span && sources.saved(span);
}

/** The adapter's process ends with the session, but the waveform stays on screen. */
function handOverCapture(adapter: Adapter): void {
  const capture = captureOf(adapter.debug).save();
  const lines = [...new Set(capture.edges.addresses)].map((address) => [
    address,
    lineBehind(address, adapter),
  ]);
  adapter.events.custom('sam8/lastCapture', {
    board: describeBoard(adapter.debug),
    state: { ...boardState(adapter), running: false },
    capture,
    sources: Object.fromEntries(lines),
  });
}
