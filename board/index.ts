export { chargeUsed } from './charge';
export { toFlipper, toPronto } from './ir/export';
export { describeFrame, type IrFrame } from './ir/frame';
export { IrReceiver, type IrSnapshot } from './ir/receiver';
export { describeMissingKey, findKey, keyInputs } from './keys';
export { VcdWriter } from './vcd';
