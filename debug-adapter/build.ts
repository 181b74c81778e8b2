// From a launch configuration to the program, the project and the test that it means.
import { dirname } from 'node:path';
import { DEFAULT_RESET_ADDRESS, devices, findDevice } from '../chip';
import type { Program } from '../toolchain/assembler';
import {
  findProject,
  hasErrors,
  parseFrequency,
  wantedClock,
  type Diagnostic,
  type Overrides,
  type Project,
} from '../toolchain/project';
import { DebugError } from '../debugger';
import { readScenario, type Scenario, type ScenarioTest } from '../debugger/scenarios';
import { diskFiles, formatDiagnostic, loadProgram, mainFileFor, readText } from '../host';
import type { LaunchFields } from './protocol';
import { pathOnDisk } from './sources';

export interface Build {
  /** The main file, or the image. */
  path: string;
  program: Program;
  project: Project;
  test?: ScenarioTest;
}

export class BuildFailed extends DebugError {
  constructor(
    readonly errors: Diagnostic[],
    /** Messages name files from here. */
    readonly folder: string,
  ) {
    const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
    super(formatDiagnostic(errors[0], folder) + more);
  }
}

export function build(configuration: LaunchFields): Build {
  const { cwd, test } = configuration;
  const scenario = configuration.scenario ? loadScenario(pathOnDisk(configuration.scenario, cwd)) : undefined;
  if (test !== undefined && !scenario)
    throw new DebugError('"test" needs a "scenario" file to find the test in');

  const overrides = overridesOf(configuration);
  const { path, program, project } = configuration.program
    ? loadWhole(pathOnDisk(configuration.program, cwd), overrides, cwd)
    : load(scenario && (scenario.program ?? findProject(scenario.path, diskFiles).project.main), overrides);
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new BuildFailed(errors, dirname(project.path ?? path));

  const clock = configuration.clock ?? scenario?.clockHz ?? project.clockHz;
  const clockHz = parseFrequency(String(clock)) ?? NaN;
  const wanted = wantedClock(clockHz, program.device);
  if (wanted) throw new DebugError(`"clock" must be ${wanted}, not ${JSON.stringify(clock)}`);
  return { path, program, project: { ...project, clockHz }, test: scenario && findTest(scenario, test) };
}

function overridesOf({ device: name, defines, includePaths, cwd }: LaunchFields): Overrides {
  const device = name === undefined ? undefined : findDevice(name);
  if (name !== undefined && !device) throw notAmong('device', devices, name);
  return { device, defines, includePaths: includePaths?.map((folder) => pathOnDisk(folder, cwd)) };
}

function load(path: string | undefined, overrides: Overrides): Build {
  if (!path) throw new DebugError('"program" must name the source, .hex or .bin file to debug');
  return { path, ...loadProgram(path, overrides) };
}

/** An included file stands for its program, unless it is a whole one itself, which a variant or a harness includes. */
function loadWhole(path: string, overrides: Overrides, cwd?: string): Build {
  const own = load(path, overrides);
  const main = mainFileFor(path, { folders: cwd ? [pathOnDisk(cwd)] : [] });
  const isWhole = !hasErrors(own.program) && own.program.image.used[DEFAULT_RESET_ADDRESS];
  return main === path || (isWhole && main !== own.project.main) ? own : load(main, overrides);
}

function loadScenario(path: string): Scenario {
  const { scenario, diagnostics } = readScenario(path, readText(path));
  if (!scenario) throw new BuildFailed(diagnostics, dirname(path));
  return scenario;
}

function findTest({ tests }: Scenario, name = tests[0]?.name): ScenarioTest {
  const test = tests.find((each) => each.name === name);
  if (!test) throw notAmong('test', tests, name);
  return test;
}

function notAmong(
  field: keyof LaunchFields,
  choices: readonly { name: string }[],
  given: string,
): DebugError {
  const names = choices.map(({ name }) => `"${name}"`).join(', ');
  return new DebugError(`"${field}" must be one of ${names}, not "${given}"`);
}
