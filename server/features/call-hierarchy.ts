import { chainOf, lineMapOf, type Statement } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { hex } from '../../chip';
import { placeOf } from '../../toolchain/analysis/findings/finding';
import type { Routine } from '../../toolchain/analysis';
import { occurrenceAt, samePlace, type Build, type Position, type Source } from '../workspace';
import { describeRoutine } from './code-lens';

export interface RoutineItem {
  name: string;
  detail: string;
  /** Its label, or else its first instruction. */
  span: Span;
}

export interface Call {
  /** The routine at the other end. */
  routine: RoutineItem;
  /** In the file of the caller. */
  spans: Span[];
}

export function prepareCalls(source: Source, position: Position): RoutineItem | undefined {
  const routine = routineAt(source, position);
  return routine && itemOf(source.build, routine);
}

export function incomingCalls(source: Source, position: Position): Call[] {
  const entry = routineAt(source, position)?.entry;
  return source.build.flow.routines.flatMap((caller) => {
    const statements = caller.calls
      .filter(({ target }) => target === entry)
      .map(({ statement }) => statement);
    const routine = statements.length > 0 ? itemOf(source.build, caller) : undefined;
    return routine ? { routine, spans: sites(statements, routine.span.file) } : [];
  });
}

export function outgoingCalls(source: Source, position: Position): Call[] {
  const { build } = source;
  const caller = routineAt(source, position);
  const file = caller && itemOf(build, caller)?.span.file;
  if (!caller || !file) return [];
  return [...new Set(caller.calls.map(({ target }) => target))].flatMap((entry) => {
    const callee = build.flow.routines.find((each) => each.entry === entry);
    const routine = callee && itemOf(build, callee);
    const statements = caller.calls
      .filter(({ target }) => target === entry)
      .map(({ statement }) => statement);
    return routine ? { routine, spans: sites(statements, file) } : [];
  });
}

/** The routine that the name under the cursor stands for, or that starts on the line. */
function routineAt(source: Source, position: Position): Routine | undefined {
  const symbol = occurrenceAt(source, position)?.meaning.symbol;
  const entry = symbol?.kind === 'label' ? symbol.value : source.statementsFrom(position.line)[0]?.address;
  return source.build.flow.routines.find((routine) => routine.entry === entry);
}

function itemOf(build: Build, routine: Routine): RoutineItem | undefined {
  const { symbol, entry } = routine;
  const first = lineMapOf(build.program).statementAt(entry);
  const span = symbol?.definition ?? (first && placeOf(first));
  return span && { name: symbol?.name ?? hex(entry, 4), detail: describeRoutine(build, routine), span };
}

/** A call in a macro is shown where the macro is used. */
function sites(statements: Statement[], file: string): Span[] {
  const spans = statements.flatMap(
    (statement) => [placeOf(statement), ...chainOf(statement)].find((span) => span.file === file) ?? [],
  );
  return spans.filter((span, index) => spans.findIndex((other) => samePlace(span, other)) === index);
}
