import { lineOf, findSymbol, type Program } from '../../assembler';
import type { Fix, Span, TextEdit } from '../../project';
import { cpuRegisters, hex, type ControlRegister } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Step } from '../flow/graph';
import { macroUseOf, textOf } from './finding';

/** A mnemonic, and its operands if it has any. */
export type Line = readonly [mnemonic: string, operands?: string];

/** There is no fix unless every one of its edits can be made. */
export function fixOf(title: string, ...edits: (TextEdit | undefined)[]): Fix | undefined {
  return edits.every((edit) => edit !== undefined) ? { title, edits } : undefined;
}

/** A macro's body is left alone, as its other uses may be right. */
function editableSpan({ statement }: Step): Span | undefined {
  return statement && !macroUseOf(statement) ? statement.span : undefined;
}

export function indentOf(program: Program, span: Span): string {
  return lineOf(program, span).slice(0, span.start).replace(/[^\t]/g, ' ');
}

/** Writes a line in the case of the instruction at `span`, with its operands in the same column. */
export function styled(program: Program, span: Span, [mnemonic, operands]: Line): string {
  const [, word, gap] = /^(\S*)(\s*)/.exec(textOf(program, span))!;
  const cased = word === word.toLowerCase() ? mnemonic.toLowerCase() : mnemonic;
  if (!operands) return cased;
  return (
    (/^ {2,}$/.test(gap) ? `${cased} `.padEnd(word.length + gap.length) : cased + (gap || ' ')) + operands
  );
}

/** The new lines take the instruction's label, so that jumps to it run them too. */
export function insertBefore(program: Program, step: Step, lines: readonly Line[]): TextEdit | undefined {
  const span = editableSpan(step);
  if (!span) return undefined;
  const text = lines.map((line) => `${styled(program, span, line)}\n${indentOf(program, span)}`).join('');
  return { span: { ...span, end: span.start }, text };
}

export function insertAfter(program: Program, step: Step, lines: readonly Line[]): TextEdit | undefined {
  const span = editableSpan(step);
  if (!span) return undefined;
  const end = lineOf(program, span).length;
  const text = lines.map((line) => `\n${indentOf(program, span)}${styled(program, span, line)}`).join('');
  return { span: { ...span, start: end, end }, text };
}

export function replaceInstruction(program: Program, step: Step, line: Line): TextEdit | undefined {
  const span = editableSpan(step);
  return span && { span, text: styled(program, span, line) };
}

/** Its label and its comment stay. */
export function removeInstruction(program: Program, step: Step): TextEdit | undefined {
  const span = editableSpan(step);
  return (
    span && {
      span: { ...span, start: lineOf(program, span).slice(0, span.start).trimEnd().length },
      text: '',
    }
  );
}

export function replaceOperand(step: Step, operand: number, text: string): TextEdit | undefined {
  return editableSpan(step) && step.statement && { span: step.statement.operands[operand].span, text };
}

/** The register's name, or its address where the program has taken the name for something else. */
export function spelling(program: Program, register: ControlRegister): string {
  return findSymbol(program, register.name)?.controlRegister === register
    ? register.name
    : hex(register.address);
}

/** Puts a write to a register before `step`, which finds the bank as it was. */
export function insertWrite(
  analysis: Analysis,
  step: Step,
  mnemonic: 'LD' | 'AND',
  register: ControlRegister,
  value: number,
): TextEdit | undefined {
  const { program } = analysis;
  const write: Line = [mnemonic, `${spelling(program, register)},#${hex(value)}`];
  const bank = analysis.bankAt(step);
  if (register.bank === undefined || bank === register.bank) return insertBefore(program, step, [write]);
  const select: Line = [`SB${register.bank}`];
  if (bank !== undefined) return insertBefore(program, step, [select, write, [`SB${bank}`]]);
  return insertBefore(program, step, [onFlags(program, 'PUSH'), select, write, onFlags(program, 'POP')]);
}

export function onFlags(program: Program, mnemonic: 'PUSH' | 'POP'): Line {
  return [mnemonic, spelling(program, cpuRegisters.FLAGS)];
}
