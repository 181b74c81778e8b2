import type { Span } from '../../toolchain/project';
import { mnemonics } from '../../chip';
import {
  isDefinition,
  occurrenceAt,
  occurrencesIn,
  occurrencesOf,
  touches,
  type Occurrence,
  type Position,
  type Source,
} from '../workspace';

export interface Link {
  span: Span;
  path: string;
}

export function links({ program, path: file }: Source): Link[] {
  return program.includes.flatMap(({ span, path }) => (path && span.file === file ? { span, path } : []));
}

/** Of a name, or the top of an included file. */
export function definition(source: Source, position: Position): Span | undefined {
  const link = links(source).find(
    ({ span }) => span.line === position.line && touches(span, position.column),
  );
  return link
    ? { file: link.path, line: 0, start: 0, end: 0 }
    : occurrenceAt(source, position)?.meaning.definition;
}

export function references(source: Source, position: Position, withDefinition: boolean): Span[] {
  const meaning = occurrenceAt(source, position)?.meaning;
  const all = meaning ? occurrencesOf(source.build, meaning) : [];
  return all.filter((each) => withDefinition || !isDefinition(each)).map(({ span }) => span);
}

export function highlights(source: Source, position: Position): { span: Span; isWrite: boolean }[] {
  const meaning = occurrenceAt(source, position)?.meaning;
  return (meaning ? occurrencesIn(source, meaning) : []).map((each) => ({
    span: each.span,
    isWrite: isWrite(source, each),
  }));
}

/** It is given its value there, or names the register that an instruction changes. */
function isWrite(source: Source, occurrence: Occurrence): boolean {
  const { line, start } = occurrence.span;
  const { label, mnemonic, operands } = source.parsed(line);
  const isDestination =
    mnemonic !== undefined && mnemonics[mnemonic].access !== 'read' && operands[0]?.start === start;
  return isDestination || label?.start === start || isDefinition(occurrence);
}
