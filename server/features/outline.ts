import { isLocalLabel, lineMapOf, type ProgramSymbol } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { valueOf } from '../explain/symbol';
import { bodyOf, type Extent, type Source, type Workspace } from '../workspace';

export type OutlineKind = 'routine' | 'label' | 'data' | 'constant' | 'variable' | 'macro';

export interface OutlineItem {
  name: string;
  kind: OutlineKind;
  detail: string;
  /** The name where it is defined. */
  span: Span;
  extent: Extent;
  children: OutlineItem[];
}

/** The labels and names inside a routine are its children. */
export function outline(source: Source): OutlineItem[] {
  const items = itemsOf(source);
  const top: OutlineItem[] = [];
  let inner: OutlineItem[] = [];
  for (const [index, item] of items.entries()) {
    if (inner.includes(item)) continue;
    if (item.kind === 'label') item.kind = 'routine';
    top.push(item);
    if (item.kind !== 'routine' && item.kind !== 'data') continue;

    let next = index + 1;
    while (next < items.length && !endsBlock(item, items[next])) next++;
    const lastLine = lastStatementLine(source, item.span.line, items[next]?.span.line ?? source.lines.length);
    item.extent = { ...item.extent, lastLine, end: source.lines[lastLine].length };
    item.children = inner = items.slice(index + 1, next).filter(({ span }) => span.line <= lastLine);
  }
  return top;
}

/** The symbols of every program in reach whose name has the letters of the query, in that order. */
export function workspaceSymbols(workspace: Workspace, query: string): OutlineItem[] {
  const letters = [...query.toUpperCase().replace(/\s/g, '')];
  const matches = ({ name }: OutlineItem): boolean =>
    [...name.toUpperCase()].reduce((found, letter) => found + Number(letter === letters[found]), 0) ===
    letters.length;
  const sources = workspace.allBuilds().flatMap(({ sources }) => sources);
  const once = new Map(sources.map((source) => [workspace.files.key(source.path), source]));
  return [...once.values()].flatMap(itemsOf).filter((item) => matches(item) && !isLocalLabel(item.name));
}

function itemsOf(source: Source): OutlineItem[] {
  const { build, program, path, lines } = source;
  const routines = new Set(build.flow.routines.map(({ entry }) => entry));
  const kindOf = ({ name, kind, value, isRegister, exported }: ProgramSymbol): OutlineKind => {
    if (kind === 'macro') return kind;
    if (kind !== 'label') return isRegister ? 'variable' : 'constant';
    if (isLocalLabel(name)) return 'label';
    if (lineMapOf(program).statementAt(value)?.kind === 'data') return 'data';
    return routines.has(value) || exported ? 'routine' : 'label';
  };
  // A label in a macro or a REPT has a symbol for each expansion.
  const isListed = (symbol: ProgramSymbol, { line, start }: Span): boolean =>
    !symbol.local ||
    (isLocalLabel(symbol.name) && !source.macroAt(line) && source.symbolAt(line, start) === symbol);
  return program.symbols
    .flatMap((symbol): OutlineItem | [] => {
      const span = symbol.definition;
      if (span?.file !== path || !isListed(symbol, span)) return [];
      const lastLine = (symbol.kind === 'macro' ? bodyOf(build, symbol)?.last : undefined) ?? span.line;
      const extent = { ...span, start: 0, lastLine, end: lines[lastLine].length };
      return { name: symbol.name, kind: kindOf(symbol), detail: valueOf(symbol), span, extent, children: [] };
    })
    .sort((a, b) => a.span.line - b.span.line || a.span.start - b.span.start);
}

function endsBlock(block: OutlineItem, { name, kind }: OutlineItem): boolean {
  if (kind === 'label') return block.kind === 'data' && !isLocalLabel(name);
  return kind === 'routine' || kind === 'data' || kind === 'macro';
}

function lastStatementLine(source: Source, first: number, next: number): number {
  const isPart = (line: number): boolean =>
    source.statementsFrom(line).some(({ kind }) => kind !== 'vector') &&
    source.parsed(line).directive?.name !== 'INCLUDE';
  let line = Math.max(first, next - 1);
  while (line > first && !isPart(line)) line--;
  return line;
}
