import { expect, test } from 'vitest';
import { Board, Capture, EdgeRecorder, VcdWriter } from '.';
import { Machine } from '../emulator';
import { assembleText } from '../toolchain/assembler/testing';

/** A carrier goes out on P3.1 for as long as the key on P0.0 is down. */
const source = ` ORG 100H
        LD BTCON,#0A0H
        LD CLKCON,#18H
        LD P0PUR,#01H
        LD CADATAL,#139
        LD CADATAH,#68
        LD P3CON,#30H
        LD CACON,#06H
up:     CLR P3
look:   TM P0,#01H
        JR NZ,up
        LD P3,#80H
        JR look`;

/** Gives the capture of 50 ms, and the VCD that was written while they ran. */
function recorded() {
  const { device, image } = assembleText(source);
  const machine = new Machine({ device, image, clockHz: 8e6 });
  const board = new Board(machine, { keypad: { keys: [{ name: 'Vol up', from: 0, to: 'VSS' }] } });
  const chunks = [];
  const edges = new EdgeRecorder(board.levels);
  const vcd = new VcdWriter(8e6, board.levels, (bytes) => chunks.push(bytes));
  board.recorder = { record: (...edge) => [edges, vcd].forEach((each) => each.record(...edge)) };
  board.receiver.onEnvelope = (burst, time) => vcd.envelopeChanged(burst, time);
  board.keypad.move('Vol up', true, 160_000);
  board.keypad.move('Vol up', false, 176_000);
  machine.run({ time: 400_000 });
  board.catchUp();
  vcd.finish(machine.time);
  return { capture: new Capture(board.captureFacts, edges), written: Buffer.concat(chunks).toString() };
}

test('a capture gives the VCD that is written during a run', () => {
  const { capture, written } = recorded();
  expect(written.match(/^1Z$/gm).length).toBeGreaterThan(70);
  expect(capture.vcd()).toBe(written);
});

test('a frame is exported under the name of its key', () => {
  const { capture } = recorded();
  expect(capture.frames()).toMatchObject([{ key: 'Vol up', from: expect.closeTo(0.02, 3) }]);
  expect(capture.exportFrame({ index: 0, format: 'flipper' })).toContain('name: Vol_up\n');
});

test('a capture that was saved as JSON answers as it did', () => {
  const { capture } = recorded();
  const answers = (from) => [
    from.vcd(),
    from.frames(),
    from.nearestEdge({ pin: 'P3.1', seconds: 0.021 }),
    from.waveform({ pins: ['P0.0', 'P3.1'], from: 0.019, to: 0.024, columns: 40 }),
  ];
  expect(answers(Capture.load(JSON.parse(JSON.stringify(capture.save()))))).toEqual(answers(capture));
});
