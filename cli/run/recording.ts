import { setImmediate } from 'node:timers/promises';
import { REM_PIN } from '../../chip';
import type { Machine } from '../../emulator';
import { IrReceiver, VcdWriter, type IrFrame } from '../../board';

/** Short enough that the edges of one slice take little memory. */
const SLICE_SECONDS = 0.02;
const BREAK_MILLISECONDS = 100;

export interface Observers {
  onFrame(frame: IrFrame): void;
  writeVcd?(bytes: Uint8Array): void;
  /** Called about ten times a second, after signals have been handled. False ends the run. */
  goOn(): boolean;
}

/** Runs until `end`, or a fatal fault, with an infrared receiver and perhaps a VCD on the pins. */
export async function record(
  machine: Machine,
  end: number,
  { onFrame, writeVcd, goOn }: Observers,
): Promise<void> {
  const { clockHz } = machine.setup;
  const receiver = new IrReceiver(clockHz);
  const vcd = writeVcd && new VcdWriter(clockHz, (pin) => machine.pin(pin).level, writeVcd);
  receiver.onFrame = onFrame;
  receiver.onEnvelope = (burst, time) => vcd?.envelopeChanged(burst, time);
  machine.onPinChange = (pin, level, time) => {
    vcd?.pinChanged(pin, level, time);
    if (pin === REM_PIN) receiver.edge(level, time);
  };

  const slice = Math.round(SLICE_SECONDS * clockHz);
  let lastBreak = performance.now();
  while (machine.time < end) {
    const quietUntil =
      machine.mode === 'running' ? machine.time : Math.max(machine.nextEventTime, machine.time);
    if (machine.run({ time: Math.min(quietUntil + slice, end) }).reason === 'fault') break;
    receiver.advance(machine.time);
    vcd?.writeUntil(receiver.settledUntil);
    if (performance.now() - lastBreak < BREAK_MILLISECONDS) continue;
    await setImmediate();
    if (!goOn()) break;
    lastBreak = performance.now();
  }
  receiver.finish(machine.time);
  vcd?.finish(machine.time);
}
