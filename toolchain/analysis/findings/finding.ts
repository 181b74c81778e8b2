import { lineOf, type Program, type Statement } from '../../assembler';
import type { Diagnostic, Fix, Span } from '../../project';
import type { Step } from '../flow/graph';
import { findingKinds, type FindingCode } from './kinds';

export interface Details {
  /** The operand to underline, instead of the whole instruction. */
  operand?: number;
  related?: { step: Step | undefined; message: string };
  fix?: Fix;
}

export function textOf(program: Program, span: Span): string {
  return lineOf(program, span).slice(span.start, span.end);
}

/** The outermost use of a macro that brought a statement in. */
export function macroUseOf(statement: Statement): Span | undefined {
  let use;
  for (let at = statement.parent; at; at = at.parent) if (at.kind === 'macro') use = at.span;
  return use;
}

export function placeOf(statement: Statement): Span {
  return macroUseOf(statement) ?? statement.span;
}

export function findingAt(span: Span, code: FindingCode, message: string): Diagnostic {
  return { code, severity: findingKinds[code].severity, message, span };
}

/** Code that is given as data gets no finding. What is wrong inside a macro is shown where the macro is used. */
export function finding(
  { statement }: Step,
  code: FindingCode,
  message: string,
  details: Details = {},
): Diagnostic[] {
  if (!statement) return [];
  const span = details.operand === undefined ? statement.span : statement.operands[details.operand].span;
  const use = macroUseOf(statement);
  const other = details.related?.step?.statement;
  const related = [
    ...(use ? [{ span, message: 'in this line of the macro', isInMacro: true }] : []),
    ...(other && details.related ? [{ span: placeOf(other), message: details.related.message }] : []),
  ];
  return [
    {
      ...findingAt(use ?? span, code, message),
      ...(related.length > 0 && { related }),
      ...(details.fix && { fixes: [details.fix] }),
    },
  ];
}

export function listed(items: Iterable<string>): string {
  return new Intl.ListFormat('en-GB').format(items);
}

/** What ends a message that rests on something which no source confirms. */
export function assuming(assumption: string | undefined): string {
  return assumption ? ` (assumed: ${assumption})` : '';
}
