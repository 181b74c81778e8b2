// Reads an instruction's operands as they are written, and says how each kind of operand may be written.
import { ALWAYS, conditionCodes, type OperandKind } from '../../../chip';
import { ExpressionReader, type Names } from '../symbols/expression';
import type { Line } from '../source/line';
import { Mistake, quoted, replaceWith } from '../syntax/mistake';
import { numberWithin } from '../symbols/bounds';
import { closestName } from '../symbols/suggestions';
import { newValue, type Value } from '../symbols/value';
import { joinTokens, type Range } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';

type Mode = 'direct' | 'immediate' | 'indirect' | 'bit' | 'indexed' | 'condition';

/** An operand as it is written, before a form is chosen. */
export interface Argument {
  mode: Mode;
  /** Of an indexed operand, the register in the brackets. */
  value: Value;
  /** The base or offset of an indexed operand. */
  offset?: Value;
  range: Range;
}

interface Demand {
  mode: Mode;
  takes: Value['kind'][];
}

/** How each kind of operand may be written. */
export const demands: Record<OperandKind, Demand> = {
  r: { mode: 'direct', takes: ['register'] },
  rr: { mode: 'direct', takes: ['pair'] },
  R: { mode: 'direct', takes: ['number', 'register'] },
  RR: { mode: 'direct', takes: ['number', 'pair'] },
  '@r': { mode: 'indirect', takes: ['register'] },
  '@rr': { mode: 'indirect', takes: ['pair'] },
  '@R': { mode: 'indirect', takes: ['number', 'register'] },
  '@RR': { mode: 'indirect', takes: ['number', 'pair'] },
  'r.b': { mode: 'bit', takes: ['register'] },
  'R.b': { mode: 'bit', takes: ['number', 'register'] },
  '#i': { mode: 'immediate', takes: ['number'] },
  '#w': { mode: 'immediate', takes: ['number'] },
  '#rp': { mode: 'immediate', takes: ['number'] },
  '#ia': { mode: 'immediate', takes: ['number'] },
  '#x[r]': { mode: 'indexed', takes: ['register'] },
  '#xs[rr]': { mode: 'indexed', takes: ['pair'] },
  '#xl[rr]': { mode: 'indexed', takes: ['pair'] },
  cc: { mode: 'condition', takes: ['number'] },
  ra: { mode: 'direct', takes: ['number'] },
  da: { mode: 'direct', takes: ['number'] },
  ma: { mode: 'direct', takes: ['number'] },
};

/** An unknown value is taken for a number, which most names are. */
export function meets({ mode, value }: Argument, demand: Demand): boolean {
  return mode === demand.mode && demand.takes.includes(value.kind === 'unknown' ? 'number' : value.kind);
}

export function isUnknown({ value, offset }: Argument): boolean {
  return value.kind === 'unknown' || offset?.kind === 'unknown';
}

export function readArguments(names: Names, line: Line): Argument[] {
  const { mnemonic, operands } = line;
  const isJump = mnemonic === 'JR' || mnemonic === 'JP';
  const written = operands.map((operand, index) =>
    isJump && index < operands.length - 1 ? readCondition(operand) : readArgument(names, line, operand),
  );
  if (isJump && operands.length === 1 && !(mnemonic === 'JP' && written[0].mode === 'indirect')) {
    const { start } = operands[0];
    written.unshift(condition(ALWAYS, { start, end: start }));
  }
  return written;
}

function readArgument(names: Names, line: Line, operand: ParsedOperand): Argument {
  const reader = new ExpressionReader(names, line, operand);
  const prefix = reader.take('#') ? 'immediate' : reader.take('@') ? 'indirect' : undefined;
  const value = reader.expression();
  if (prefix !== 'indirect' && reader.take('[')) {
    const index = reader.expression();
    reader.close(']');
    reader.end();
    numberWithin(value, undefined, operand);
    if (index.bit !== undefined) throw new Mistake('invalid-operands', operand, 'an index cannot be a bit');
    return { mode: 'indexed', value: index, range: operand, offset: value };
  }
  reader.end();
  if (!prefix && value.kind !== 'number') refuseParentheses(line, operand);
  if (prefix === 'immediate') numberWithin(value, undefined, operand);
  else if (prefix && value.bit !== undefined)
    throw new Mistake('invalid-operands', operand, 'a bit cannot be reached through a pointer');
  return { mode: prefix ?? (value.bit === undefined ? 'direct' : 'bit'), value, range: operand };
}

/** `(R1)` is the register itself, but whoever writes it outside a macro means what it points at. */
function refuseParentheses({ block }: Line, operand: ParsedOperand): void {
  const [open, register] = operand.tokens;
  if (block.expand || operand.tokens.length !== 3 || open.text !== '(' || register.kind === 'name') return;
  const text = `@${register.text}`;
  throw new Mistake('invalid-operands', operand, `a pointer is written ${text}`, {
    fix: replaceWith(operand, text),
  });
}

export function conditionOf({ tokens }: ParsedOperand): number | undefined {
  return tokens.length === 1 ? conditionCodes.get(tokens[0].text.toUpperCase()) : undefined;
}

function readCondition(operand: ParsedOperand): Argument {
  const code = conditionOf(operand);
  if (code !== undefined) return condition(code, operand);
  if (operand.tokens.length === 0) throw new Mistake('syntax', operand, 'a condition is missing');
  const text = joinTokens(operand.tokens);
  const closest = closestName(text, conditionCodes.keys());
  const message = `${quoted(text)} is not a condition; they are ${[...conditionCodes.keys()].join(', ')}`;
  throw new Mistake('invalid-operands', operand, message, {
    fix: closest ? replaceWith(operand, closest) : undefined,
  });
}

function condition(code: number, range: Range): Argument {
  return { mode: 'condition', value: newValue('number', code), range };
}
