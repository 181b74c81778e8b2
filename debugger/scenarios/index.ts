export { CoverageCounter } from './coverage';
export { describeFailure, type Failure } from './failure';
export { playTest } from './play';
export type { Bench, Goal } from './player';
export { isScenarioFile, readScenario, type Scenario, type ScenarioTest } from './read';
export { runTest } from './run';
