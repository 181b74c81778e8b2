import { expect } from 'vitest';
import { assembleText, MAIN } from '.';

/** Lines are written apart by ` | `, which no test needs as an operator with spaces around it. */
export const lines = (source) => source.replaceAll(' | ', '\n');

/** The bytes, in address order, of a program that must have no diagnostics. */
export function bytesOf(source, otherFiles?, options?) {
  const { image, diagnostics } = assembleText(lines(source), otherFiles, options);
  expect(diagnostics).toEqual([]);
  const bytes = [...image.bytes.filter((_, address) => image.used[address])];
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** Expects exactly one diagnostic, with this code and message, on what stands «between guillemets». */
export function expectOnly(marked, code, message = '', otherFiles?, options?) {
  const before = lines(marked).split('«')[0].split('\n');
  const start = before.at(-1).length;
  const span = {
    file: MAIN,
    line: before.length - 1,
    start,
    end: start + marked.indexOf('»') - marked.indexOf('«') - 1,
  };
  const { diagnostics } = assembleText(lines(marked).replace(/[«»]/g, ''), otherFiles, options);
  expect(diagnostics).toMatchObject([{ code, span, message: expect.stringContaining(message) }]);
  return diagnostics[0];
}

/** The source after a fix of its first diagnostic. */
export function fixed(source, choice = 0) {
  const texts = lines(source).split('\n');
  for (const { span, text } of assembleText(lines(source)).diagnostics[0].fixes[choice].edits.toSorted(
    (a, b) => b.span.start - a.span.start,
  )) {
    texts[span.line] = texts[span.line].slice(0, span.start) + text + texts[span.line].slice(span.end);
  }
  return texts.join('\n').replaceAll('\n', ' | ');
}

export function codesOf(source, otherFiles?, options?) {
  return assembleText(lines(source), otherFiles, options).diagnostics.map(({ code }) => code);
}
