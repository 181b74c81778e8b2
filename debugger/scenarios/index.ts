// Firmware tests. read.ts turns a scenario file into steps, by schema.ts. play.ts carries them out: actions.ts does
// things to the chip, the expectations check it, and all wait through a `Player`. undefined-bits.ts and doubts.ts keep
// an expectation from passing for a wrong reason.
export { CoverageCounter } from './coverage';
export { describeFailure, type Failure } from './failure';
export { playTest, runTest, type Warn } from './play';
export type { Bench, Goal } from './player';
export { isScenarioFile, readScenario, type Scenario, type ScenarioTest } from './read';
