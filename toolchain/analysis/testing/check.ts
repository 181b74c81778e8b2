import { expect } from 'vitest';
import { findProblems, type FindingCode } from '../findings';
import type { Program } from '../../assembler';
import type { Diagnostic, TextEdit } from '../../project';
import { analyseFlow } from '../flow';
import { assembleClean, assembleFixture, sourceOf } from './fixture';

export { started } from './fixture';

export function problemsOf(program: Program): Diagnostic[] {
  return findProblems(program, analyseFlow(program), 8e6);
}

export function findingsIn(
  text: string,
  code: FindingCode,
  otherFiles?: Record<string, string>,
): Diagnostic[] {
  return problemsOf(assembleFixture(text, otherFiles)).filter((found) => found.code === code);
}

/** Expects `code` on just the lines marked `;!`. */
export function check(code: FindingCode, text: string, otherFiles?: Record<string, string>): void {
  const lines = sourceOf(text).split('\n');
  const found = findingsIn(text, code, otherFiles).map(({ span }) => span.line);
  const marked = lines.flatMap((line, index) => (line.includes(';!') ? index : []));
  const show = (numbers: number[]) =>
    numbers.toSorted((a, b) => a - b).map((line) => `${line}: ${lines[line]}`);
  expect(show(found)).toEqual(show(marked));
}

export function applyEdits(source: string, edits: TextEdit[]): string {
  const lines = source.split('\n');
  for (const { span, text } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    lines[span.line] = lines[span.line].slice(0, span.start) + text + lines[span.line].slice(span.end);
  }
  return lines.join('\n');
}

/** The source after the fix of the first finding of `code`, which must leave none of that code. */
export function fixedSource(code: FindingCode, source: string): string | undefined {
  const edits = problemsOf(assembleClean(source)).find((found) => found.code === code)!.fixes?.[0].edits;
  if (!edits) return undefined;
  const result = applyEdits(source, edits);
  expect(problemsOf(assembleClean(result)).filter((found) => found.code === code)).toEqual([]);
  return result;
}

/** As `fixedSource`, in the one-line notation. */
export function fixed(code: FindingCode, text: string): string | undefined {
  return fixedSource(code, sourceOf(text))
    ?.split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' | ');
}
