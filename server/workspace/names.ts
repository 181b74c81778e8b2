import {
  conditionOf,
  findSymbol,
  isLocalLabel,
  unaryOperators,
  type ParsedLine,
  type ProgramSymbol,
  type Token,
} from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import type { Build, Source } from './build';
import type { MacroBody, MacroName } from './macros';
import { foundAt, numbersOf, samePlace, type Lines, type Position } from './places';

/** What a name stands for. A macro's parameter has no symbol, nor has a label of a macro that is never used. */
export interface Meaning {
  name: string;
  definition?: Span;
  symbol?: ProgramSymbol;
  parameterOf?: MacroBody;
}

export interface Occurrence {
  span: Span;
  meaning: Meaning;
}

/** Whether the words after the directive are a file name or a message, and so no names. */
export function takesText({ directive }: ParsedLine): boolean {
  return directive?.takesText === true;
}

export function conditionOn({ mnemonic, operands }: ParsedLine): number | undefined {
  return (mnemonic === 'JR' || mnemonic === 'JP') && operands.length > 1
    ? conditionOf(operands[0])
    : undefined;
}

/** Names in lines that the assembler skipped or could not read are looked up by their spelling. */
export function occurrencesOn(source: Source, line: number): Occurrence[] {
  if (line > source.code.last) return [];
  const parsed = source.parsed(line);
  const found: Occurrence[] = [];
  const add = (token: Token | undefined): void => {
    const meaning = token && meaningOf(source, line, parsed, token);
    if (meaning) found.push({ span: source.span(line, token), meaning });
  };
  add(parsed.label);
  add(parsed.operation);
  for (const { tokens } of parsed.operands) tokens.forEach(add);
  return found;
}

export function occurrenceAt(source: Source, { line, column }: Position): Occurrence | undefined {
  return foundAt(occurrencesOn(source, line), column, ({ span }) => span);
}

/** In source order. */
export function occurrencesIn(source: Source, meaning: Meaning): Occurrence[] {
  return linesWith(source, meaning.name)
    .flatMap((line) => occurrencesOn(source, line))
    .filter((each) => sameMeaning(each.meaning, meaning));
}

export function occurrencesOf({ sources }: Build, meaning: Meaning): Occurrence[] {
  return sources.flatMap((source) => occurrencesIn(source, meaning));
}

/** The lines that may hold the name, in any case. */
export function linesWith(source: Source, name: string): number[] {
  const upper = name.toUpperCase();
  return numbersOf(source.code).filter((line) => source.lines[line].toUpperCase().includes(upper));
}

export function isDefinition({ span, meaning: { definition } }: Occurrence): boolean {
  return definition !== undefined && samePlace(span, definition);
}

export function sameMeaning(a: Meaning, b: Meaning): boolean {
  if (a.definition && b.definition) return samePlace(a.definition, b.definition);
  return a.definition === b.definition && a.name === b.name;
}

function meaningOf(source: Source, line: number, parsed: ParsedLine, token: Token): Meaning | undefined {
  if (token.kind !== 'name' && token.kind !== 'register' && token.kind !== 'pair') return undefined;
  const macro = source.macroAt(line);
  const parameter = macro?.parameters.find(({ name }) => name === token.text);
  if (parameter) return { ...parameter, parameterOf: macro };
  const recorded = source.symbolAt(line, token.start);
  if (recorded) return meaningOfSymbol(recorded);
  if (!mayBeName(parsed, token)) return undefined;

  const inAnyCase = ({ name }: MacroName): boolean => name.toUpperCase() === token.text.toUpperCase();
  const isOperation = token === parsed.operation;
  const symbol = isOperation ? source.build.findMacro(token.text) : findSymbol(source.program, token.text);
  const inOtherCase = symbol?.name === token.text ? undefined : macro?.parameters.find(inAnyCase);
  if (inOtherCase) return { ...inOtherCase, parameterOf: macro };
  const local = isOperation ? undefined : macro?.locals.find(inAnyCase);
  if (local) return local;
  if (isLocalLabel(token.text)) return localLabelAt(source, line, token.text);
  // An argument that the macro did not take for a name is text that it pastes into one.
  const isPasted =
    !macro && token !== parsed.label && source.statementsFrom(line).length > source.statementsOn(line).length;
  return symbol && !symbol.local && !isPasted ? meaningOfSymbol(symbol) : undefined;
}

/** The lines between the ordinary labels above and below, in which a local label is known. */
function labelScopeAt(source: Source, line: number): Lines {
  const startsScope = (at: number): boolean => {
    const { label, directive } = source.parsed(at);
    // A label in lines that are left out parts only such lines.
    const counts = label && !directive?.names && (!source.isInactive(at) || source.isInactive(line));
    return !!counts && !isLocalLabel(label.text) && source.macroAt(at) === source.macroAt(line);
  };
  let [first, last] = [line, line];
  while (first > 0 && !startsScope(first)) first--;
  while (last < source.code.last && !startsScope(last + 1)) last++;
  return { first, last };
}

/** The local labels that a line can name. */
export function localLabelsAt(source: Source, line: number): Meaning[] {
  return numbersOf(labelScopeAt(source, line)).flatMap((at) => {
    const { label } = source.parsed(at);
    if (!label || !isLocalLabel(label.text) || source.macroAt(at) !== source.macroAt(line)) return [];
    return { name: label.text, definition: source.span(at, label), symbol: source.symbolAt(at, label.start) };
  });
}

export function localLabelAt(source: Source, line: number, name: string): Meaning | undefined {
  return localLabelsAt(source, line).find((each) => each.name.toUpperCase() === name.toUpperCase());
}

function meaningOfSymbol(symbol: ProgramSymbol): Meaning {
  return { name: symbol.name, definition: symbol.definition, symbol };
}

function mayBeName(parsed: ParsedLine, token: Token): boolean {
  if (token.kind !== 'name' || unaryOperators.has(token.text.toUpperCase())) return false;
  if (token === parsed.label) return true;
  if (token === parsed.operation) return !parsed.mnemonic && !parsed.directive;
  return !takesText(parsed) && !(conditionOn(parsed) !== undefined && token === parsed.operands[0].tokens[0]);
}
