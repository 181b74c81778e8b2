// What is wired to the chip's pins. Start at board.ts, which joins the keypad and the infrared receiver (ir/) to a
// machine. Pins and the supply are forced through drive.ts, and recorded in memory (edge-recorder.ts) or as VCD.
export { Board, type BoardSnapshot } from './board';
export { chargeUsed } from './charge';
export { findPin, parseDrive } from './drive';
export { EdgeRecorder } from './edge-recorder';
export { BoardError } from './errors';
export { toFlipper, toPronto } from './ir/export';
export { describeFrame, describeMeasuredFrame, percent, type IrFrame } from './ir/frame';
export { IrReceiver } from './ir/receiver';
export { VcdWriter } from './vcd';
