// What is wired to the chip's pins. Start at board.ts, which joins the keypad and the infrared receiver (ir/) to a
// machine. Pins and the supply are forced through drive.ts, and recorded as VCD or in memory, where
// capture.ts reads them.
export { Board, type BoardSnapshot } from './board';
export * from './capture';
export { chargeUsed, type Charge } from './charge';
export { parseDrive } from './drive';
export { EdgeRecorder } from './edge-recorder';
export { BoardError } from './errors';
export { toFlipper, toPronto } from './ir/export';
export { describeFrame, describeMeasuredFrame, percent, type IrFrame } from './ir/frame';
export { IrReceiver } from './ir/receiver';
export { VcdWriter } from './vcd';
