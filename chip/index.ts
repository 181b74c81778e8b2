// Facts as data. The instruction set starts at instruction-table.ts. A chip is a `Device` (device.ts): a core, a list
// of peripherals and what else is known by name. Each built-in one is a single description in devices/.
export * from './conditions';
export { cpuRegisters, Flag, formsOn, type Core, type FullCore, varyCore } from './core';
export * from './device';
export * from './devices';
export * from './encoding';
export { fieldBits, fieldMask, fieldMeaning, fieldValue, summarize, withPurpose } from './fields';
export type { Field, FieldAccess, FieldValue } from './fields';
export type { EncodedField, Form, OperandKind } from './forms';
export * from './instruction-table';
export * from './interrupts';
export * from './locations';
export * from './mnemonics';
export * from './notation';
export * from './peripherals';
export * from './pins';
export { fieldNamed } from './register';
export type { ControlRegister, RegisterBit, RegisterField, RegisterMap } from './register';
export * from './smart-option';
