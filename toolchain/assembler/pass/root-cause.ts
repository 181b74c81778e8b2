import { foreignLine } from '../dialects';
import { invalidToken } from '../syntax/token-mistakes';
import type { Line } from './line';
import type { Mistake } from './mistake';

/** After one of these, the rest of the line cannot be trusted to mean what it seems to. */
export function isMalformation({ code }: Mistake): boolean {
  return code === 'syntax' || code === 'unknown-operation' || code === 'foreign-dialect';
}

/** A line that makes no sense may be in another dialect, or hold a stray character that broke it up. */
export function rootCause(line: Line, mistake: Mistake): Mistake {
  if (
    mistake.code !== 'syntax' &&
    mistake.code !== 'unknown-operation' &&
    mistake.code !== 'invalid-operands'
  )
    return mistake;
  const stray = line.tokens.find(({ kind }) => kind === 'invalid');
  const isInFreeText = line.directive !== undefined && mistake.code === 'syntax';
  const isSecondMistake = mistake.code === 'unknown-operation' && stray?.start !== mistake.range.end;
  return foreignLine(line) ?? (stray && !isInFreeText && !isSecondMistake ? invalidToken(stray) : mistake);
}
