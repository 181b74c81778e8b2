// From a launch configuration to the program, the project and the test that it means.
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { DEFAULT_RESET_ADDRESS, findDevice } from '../chip';
import type { Program } from '../toolchain/assembler';
import {
  findProject,
  hasErrors,
  isDeviceFile,
  parseFrequency,
  WANTED_DEVICE,
  stimuliOf,
  wantedClock,
  type Diagnostic,
  type Overrides,
  type Project,
  type Span,
} from '../toolchain/project';
import { DebugError } from '../debugger';
import { readScenario, type Scenario, type ScenarioTest } from '../debugger/scenarios';
import { checkDevice, diskFiles, formatDiagnostic, loadProgram, mainFileFor, readText } from '../host';
import type { LaunchFields } from './protocol';
import { pathOnDisk } from './sources';

export interface Build {
  /** The main file, or the image. */
  path: string;
  program: Program;
  project: Project;
  test?: ScenarioTest;
}

/** A mistake in one of the user's files, as against one in the launch configuration. */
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
    : load(programOf(scenario), overrides);
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new BuildFailed(errors, dirname(project.path ?? path));
  if (configuration.__extension && !program.image.used.includes(1))
    throw mistake({ file: path, line: 0, start: 0, end: 0 }, 'no-bytes', 'there is no code to run yet');

  const clock = configuration.clock ?? scenario?.clockHz ?? project.clockHz;
  const clockHz = parseFrequency(String(clock)) ?? NaN;
  const wanted = wantedClock(clockHz, program.device);
  if (wanted && clock === scenario?.clockHz)
    throw mistake(scenario.spans.clock, 'scenario-value', `"clock" must be ${wanted}`);
  if (wanted) throw new DebugError(`"clock" must be ${wanted}, not ${JSON.stringify(clock)}`);
  const diagnostics = [...program.diagnostics, ...checkDevice(path, program, project)];
  return {
    path,
    program: { ...program, diagnostics },
    project: { ...project, clockHz },
    test: scenario && findTest(scenario, test),
  };
}

function mistake(span: Span, code: Diagnostic['code'], message: string): BuildFailed {
  return new BuildFailed([{ span, code, message, severity: 'error' }], dirname(span.file));
}

function programOf(scenario: Scenario | undefined): string {
  if (!scenario) throw new DebugError('"program" must name the source or the image to debug');
  const { path, program, spans } = scenario;
  if (program && !existsSync(program))
    throw mistake(spans.program, 'scenario-value', `${basename(program)}: no such file`);
  const main = program ?? findProject(path, diskFiles).project.main;
  if (!main)
    throw mistake(
      spans.program,
      'scenario-value',
      '"program" must name what to test, or "main" in sam8.json',
    );
  return main;
}

function overridesOf({
  device: name,
  defines,
  includePaths,
  symbols,
  cwd,
  ...written
}: LaunchFields): Overrides {
  const device =
    name === undefined ? undefined : isDeviceFile(name) ? pathOnDisk(name, cwd) : findDevice(name);
  if (name !== undefined && !device) throw new DebugError(`"device" must be ${WANTED_DEVICE}, not "${name}"`);
  return {
    device,
    defines,
    stimuli: stimuliOf(written, (key) => `"${key}":`),
    symbols: symbols && pathOnDisk(symbols, cwd),
    includePaths: includePaths?.map((folder) => pathOnDisk(folder, cwd)),
  };
}

function load(path: string, overrides: Overrides): Build {
  const { project, diagnostics } = findProject(path, diskFiles);
  const missing = diagnostics.find(({ code }) => code === 'project-missing-path');
  if (missing && path === project.main && !existsSync(path))
    throw mistake(missing.span, missing.code, missing.message);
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
