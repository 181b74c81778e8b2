import { relative } from 'node:path';
import { expect } from 'vitest';
import { assemble } from '../../toolchain/assembler';
import { toIntelHex } from '../../toolchain/image';
import type { Span } from '../../toolchain/project';
import { memoryFiles, pathOf } from '../../toolchain/assembler/testing';
import { sourceOf } from '../../toolchain/analysis/testing/fixture';
import { Workspace, type Extent } from '../workspace';

export { started } from '../../toolchain/analysis/testing/fixture';

type Texts = Record<string, string>;

/** Takes the marks out of a text: `$0` is the cursor, and `«` and `»` enclose a span that the test expects. */
export function unmarked(marked: string) {
  let position;
  const ranges = [];
  const lines = marked.split('\n').map((text, line) => {
    let [removed, start] = [0, 0];
    return text.replace(/\$0|«|»/g, (mark, index) => {
      const column = index - removed;
      removed += mark.length;
      if (mark === '$0') position = { line, column };
      else if (mark === '«') start = column;
      else ranges.push({ line, start, end: column });
      return '';
    });
  });
  return { text: lines.join('\n'), position, ranges };
}

/**
 * Opens the file that holds the cursor, or else the first. A string is main.sam8 in the one-line notation, where
 * ` | ` breaks a line. Files that are given by name are taken as they are.
 */
export function fixture(given: string | Texts, others: Texts = {}) {
  const marked = { ...(typeof given === 'string' ? { 'main.sam8': inLines(given) } : given), ...others };
  const files = Object.entries(marked).map(([name, text]) => ({
    name,
    path: pathOf(name),
    ...unmarked(text),
  }));
  const texts = Object.fromEntries(files.map(({ name, text }) => [name, text]));
  const { path, text, position = { line: 0, column: 0 } } = files.find((file) => file.position) ?? files[0];
  const workspace = new Workspace(memoryFiles(texts));
  workspace.folders = [pathOf('')];
  workspace.edit(path, text);
  const source = workspace.sourceOf(path)!;
  const marks = files.flatMap(({ path: file, ranges }) => ranges.map((range) => ({ file, ...range })));

  return {
    workspace,
    source,
    path,
    position,
    texts,
    everyLine: { first: 0, last: source.lines.length },
    textOf: ({ file, line, start, end }: Span) => texts[nameOf(file)].split('\n')[line].slice(start, end),
    /** Expects just the spans that are marked. */
    expectMarked: (spans: Span[]) => expect(spans.map(shown).sort()).toEqual(marks.map(shown).sort()),
    /** Every file's text after the edits. */
    edited: (edits: { span: Extent; text: string }[]) => applied(texts, edits),
  };
}

export const nameOf = (path: string) => relative(pathOf(''), path).replaceAll('\\', '/');

const shown = ({ file, line, start, end }: Span) => `${nameOf(file)}:${line}:${start}-${end}`;

/** A definition goes to the margin also where it holds a mark. */
function inLines(text: string) {
  return sourceOf(text).replace(/^ {2}(?=[\w$«»]+(:| (EQU|SET|RAM_DS|MACRO)\b))/gm, '');
}

function applied(texts: Texts, edits: { span: Extent; text: string }[]) {
  const result = { ...texts };
  for (const { span, text } of edits.toSorted(
    (a, b) => b.span.line - a.span.line || b.span.start - a.span.start,
  )) {
    const { file, line, start, lastLine = line, end } = span;
    const lines = (result[nameOf(file)] ?? '').split('\n');
    lines.splice(line, lastLine - line + 1, lines[line].slice(0, start) + text + lines[lastLine].slice(end));
    result[nameOf(file)] = lines.join('\n');
  }
  return result;
}

/** What main.sam8 assembles to, as a HEX file and the codes of its errors. */
export function outcomeOf(texts: Texts) {
  const { image, diagnostics } = assemble(pathOf('main.sam8'), memoryFiles(texts));
  return {
    hex: toIntelHex(image),
    errors: diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code),
  };
}
