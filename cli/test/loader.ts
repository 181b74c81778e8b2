import type { Program } from '../../toolchain/assembler';
import {
  findProject,
  hasErrors,
  wantedClock,
  type Diagnostic,
  type Overrides,
  type Project,
  type Span,
} from '../../toolchain/project';
import { readScenario, type Scenario } from '../../debugger/scenarios';
import { diskFiles, FileError, inputsOf, loadProgram, readText } from '../../host';

/** A scenario's program, or the first reason why its tests cannot run. */
export type Firmware = { program: Program; project: Project } | { error: Diagnostic };

/** Reads scenarios and their programs, each program once, and passes on what is wrong with them. */
export class Loader {
  /** Every file that has been read. */
  readonly inputs: string[] = [];
  private readonly programs = new Map<string, ReturnType<typeof loadProgram>>();

  constructor(
    private readonly report: (diagnostics: Diagnostic[]) => void,
    private readonly overrides: Overrides,
  ) {}

  scenario(path: string): { scenario: Scenario } | { error: Diagnostic } {
    this.inputs.push(path);
    const { scenario, diagnostics } = readScenario(path, readText(path));
    this.report(diagnostics);
    return scenario ? { scenario } : { error: diagnostics[0] };
  }

  firmware(scenario: Scenario): Firmware {
    const found = findProject(scenario.path, diskFiles);
    const path = scenario.program ?? found.project.main;
    if (!path) {
      this.report(found.diagnostics);
      return this.refuse(
        scenario.spans.program,
        'there is no program to test: name it with "program", or with "main" in sam8.json',
      );
    }
    try {
      const { program, project } = this.program(path);
      if (hasErrors(program))
        return { error: program.diagnostics.filter(({ severity }) => severity === 'error')[0] };
      const { clockHz = project.clockHz } = scenario;
      const wanted = wantedClock(clockHz, program.device);
      return wanted
        ? this.refuse(scenario.spans.clock, `"clock" must be ${wanted}`)
        : { program, project: { ...project, clockHz } };
    } catch (error) {
      if (error instanceof FileError) return this.refuse(scenario.spans.program, error.message);
      throw error;
    }
  }

  private program(path: string): ReturnType<typeof loadProgram> {
    let loaded = this.programs.get(path);
    if (!loaded) {
      this.programs.set(path, (loaded = loadProgram(path, this.overrides)));
      this.inputs.push(...inputsOf(path, loaded.program, loaded.project));
      this.report(loaded.program.diagnostics);
    }
    return loaded;
  }

  private refuse(span: Span, message: string): Firmware {
    const error: Diagnostic = { code: 'scenario-value', severity: 'error', message, span };
    this.report([error]);
    return { error };
  }
}
