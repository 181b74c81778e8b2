import { assemble, type Program, type ProgramSymbol } from '../../toolchain/assembler';
import {
  findProject,
  hasErrors,
  type Diagnostic,
  type Files,
  type Overrides,
  type Project,
  type TextEdit,
} from '../../toolchain/project';
import { analyseFlow, type Flow } from '../../toolchain/analysis/flow';
import { applyEdits } from './edits';
import { Inputs } from './inputs';
import { Overlay } from './overlay';
import { Source } from './source';

/** One program as it was at one moment, and all that is known of it. What costs time is worked out on demand. */
export class Build {
  readonly inputs: Inputs;
  readonly project: Project;
  readonly projectDiagnostics: Diagnostic[];
  readonly program: Program;
  /** The main file first. */
  readonly sources: Source[];
  private readonly sourcesByKey: Map<string, Source>;
  private readonly macros: Map<string, ProgramSymbol>;
  private analysed?: Flow;

  constructor(
    readonly main: string,
    files: Files,
    overrides?: Overrides,
  ) {
    this.inputs = new Inputs(files);
    ({ project: this.project, diagnostics: this.projectDiagnostics } = findProject(
      main,
      this.inputs,
      overrides,
    ));
    this.program = assemble(main, this.inputs, this.project);
    this.sources = this.program.files.map((file) => new Source(this, file.path, file.lines));
    this.sourcesByKey = new Map(this.sources.map((source) => [files.key(source.path), source]));
    const macros = this.program.symbols.filter(({ kind }) => kind === 'macro');
    this.macros = new Map([
      ...macros.map((macro) => [macro.name.toUpperCase(), macro] as const),
      ...macros.map((macro) => [macro.name, macro] as const),
    ]);
  }

  get flow(): Flow {
    return (this.analysed ??= analyseFlow(this.program));
  }

  /** Takes any spelling of the path. */
  sourceOf(path: string): Source | undefined {
    return (
      this.sources.find((source) => source.path === path) ?? this.sourcesByKey.get(this.inputs.key(path))
    );
  }

  findMacro(name: string): ProgramSymbol | undefined {
    return this.macros.get(name) ?? this.macros.get(name.toUpperCase());
  }

  /** Whether the program would have no more errors after these edits and, if it has none, the same bytes. */
  survives(edits: readonly TextEdit[]): boolean {
    const edited = new Overlay(this.inputs);
    for (const source of this.sources) {
      const own = edits.filter(({ span }) => span.file === source.path);
      if (own.length > 0) edited.set(source.path, applyEdits(source.lines, own).join('\n'));
    }
    const [before, after] = [this.program, assemble(this.main, edited, this.project)];
    if (hasErrors(before)) return errorCount(after) <= errorCount(before);
    return (
      !hasErrors(after) &&
      (['bytes', 'used'] as const).every(
        (part) => Buffer.compare(before.image[part], after.image[part]) === 0,
      )
    );
  }
}

function errorCount({ diagnostics }: Program): number {
  return diagnostics.filter(({ severity }) => severity === 'error').length;
}
