import type { Statement } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { cyclesOf } from '../explain/cost';
import { explainData } from '../explain/low-memory';
import { count, facts } from '../explain/markdown';
import { pointersSetBy, usesOf } from '../explain/register-use';
import type { Settings } from '../settings';
import { agreed, holds, numbersOf, type Build, type Lines, type Source } from '../workspace';

export interface InlayHint {
  /** The whole line. The hint goes at its end, so that it moves no comment. */
  span: Span;
  text: string;
}

interface Words {
  summary?: string;
  timing?: string;
}

/** How far apart the lines that set up one peripheral are taken to be. */
const NEARBY = 4;

export function inlayHints(source: Source, lines: Lines, wanted: Settings['inlayHints']): InlayHint[] {
  const around = numbersOf(
    source.clamp({ first: Math.max(lines.first - NEARBY, 0), last: lines.last + NEARBY }),
  );
  const words = new Map(around.map((line) => [line, wanted.values ? wordsOn(source, line) : {}]));

  /** A time is given once, by the control register's line or else by the last of the data's. */
  const isTimedNearby = (line: number, { summary, timing }: Words): boolean =>
    !summary &&
    numbersOf({ first: line - NEARBY, last: line + NEARBY }).some((other) => {
      const theirs = words.get(other);
      return theirs && theirs.timing === timing && (theirs.summary || other > line);
    });

  return [...words].flatMap(([line, own]) => {
    if (!holds(lines, line) || source.statementsFrom(line).length === 0) return [];
    const written = source.lines[line];
    const text = facts(
      wanted.cycles && cyclesHint(source, line),
      ...[isTimedNearby(line, own) ? undefined : own.timing, own.summary].filter(
        (each) => !isSaid(each, written),
      ),
    );
    return text ? { span: source.span(line, { start: 0, end: written.length }), text } : [];
  });
}

/** Whether a line has these very words, as in its comment. */
function isSaid(text: string | undefined, line: string): boolean {
  const wordsOf = (each = ''): string =>
    ` ${each
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ')} `;
  return wordsOf(line).includes(wordsOf(text));
}

function wordsOn(source: Source, line: number): Words {
  const all = new Map(
    source.statementsOn(line).map((statement) => [statement, wordsOf(source.build, statement)]),
  );
  const common = (part: keyof Words): string | undefined =>
    agreed([...all.keys()], (each) => all.get(each)![part]);
  return { summary: common('summary'), timing: common('timing') };
}

function wordsOf(build: Build, statement: Statement): Words {
  const { instruction } = statement;
  if (!instruction) return { summary: explainData(build, statement)?.summary };
  const index = Math.max(
    instruction.operands.findIndex(({ kind }) => kind.endsWith('.b')),
    0,
  );
  const register = build.flow.registerReached(statement, index);
  if (!register) return { summary: pointersSetBy(instruction) };
  const uses = usesOf(build, statement, index, register);
  const summary = facts(...uses.map((use) => use.summary));
  const isNamed = statement.operands[index].symbol?.controlRegister === register;
  return {
    summary: isNamed || !summary ? summary : `${register.name}: ${summary}`,
    timing: uses.at(0)?.timing,
  };
}

/** A use of a macro counts each of its instructions once. */
function cyclesHint(source: Source, line: number): string | undefined {
  const isUse = !source.parsed(line).mnemonic && !source.parsed(line).directive && !source.macroAt(line);
  const cycles = isUse
    ? cyclesOf(source.statementsFrom(line))
    : agreed(source.statementsOn(line), ({ instruction }) => instruction?.form.cycles);
  return cycles ? count(cycles, 'cycle') : undefined;
}
