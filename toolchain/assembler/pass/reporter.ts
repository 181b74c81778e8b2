import type { Diagnostic, Fix, Note, Span } from '../../project/diagnostic';
import { assemblerDiagnostics } from '../../project/assembler-codes';
import { LimitExceeded, limits } from '../limits';
import type { Expansion } from '../program';
import type { Range } from '../syntax/lexer';
import type { Line } from '../source/line';
import { quoted, type Mistake, type Replacement } from '../syntax/mistake';

/** Where something was read: a line, or the statement that it became. */
export interface Place {
  span: Span;
  expansion: Expansion | undefined;
  order: number;
}

const MOST_NOTES = 10;

/** Turns mistakes into diagnostics, one for each, however often their line is expanded. */
export class Reporter {
  errorCount = 0;
  private readonly reports: { diagnostic: Diagnostic; order: number }[] = [];
  private readonly placesReported = new Set<string>();
  private readonly inMacroBodies = new Map<string, Diagnostic>();
  private foreignDialectIsCertain = false;

  get count(): number {
    return this.reports.length;
  }

  report(line: Line, mistake: Mistake): Diagnostic | undefined {
    const { range, extras } = mistake;
    const place = { span: line.span(range), expansion: line.block.expansion, order: line.order };
    const diagnostic = this.reportAt(place, mistake, holdsArgument(line, range));
    const fixes = [...fixesFor(line, [extras.fix ?? []].flat()), ...(extras.fixes ?? [])];
    if (diagnostic && fixes.length > 0) diagnostic.fixes = fixes;
    this.foreignDialectIsCertain ||= extras.explainsAll === true;
    return diagnostic;
  }

  /** A mistake in a macro is shown where the macro is used, with a note at the line of its body. */
  reportAt(place: Place, { code, message, extras }: Mistake, isOfThisUse = true): Diagnostic | undefined {
    const { severity } = assemblerDiagnostics[code];
    if (severity !== 'error' && this.reports.length >= limits.warnings) return undefined;
    const { span, notes } = throughMacros(place);
    const key = `${code} ${keyOf(span)} ${keyOf(place.span)}`;
    if (this.placesReported.has(key)) return undefined;
    this.placesReported.add(key);

    const related = [...notes, ...(extras.related ?? [])];
    const diagnostic: Diagnostic = { code, severity, message, span, ...(related.length > 0 && { related }) };
    if (extras.fixes?.length) diagnostic.fixes = extras.fixes;
    // A warning stays one for each use, as a comment may silence just one of them.
    if (notes.length > 0 && !isOfThisUse && severity === 'error') {
      const bodyKey = `${keyOf(place.span)} ${message}`;
      const first = this.inMacroBodies.get(bodyKey);
      if (first) return void addNote(first, span, 'the same happens in this use');
      this.inMacroBodies.set(bodyKey, diagnostic);
    }
    if (severity === 'error' && ++this.errorCount > limits.errors)
      throw new LimitExceeded(limits.errors, 'errors');
    this.reports.push({ diagnostic, order: place.order });
    return diagnostic;
  }

  /** At the outermost macro use or repeat, as that is what multiplies the lines. */
  reportLimit(line: Line, { message }: LimitExceeded): void {
    const outermost = line.block.chain().findLast((block) => block.expand)?.expansion;
    const span = line.span(line.statementRange);
    const diagnostic: Diagnostic = { code: 'limit-exceeded', severity: 'error', message, span };
    if (outermost) {
      diagnostic.span = outermost.span;
      addNote(diagnostic, span, 'the limit was reached here');
    }
    this.reports.push({ diagnostic, order: Number.MAX_SAFE_INTEGER });
  }

  clear(): void {
    this.reports.length = 0;
    this.errorCount = 0;
  }

  /** In source order. A program in another dialect gets that one message. */
  diagnostics(): Diagnostic[] {
    const all = this.reports
      .toSorted((a, b) => a.order - b.order || a.diagnostic.span.start - b.diagnostic.span.start)
      .map(({ diagnostic }) => diagnostic);
    const foreign = all.filter(({ code }) => code === 'foreign-dialect');
    return foreign.length > 1 || this.foreignDialectIsCertain ? foreign.slice(0, 1) : all;
  }
}

export function addNote(diagnostic: Diagnostic, span: Span, message: string): void {
  const related = (diagnostic.related ??= []);
  const isNew = (other: Span): boolean => keyOf(other) !== keyOf(span);
  if (related.length < MOST_NOTES && isNew(diagnostic.span) && related.every((note) => isNew(note.span))) {
    related.push({ span, message });
  }
}

export function keyOf({ file, line, start }: Span): string {
  return `${line}:${start}:${file}`;
}

function throughMacros(place: Place): { span: Span; notes: Note[] } {
  let { span } = place;
  const notes = [];
  for (let expansion = place.expansion; expansion; expansion = expansion.parent) {
    if (expansion.kind !== 'macro') continue;
    if (notes.length < MOST_NOTES / 2)
      notes.push({ span, message: `in the body of macro ${quoted(expansion.name)}`, isInMacro: true });
    span = expansion.span;
  }
  return { span, notes };
}

function holdsArgument({ block, tokens }: Line, { start, end }: Range): boolean {
  return (
    !!block.expand &&
    tokens.some((token) => token.origin !== undefined && token.end > start && token.start < end)
  );
}

/** A change to a macro's body would affect its other uses, so one is offered only where no argument takes part. */
function fixesFor(line: Line, replacements: Replacement[]): Fix[] {
  if (holdsArgument(line, line.statementRange)) return [];
  return replacements.map(({ title, range, text }) => ({ title, edits: [{ span: line.span(range), text }] }));
}
