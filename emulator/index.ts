// The chip alone. `Machine` is its outside, units.ts puts it together from a `Device`, and runner.ts takes it from one
// instruction to the next. All that changes is plain data in state.ts, so a snapshot is a copy.
export { branchingOf, Coverage } from './cpu/decoder';
export type { Frame } from './cpu/call-stack';
export { waysOut } from './cpu/popped-address';
export type { Variable } from './cpu/stack-guard';
export { faultKinds, type Fault, type FaultCode } from './faults';
export type { Obstacle, PendingInterrupt } from './interrupts';
export { Machine, type FlashContents, type Snapshot } from './machine';
export type { CarrierStatus, PeripheralStatus, TimerStatus } from './peripherals';
export type { Limit, Stop } from './runner';
export type { Input, Level, Mode } from './state';
export type { WatchHit } from './watchpoints';
