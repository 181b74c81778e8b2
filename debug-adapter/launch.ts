import * as z from 'zod/mini';
import { closestName, type Program } from '../toolchain/assembler';
import {
  findProject,
  parseFrequency,
  wantedClock,
  type Diagnostic,
  type Project,
} from '../toolchain/project';
import { DebugError } from '../debugger';
import { readScenario, type Scenario, type ScenarioTest } from '../debugger/scenarios';
import { diskFiles, formatDiagnostic, loadProgram, mainFileFor, readText } from '../host';
import { checked, optional } from './handler';
import type { LaunchFields } from './protocol';
import { pathOnDisk } from './sources';

const path = z.string().check(z.minLength(1));

const fields = {
  program: optional(path),
  stopOnEntry: optional(z.boolean()),
  clock: optional(z.union([z.string(), z.number()], 'expected a frequency, such as "4MHz"')),
  speed: optional(z.enum(['realtime', 'max'])),
  scenario: optional(path),
  test: optional(z.string()),
  openDisassembly: optional(z.boolean()),
};

const launchSchema = z.looseObject({
  ...fields,
  cwd: optional(z.string()),
  noDebug: optional(z.boolean()),
}) satisfies z.ZodMiniType<LaunchFields>;

export type Configuration = z.infer<typeof launchSchema>;

export interface Build {
  program: Program;
  project: Project;
  test?: ScenarioTest;
}

export class BuildFailed extends DebugError {
  constructor(readonly errors: Diagnostic[]) {
    const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
    super(formatDiagnostic(errors[0]) + more);
  }
}

/** Clients add fields of their own, so an unknown one is refused only where it looks like a slip for one of ours. */
export function readConfiguration(args: unknown): Configuration {
  const configuration = checked(launchSchema, args);
  for (const field of Object.keys(configuration)) {
    const meant = closestName(field, Object.keys(fields)) ?? field;
    if (meant !== field) throw new DebugError(`"${field}" is not a launch field; did you mean "${meant}"?`);
  }
  return configuration;
}

export function build(configuration: Configuration): Build {
  const { cwd, test } = configuration;
  const scenario = configuration.scenario ? loadScenario(pathOnDisk(configuration.scenario, cwd)) : undefined;
  if (test !== undefined && !scenario)
    throw new DebugError('"test" needs a "scenario" file to find the test in');

  const path = configuration.program
    ? mainFileFor(pathOnDisk(configuration.program, cwd))
    : scenario && (scenario.program ?? findProject(scenario.path, diskFiles).project.main);
  if (!path) throw new DebugError('"program" must name the source, .hex or .bin file to debug');
  const { program, project } = loadProgram(path);
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new BuildFailed(errors);

  const clock = configuration.clock ?? scenario?.clockHz ?? project.clockHz;
  const clockHz = parseFrequency(String(clock)) ?? NaN;
  const wanted = wantedClock(clockHz, program.device);
  if (wanted) throw new DebugError(`"clock" must be ${wanted}, not ${JSON.stringify(clock)}`);
  return { program, project: { ...project, clockHz }, test: scenario && findTest(scenario, test) };
}

function loadScenario(path: string): Scenario {
  const { scenario, diagnostics } = readScenario(path, readText(path));
  if (!scenario) throw new BuildFailed(diagnostics);
  return scenario;
}

function findTest({ tests }: Scenario, name = tests[0]?.name): ScenarioTest {
  const test = tests.find((each) => each.name === name);
  if (test) return test;
  throw new DebugError(
    `"test" must be one of ${tests.map((each) => `"${each.name}"`).join(', ')}, not "${name}"`,
  );
}
