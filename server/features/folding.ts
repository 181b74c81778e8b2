import { numbersOf, type Lines, type Source } from '../workspace';
import { outline } from './outline';

export interface Fold extends Lines {
  kind?: 'comment' | 'region';
}

/** Routines, tables, macros, conditional branches, phases, runs of comments, and what `; region` and `; endregion` mark. */
export function folds(source: Source): Fold[] {
  const labelled = outline(source)
    .filter(({ kind }) => kind !== 'macro')
    .map(({ extent }) => ({ first: extent.line, last: extent.lastLine ?? extent.line }));
  return [...labelled, ...blocks(source), ...phases(source), ...comments(source)]
    .filter(({ first, last }) => last > first)
    .sort((a, b) => a.first - b.first);
}

/** The line that closes a block stays in sight. */
function blocks(source: Source): Fold[] {
  const open: number[] = [];
  return numbersOf(source.code).flatMap((line) => {
    const part = source.parsed(line).directive?.block;
    const first = part && part !== 'if' && part !== 'body' ? open.pop() : undefined;
    if (part && !part.startsWith('end')) open.push(line);
    return first === undefined ? [] : { first, last: line - 1 };
  });
}

/** Phases do not nest, and need not lie within a block. */
function phases(source: Source): Fold[] {
  const marks = numbersOf(source.code).filter((line) =>
    source.parsed(line).directive?.name.endsWith('PHASE'),
  );
  return marks
    .slice(1)
    .map((next, index) => ({ first: marks[index], last: next - 1 }))
    .filter(({ first }) => source.parsed(first).directive!.name === 'PHASE');
}

function comments({ lines }: Source): Fold[] {
  const found: Fold[] = [];
  const regions: number[] = [];
  for (const [line, text] of lines.entries()) {
    const [comment, marker] = /^\s*;\s*(?:#?(region|endregion)\b)?/.exec(text) ?? [];
    const run = found.at(-1);
    if (marker === 'region') regions.push(line);
    else if (marker) found.push({ first: regions.pop() ?? line, last: line, kind: 'region' });
    else if (comment && run?.kind === 'comment' && run.last === line - 1) run.last = line;
    else if (comment) found.push({ first: line, last: line, kind: 'comment' });
  }
  return found;
}
