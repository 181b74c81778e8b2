// A `Build` is one program as it was at one moment, and a `Source` is one file of it.
import {
  assemble,
  labelsIn,
  LineCache,
  parseLine,
  type ParsedLine,
  type Program,
  type ProgramSymbol,
  type Range,
  type Statement,
} from '../../toolchain/assembler';
import {
  findProject,
  hasErrors,
  type Diagnostic,
  type Files,
  type Overrides,
  type Project,
  type Span,
  type TextEdit,
} from '../../toolchain/project';
import { analyseFlow, type Flow } from '../../toolchain/analysis';
import { applyEdits } from './edits';
import { Inputs } from './inputs';
import { LineIndex } from './line-index';
import { macroBodies, type MacroBody } from './macros';
import { Overlay } from './overlay';
import { holds, type Lines } from './places';

/** All that is known of a program. What costs time is worked out on demand. */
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
    /** That of the build before, so that only the lines that have changed since cost time. */
    readonly cache = new LineCache(),
  ) {
    this.inputs = new Inputs(files);
    ({ project: this.project, diagnostics: this.projectDiagnostics } = findProject(
      main,
      this.inputs,
      overrides,
    ));
    this.program = assemble(main, this.inputs, { ...this.project, cache });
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

/** One file, seen as part of its program. */
export class Source {
  private readonly parsedLines: ParsedLine[] = [];
  private bodies?: MacroBody[];
  private end?: number;

  private readonly statements = new LineIndex<Statement>((isWanted, add) => {
    for (const statement of this.program.statements) {
      if (isWanted(statement.span.line) && statement.span.file === this.path)
        add(statement.span.line, statement);
      for (let link = statement.parent; link; link = link.parent) {
        if (isWanted(link.span.line) && link.span.file === this.path) add(link.span.line, statement);
      }
    }
  });

  private readonly symbols = new LineIndex<{ start: number; symbol: ProgramSymbol }>((isWanted, add) => {
    const note = ({ file, line, start }: Span, symbol: ProgramSymbol): void => {
      if (isWanted(line) && file === this.path) add(line, { start, symbol });
    };
    for (const symbol of this.program.symbols) {
      if (symbol.definition) note(symbol.definition, symbol);
      for (const reference of symbol.references) note(reference, symbol);
    }
  });

  constructor(
    readonly build: Build,
    readonly path: string,
    readonly lines: readonly string[],
  ) {}

  get program(): Program {
    return this.build.program;
  }

  /** The lines up to END, after which anything may stand. */
  get code(): Lines {
    return { first: 0, last: (this.end ??= this.findEnd()) };
  }

  get macros(): readonly MacroBody[] {
    return (this.bodies ??= macroBodies(this));
  }

  parse(text: string): ParsedLine {
    return parseLine(text, (name) => this.build.findMacro(name) !== undefined, labelsIn(this.lines));
  }

  parsed(line: number): ParsedLine {
    return (this.parsedLines[line] ??= this.parse(this.lines[line] ?? ''));
  }

  span(line: number, { start, end }: Range): Span {
    return { file: this.path, line, start, end };
  }

  /** Those of `lines` that exist and hold code. */
  clamp({ first, last }: Lines): Lines {
    return { first, last: Math.min(last, this.code.last) };
  }

  isInactive(line: number): boolean {
    return this.program.inactive.some((run) => holds(run, line) && run.file === this.path);
  }

  /** The innermost macro that the line belongs to, its MACRO and ENDM included. */
  macroAt(line: number): MacroBody | undefined {
    return this.macros.findLast((body) => holds(body, line));
  }

  /** What the line assembles to, with all that it brings in. */
  statementsFrom(line: number): readonly Statement[] {
    return this.statements.at(line);
  }

  /** The statement that is written on the line, once for each expansion. */
  statementsOn(line: number): Statement[] {
    return this.statementsFrom(line).filter(({ span }) => span.line === line && span.file === this.path);
  }

  /** What the assembler took the name at this place for. In a macro, that of its first expansion. */
  symbolAt(line: number, start: number): ProgramSymbol | undefined {
    return this.symbols.at(line).find((each) => each.start === start)?.symbol;
  }

  private findEnd(): number {
    const isEnd = (line: number): boolean =>
      this.parsed(line).directive?.name === 'END' && !this.isInactive(line) && !this.macroAt(line);
    let line = this.program.statements.findLast(({ span }) => span.file === this.path)?.span.line ?? 0;
    while (line < this.lines.length - 1 && !isEnd(line)) line++;
    return line;
  }
}

export function bodyOf(build: Build, { definition }: ProgramSymbol): MacroBody | undefined {
  return definition && build.sourceOf(definition.file)?.macroAt(definition.line);
}

/** What holds for a line must hold for each of its expansions. */
export function agreed<T>(
  statements: readonly Statement[],
  answerFor: (statement: Statement) => T | undefined,
): T | undefined {
  const first = statements.length > 0 ? answerFor(statements[0]) : undefined;
  return first !== undefined && statements.slice(1).every((each) => answerFor(each) === first)
    ? first
    : undefined;
}
