import { ALWAYS, conditions } from './conditions';
import type { Instruction, Operand } from './encoding';
import { isWorkingEscape } from './locations';

/** Without a leading zero or an H, for grids and files. */
export function hexDigits(value: number, count = 2): string {
  return value.toString(16).toUpperCase().padStart(count, '0');
}

/** A number as the source writes it: `0A5H`, `0100H`. */
export function hex(value: number, digits = 2): string {
  const text = hexDigits(Math.abs(value), digits);
  return `${value < 0 ? '-' : ''}${text[0] > '9' ? '0' : ''}${text}H`;
}

export function binary(value: number, digits = 8): string {
  return `${value.toString(2).padStart(digits, '0')}B`;
}

/** Names to print in place of numbers. */
export interface Names {
  register?(address: number): string | undefined;
  code?(address: number): string | undefined;
}

export function formatOperand({ kind, value, bit, offset }: Operand, names: Names = {}): string {
  const register = (prefix: string): string =>
    isWorkingEscape(value) ? prefix + (value & 15) : (names.register?.(value) ?? hex(value));
  // prettier-ignore
  switch (kind) {
    case 'r': return `R${value}`;
    case 'rr': return `RR${value}`;
    case '@r': return `@R${value}`;
    case '@rr': return `@RR${value}`;
    case 'r.b': return `R${value}.${bit}`;
    case 'R': return register('R');
    case 'RR': return register('RR');
    case '@R': return `@${register('R')}`;
    case '@RR': return `@${register('RR')}`;
    case 'R.b': return `${register('R')}.${bit}`;
    case '#i': case '#rp': case '#ia': return `#${hex(value)}`;
    case '#w': return `#${hex(value, 4)}`;
    case '#x[r]': return `#${hex(offset)}[R${value}]`;
    case '#xs[rr]': return `#${hex(offset)}[RR${value}]`;
    case '#xl[rr]': return `#${names.code?.(offset) ?? hex(offset, 4)}[RR${value}]`;
    case 'cc': return conditions[value].names[0];
    case 'ra': case 'da': case 'ma': return names.code?.(value) ?? hex(value, 4);
  }
}

export function formatOperands({ operands }: Instruction, names?: Names): string {
  return operands
    .filter(({ kind, value }) => kind !== 'cc' || value !== ALWAYS)
    .map((operand) => formatOperand(operand, names))
    .join(',');
}

export function formatInstruction(instruction: Instruction, names?: Names): string {
  return `${instruction.form.mnemonic} ${formatOperands(instruction, names)}`.trimEnd();
}
