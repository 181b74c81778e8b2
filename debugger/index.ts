// A run of a program that can be stopped, looked at, changed and taken back. It knows no protocol and has no clock.
// Start at debugger.ts. Most of the rest takes a `Target`, which is a machine and the program in it.
//   run/          steps, the history that going back replays, and what makes a run halt
//   breakpoints/  where each kind goes, and what reaching one comes to
//   expressions/  the one language of watches, conditions and tests; evaluate.ts is its door
//   views/        the machine as rows and plain data, for whatever shows it
//   scenarios/    firmware tests
// edits.ts has what the user can do to the chip, and console.ts the commands for that. stimuli.ts reads what
// stands in for hardware.
export { Breakpoint, type BreakpointOptions } from './breakpoints/breakpoint';
export {
  addressesOfLine,
  functionSite,
  instructionSite,
  lineSite,
  type DataSite,
  type Site,
} from './breakpoints/sites';
export { completeConsoleLine, findCommand } from './console';
export { Debugger } from './debugger';
export { assignTo, drive, pressKey, releaseKey, resetChip, stimulate, writeBytes } from './edits';
export { DebugError, ExpressionError } from './errors';
export {
  assign,
  compileExpression,
  evaluate,
  splitAssignment,
  type Evaluation,
} from './expressions/evaluate';
export { locationText, locationsText } from './expressions/spaces';
export { locationsOf, read, type Value } from './expressions/value';
export type { Halt, Output } from './run/halt';
export type { Step } from './run/steps';
export { describeAddress, faultLine, sourceLineAt } from './source-map';
export { applyStimuli } from './stimuli';
export { createMachine, type Target } from './target';
export { callStack } from './views/call-stack';
export { disassembleAround } from './views/disassembly';
export { documented } from './views/hover';
export { describeLocation } from './views/locations';
export { allLocationsFrom, locationsFrom, readMemory } from './views/memory';
export { expressionAt, inlineValues, isNext, valueAt, valuesOn, type Cursor } from './views/line-values';
export { modeNames } from './views/peripherals';
export { valueRow, type Children, type Row } from './views/rows';
export { scopesOf } from './views/scopes';
export { evaluationRow, watchRow } from './views/watch';
export { chipState, describeChip, locate } from './views/chip';
export type { ChipDescription, ChipQuery, ChipState, Content } from './views/chip';
