import { setImmediate } from 'node:timers/promises';
import { VcdWriter, type Board, type IrFrame } from '../../board';

/** Short enough that the edges of one slice take little memory. */
const SLICE_SECONDS = 0.02;
const BREAK_MILLISECONDS = 100;

export interface Observers {
  onFrame(frame: IrFrame): void;
  writeVcd?(bytes: Uint8Array): void;
  /** Called about ten times a second, after signals have been handled. False ends the run. */
  goOn(): boolean;
}

/** Runs until `end`, or a fatal fault, with perhaps a VCD on the pins. */
export async function record(
  board: Board,
  end: number,
  { onFrame, writeVcd, goOn }: Observers,
): Promise<void> {
  const { machine, receiver } = board;
  const { clockHz } = machine.setup;
  const vcd = writeVcd && new VcdWriter(clockHz, board.levels, writeVcd);
  receiver.onFrame = onFrame;
  receiver.onEnvelope = (burst, time) => vcd?.envelopeChanged(burst, time);
  board.recorder = vcd;

  const slice = Math.round(SLICE_SECONDS * clockHz);
  let lastBreak = performance.now();
  while (machine.time < end) {
    const quietUntil =
      machine.mode === 'running' ? machine.time : Math.max(machine.nextEventTime, machine.time);
    if (machine.run({ time: Math.min(quietUntil + slice, end) }).reason === 'fault') break;
    board.catchUp();
    vcd?.writeUntil(receiver.settledUntil);
    if (performance.now() - lastBreak < BREAK_MILLISECONDS) continue;
    await setImmediate();
    if (!goOn()) break;
    lastBreak = performance.now();
  }
  receiver.finish(machine.time);
  vcd?.finish(machine.time);
}
