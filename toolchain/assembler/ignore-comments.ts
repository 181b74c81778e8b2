import type { Diagnostic, TextEdit } from '../project/diagnostic';
import { lineOf } from './line-map';
import type { Program } from './program';
import { tokenize } from './syntax/lexer';

const MARK = 'sam8-ignore';
/** Every code has a hyphen, which tells the list from a reason written after it. */
const directive = new RegExp(`\\b${MARK}(?![\\w-])((?:[\\s,:]+[a-z\\d]+(?:-[a-z\\d]+)+)*)`, 'i');

function commentOf(line: string): { text: string; start: number } | undefined {
  return tokenize(line).find(({ kind }) => kind === 'comment');
}

function silences(line: string, code: string): boolean {
  const codes = directive.test(line) ? directive.exec(commentOf(line)?.text ?? '')?.[1] : undefined;
  if (codes === undefined) return false;
  const listed = codes.toLowerCase().split(/[\s,:]+/);
  return codes === '' || listed.includes(code);
}

/** Whether a comment on its line, or on its line in a macro's body, silences a diagnostic. Errors always stay. */
export function isSilenced(program: Program, { code, severity, span, related = [] }: Diagnostic): boolean {
  const inMacros = related.filter(({ isInMacro }) => isInMacro);
  const spans = [span, ...inMacros.map((each) => each.span)];
  return severity !== 'error' && spans.some((each) => silences(lineOf(program, each), code));
}

/** Adds the comment that silences a diagnostic to its line, or adds its code to the comment that is there. */
export function silencingEdit(program: Program, { code, span }: Pick<Diagnostic, 'code' | 'span'>): TextEdit {
  const line = lineOf(program, span);
  const comment = commentOf(line);
  const present = comment && directive.exec(comment.text);
  const at = present ? comment.start + present.index + present[0].length : line.trimEnd().length;
  return { span: { ...span, start: at, end: at }, text: present ? `, ${code}` : ` ; ${MARK} ${code}` };
}
