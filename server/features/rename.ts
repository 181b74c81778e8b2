import { basename } from 'node:path';
import {
  findSymbol,
  isKeyword,
  isLocalLabel,
  isName,
  tokenize,
  unaryOperators,
} from '../../toolchain/assembler';
import type { Span, TextEdit } from '../../toolchain/project';
import { conditionCodes } from '../../chip';
import {
  linesWith,
  localLabelAt,
  occurrenceAt,
  occurrencesOf,
  occurrencesOn,
  sameMeaning,
  type Build,
  type Meaning,
  type Position,
  type Source,
  type Workspace,
} from '../workspace';
import { otherBuilds } from './other-builds';

export interface Refusal {
  refusal: string;
}

interface Target {
  span: Span;
  definition: Span;
  meaning: Meaning;
}

export function prepareRename(source: Source, position: Position): Target | Refusal {
  const occurrence = occurrenceAt(source, position);
  if (!occurrence) return { refusal: 'There is no symbol here to rename.' };
  const { span, meaning } = occurrence;
  const { name, definition, symbol } = meaning;
  if (!definition) {
    return {
      refusal:
        symbol?.kind === 'control-register'
          ? `${name} is one of the chip's registers; give it a second name with EQU.`
          : `${name} is defined by the project file.`,
    };
  }
  const written = source.build
    .sourceOf(definition.file)
    ?.lines[definition.line].slice(definition.start, definition.end);
  return written === name
    ? { span, definition, meaning }
    : { refusal: `A macro puts the name ${name} together.` };
}

/** In every program that has the defining file, and in every build of it. No build's bytes change. */
export function rename(
  workspace: Workspace,
  source: Source,
  position: Position,
  name: string,
): TextEdit[] | Refusal {
  const target = prepareRename(source, position);
  if ('refusal' in target) return target;
  const problem = problemWith(name);
  if (problem) return { refusal: problem };

  const old = target.meaning.name;
  const programs = new Set([source.build, ...workspace.buildsWith(target.definition.file)]);
  const builds = [...programs].flatMap((build) => [build, ...otherBuilds(build, mayInvolve([old, name]))]);
  const spans = new Map<string, Span>();
  for (const build of builds) {
    const meaning = meaningIn(build, target);
    if (!meaning) continue;
    if (collides(build, meaning, name)) return { refusal: `The name ${name} is taken.` };
    // What an inactive line means shows in the build that takes it.
    for (const { span } of occurrencesOf(build, meaning).filter(({ span }) => !isLeftOut(build, span)))
      spans.set(`${span.line}:${span.start}:${workspace.files.key(span.file)}`, span);
  }

  const edits = [...spans.values()].map((span) => ({ span, text: name }));
  const changed = builds.find((build) => !build.survives(editsIn(build, edits, old)));
  if (!changed) return edits;
  const when = programs.has(changed) ? '' : ' when code that is inactive now is assembled';
  return {
    refusal: `Renaming ${old} to ${name} would change what ${basename(changed.main)} assembles to${when}.`,
  };
}

/** An include or a macro may bring a name in from elsewhere. */
function mayInvolve(names: string[]): (source: Source, line: number) => boolean {
  return (source, line) => {
    const { operation, mnemonic, directive } = source.parsed(line);
    const bringsIn = directive ? directive.name === 'INCLUDE' : operation !== undefined && !mnemonic;
    return bringsIn || names.some((name) => source.lines[line].toUpperCase().includes(name.toUpperCase()));
  };
}

/** Another build may define the symbol in another branch. */
function meaningIn(build: Build, { definition, meaning }: Target): Meaning | undefined {
  const home = build.sourceOf(definition.file);
  if (home && (meaning.parameterOf || !isLeftOut(build, definition)))
    return occurrenceAt(home, { line: definition.line, column: definition.start })?.meaning;
  const symbol = build.program.symbols.find(({ name, local }) => name === meaning.name && !local);
  return symbol?.definition && { ...symbol, symbol };
}

function isLeftOut(build: Build, { file, line }: Span): boolean {
  const source = build.sourceOf(file)!;
  return source.isInactive(line) && !source.macroAt(line);
}

/** Under that build's spelling of each path, and without those in a condition that it has replaced. */
function editsIn(build: Build, edits: TextEdit[], old: string): TextEdit[] {
  return edits.flatMap(({ span, text }) => {
    const source = build.sourceOf(span.file);
    const written = source?.lines[span.line].slice(span.start, span.end);
    return source && written?.toUpperCase() === old.toUpperCase()
      ? { span: source.span(span.line, span), text }
      : [];
  });
}

function problemWith(name: string): string | undefined {
  const [token] = tokenize(name);
  const upper = name.toUpperCase();
  if (token?.text === name && (token.kind === 'register' || token.kind === 'pair'))
    return `${name} is a working register.`;
  if (!isName(name))
    return `"${name}" is not a name: use letters, digits and _, and do not start with a digit.`;
  if (isKeyword(name) || conditionCodes.has(upper) || unaryOperators.has(upper))
    return `${upper} is a word of the language.`;
  return undefined;
}

/** With a symbol, with a name that inactive code defines, or with a name of a macro in which it is used. */
function collides(build: Build, meaning: Meaning, name: string): boolean {
  const isNew = (other: string): boolean => other.toUpperCase() === name.toUpperCase();
  if (isLocalLabel(name) && meaning.definition) {
    const other = localLabelAt(build.sourceOf(meaning.definition.file)!, meaning.definition.line, name);
    return other !== undefined && !sameMeaning(other, meaning);
  }
  if (isNew(meaning.name))
    return build.program.symbols.some((each) => each.name === name && !sameMeaning(each, meaning));
  const symbol = findSymbol(build.program, name);
  if (symbol && !symbol.local) return true;

  const isDefinedIn = (source: Source): boolean =>
    linesWith(source, name).some(
      (line) => !source.macroAt(line) && isNew(source.parsed(line).label?.text ?? ''),
    );
  const capturesIn = (source: Source): boolean =>
    linesWith(source, meaning.name).some((line) => {
      const { parameters = [], locals = [] } = source.macroAt(line) ?? {};
      return (
        [...parameters, ...locals].some((each) => isNew(each.name)) &&
        occurrencesOn(source, line).some((each) => sameMeaning(each.meaning, meaning))
      );
    });
  return build.sources.some((source) => isDefinedIn(source) || capturesIn(source));
}
