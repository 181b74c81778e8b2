import { basename } from 'node:path';
import { findSymbol, isKeyword, tokenize, unaryOperators } from '../../toolchain/assembler';
import type { Span, TextEdit } from '../../toolchain/project';
import { conditionCodes } from '../../chip';
import {
  linesWith,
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

export interface Refusal {
  refusal: string;
}

export function prepareRename(
  source: Source,
  position: Position,
): { span: Span; definition: Span; meaning: Meaning } | Refusal {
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

/** In every program that has the defining file, inactive code and unused macros included. */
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

  const { file, line, start } = target.definition;
  const edits = new Map<string, TextEdit>();
  for (const build of new Set([source.build, ...workspace.buildsWith(file)])) {
    const home = build.sourceOf(file);
    const meaning = home && occurrenceAt(home, { line, column: start })?.meaning;
    if (!meaning) continue;
    if (collides(build, meaning, name)) return { refusal: `The name ${name} is taken.` };
    const own = occurrencesOf(build, meaning).map(({ span }) => ({ span, text: name }));
    if (!build.survives(own))
      return {
        refusal: `Renaming ${meaning.name} to ${name} would change what ${basename(build.main)} assembles to.`,
      };
    for (const edit of own)
      edits.set(`${edit.span.line}:${edit.span.start}:${workspace.files.key(edit.span.file)}`, edit);
  }
  return [...edits.values()];
}

function problemWith(name: string): string | undefined {
  const [token] = tokenize(name);
  const upper = name.toUpperCase();
  if (token?.text === name && (token.kind === 'register' || token.kind === 'pair'))
    return `${name} is a working register.`;
  if (token?.kind !== 'name' || token.text !== name)
    return `"${name}" is not a name: use letters, digits and _, and do not start with a digit.`;
  if (isKeyword(name) || conditionCodes.has(upper) || unaryOperators.has(upper))
    return `${upper} is a word of the language.`;
  return undefined;
}

/** With a symbol, with a name that inactive code defines, or with a name of a macro in which it is used. */
function collides(build: Build, meaning: Meaning, name: string): boolean {
  const isNew = (other: string): boolean => other.toUpperCase() === name.toUpperCase();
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
