import type { ProgramSymbol } from '../../toolchain/assembler';
import { hasErrors, type Span } from '../../toolchain/project';
import { binary, hex } from '../../chip';
import type { Build, Source } from '../workspace';
import { codeBlock, count, escape, facts, HOVER, lines, paragraphs, title } from './markdown';

const MOST_COMMENT_LINES = 30;

/** A symbol's value and its comment. */
export function describeSymbol(build: Build, symbol: ProgramSymbol): string {
  const { name, kind, definition } = symbol;
  const source = definition && build.sourceOf(definition.file);
  if (!source) return paragraphs(title(name, valueOf(symbol)), 'Defined by the project file.');
  const { directive, label, operation, operands } = source.parsed(definition.line);
  const statement = source.lines[definition.line].slice(
    (label ?? operation)?.start,
    (operands.at(-1) ?? operation)?.end,
  );
  return paragraphs(
    title(
      name,
      kind === 'label' && symbol.local && source.macroAt(definition.line)
        ? 'label, local to each expansion'
        : valueOf(symbol),
    ),
    directive?.names && codeBlock(statement.replace(/\s{2,}|\t/g, ' ')),
    directive?.name === 'SET' && 'This is the value of its last SET.',
    lines(...commentOf(source, definition).map(escape)),
    kind === 'label' && hasErrors(build.program) && 'The address may move once the errors are fixed.',
  );
}

/** The same in one line, to stand above a register's fields, with as much of the comment beside it as fits. */
export function summarizeSymbol(build: Build, symbol: ProgramSymbol): string {
  const { name, definition } = symbol;
  const comment = [
    ...((definition && build.sourceOf(definition.file)?.parsed(definition.line).comment?.text) ?? '')
      .replace(/^;+/, '')
      .trim(),
  ];
  const room = Math.max(HOVER.columns - name.length - valueOf(symbol).length - 10, 20);
  return facts(
    title(name, valueOf(symbol)),
    escape(comment.slice(0, room).join('') + (comment.length > room ? '…' : '')),
  );
}

export function inAllBases(value: number): string {
  const digits = value > 0xff ? 4 : 2;
  return value < 0 || value > 0xffff
    ? `${hex(value)} = ${value}`
    : `${hex(value, digits)} = ${value} = ${binary(value, digits * 4)}`;
}

/** What kind of thing it is, and its value, in one line. */
export function valueOf({ kind, value, bit, size, isRegister, hasValue }: ProgramSymbol): string {
  const ofBit = bit === undefined ? '' : `bit ${bit} of `;
  if (kind === 'macro') return 'macro';
  if (!hasValue) return 'no value, because of an error';
  if (kind === 'label') return `label at ${hex(value, 4)}`;
  if (kind === 'variable') return facts(`variable at ${hex(value)}`, count(size, 'byte'));
  if (kind === 'working-register') return `${ofBit}working register R${value}`;
  if (kind === 'working-pair') return `working register pair RR${value}`;
  return isRegister ? `${ofBit}register ${size === 2 ? 'pair ' : ''}${hex(value)}` : inAllBases(value);
}

/** The comment lines just above a definition, then the comment beside it with the lines that continue it. */
function commentOf(source: Source, { line }: Span): string[] {
  const alone = (at: number): boolean => at >= 0 && /^\s*;/.test(source.lines[at] ?? '');
  const columnOf = (at: number): number => source.parsed(at).comment?.start ?? -1;
  const continues = (at: number): boolean =>
    at > 0 && alone(at) && columnOf(at) > 0 && columnOf(at - 1) > 0 && columnOf(at) >= columnOf(at - 1);

  let first = line;
  while (alone(first - 1) && line - first < MOST_COMMENT_LINES) first--;
  // Those that continue the comment beside the line before belong to that line.
  if (!alone(first - 1)) while (first < line && continues(first)) first++;
  let last = line;
  while (continues(last + 1) && last - line < MOST_COMMENT_LINES) last++;

  return source.lines
    .slice(first, last + 1)
    .map(
      (_, index) =>
        source
          .parsed(first + index)
          .comment?.text.replace(/^;+/, '')
          .trim() ?? '',
    )
    .filter((text) => /[\p{L}\p{N}]/u.test(text));
}
