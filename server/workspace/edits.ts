import type { TextEdit } from '../../toolchain/project';

/** The edits are all of one file, and do not overlap. */
export function applyEdits(lines: readonly string[], edits: readonly TextEdit[]): string[] {
  const edited = [...lines];
  for (const { span, text } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    edited[span.line] = edited[span.line].slice(0, span.start) + text + edited[span.line].slice(span.end);
  }
  return edited;
}
