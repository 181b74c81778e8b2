import type { ProgramSymbol } from '../../assembler';
import type { Diagnostic, Span } from '../../project';
import { SYSTEM_START, type Device } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { findingAt, placeOf } from './finding';

function keyOf({ file, line, start }: Span): string {
  return `${line}:${start}:${file}`;
}

/** A line stands for many statements or symbols where it is a macro use, or is expanded or included more than once. */
function placesOfNoOther<T>(
  idle: T[],
  all: readonly T[],
  place: (each: T) => Span | undefined,
): Map<string, T> {
  const places = new Map(
    idle.flatMap((each) => [place(each) ?? []].flat().map((span) => [keyOf(span), each] as const)),
  );
  const lines = new Set(idle.map((each) => place(each)?.line));
  const isIdle = new Set(idle);
  for (const each of places.size > 0 ? all : []) {
    const span = place(each);
    if (span && lines.has(span.line) && !isIdle.has(each)) places.delete(keyOf(span));
  }
  return places;
}

export function findUnreachableCode(analysis: Analysis): Diagnostic[] {
  const dead = analysis.code.steps
    .filter((step) => !analysis.isReachable(step))
    .flatMap(({ statement }) => statement ?? []);
  return [...placesOfNoOther(dead, analysis.program.statements, placeOf).values()].map((statement) =>
    findingAt(placeOf(statement), 'unreachable-code', 'nothing leads here from reset or from a vector'),
  );
}

export function findUnusedSymbols(analysis: Analysis): Diagnostic[] {
  const { program, reset, handlers } = analysis;
  if (!analysis.isWhole) return [];
  const entries = new Set([reset?.entry.address, ...handlers.map(({ entry }) => entry.address)]);
  const registerFiles = new Set(
    program.symbols
      .filter((symbol) => namesRegister(symbol, program.device))
      .map(({ definition }) => definition?.file),
  );
  registerFiles.delete(program.files[0]?.path);
  const inactiveWords = new Set(
    program.inactive.flatMap(({ file, first, last }) => {
      const lines = program.files.find(({ path }) => path === file)?.lines.slice(first, last + 1);
      return lines?.join('\n').toUpperCase().match(/\w+/g) ?? [];
    }),
  );

  const unused = program.symbols.filter(
    ({ kind, name, value, definition, references, exported }) =>
      definition !== undefined &&
      references.length === 0 &&
      !exported &&
      !(kind === 'label' ? entries.has(value) : registerFiles.has(definition.file)) &&
      !inactiveWords.has(name.toUpperCase()),
  );
  return [...placesOfNoOther(unused, program.symbols, ({ definition }) => definition).values()].flatMap(
    ({ name, definition }) =>
      definition ? findingAt(definition, 'unused-symbol', `${name} is never used`) : [],
  );
}

/** A file that defines the chip's registers is meant to list more than a program needs. */
function namesRegister({ kind, name, value }: ProgramSymbol, { registers }: Device): boolean {
  return kind !== 'label' && value >= SYSTEM_START && registers.named(name.toUpperCase()) !== undefined;
}
