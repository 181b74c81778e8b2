// From source text to values: what the debug hover evaluates, and what stands beside the code.
import { lineMapOf, parseLine, tokenize, type Range, type Statement } from '../../toolchain/assembler';
import { formatOperand, hex, isWorkingEscape, sameLocation, type Operand } from '../../chip';
import { ExpressionError } from '../errors';
import { evaluate, type Evaluation } from '../expressions/evaluate';
import { formatValue } from '../expressions/format';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';

export interface SourceLine {
  file: string;
  line: number;
}

/** `text` is the line as the editor has it, and `built` the same line in the build, if it is there. */
export function expressionAt(
  target: Target,
  text: string,
  column: number,
  built?: SourceLine,
): (Range & { expression: string }) | undefined {
  const covers = ({ start, end }: Range): boolean => start <= column && column <= end;
  const statement = built && instructionOn(target, built);
  const index = statement?.operands.findIndex(({ span }) => span.start < span.end && covers(span)) ?? -1;
  if (statement && index >= 0) {
    const { start, end } = statement.operands[index].span;
    const expression = operandExpression(
      target,
      text.slice(start, end),
      statement.instruction!.operands[index],
    );
    return expression === undefined ? undefined : { start, end, expression };
  }
  const { label, operands } = parseLine(text);
  const words = tokenize(text).filter(({ start }) => start === label?.start || start >= operands[0]?.start);
  return [...operands, ...words]
    .filter(covers)
    .map(({ start, end }) => ({ start, end, expression: text.slice(start, end) }))
    .find(({ expression }) => tryEvaluate(expression, target));
}

/** `R0 = 05H, ticks = 0A5H` for the registers that a line's instruction uses. */
export function inlineValues(target: Target, at: SourceLine): string {
  const statement = instructionOn(target, at);
  const text = target.program.files.find(({ path }) => path === at.file)?.lines[at.line] ?? '';
  const values = statement?.instruction?.operands.flatMap((operand, index) => {
    const { start, end } = statement.operands[index].span;
    const written = text.slice(start, end);
    const expression = operandExpression(target, written, operand);
    const subject = expression === undefined ? undefined : tryEvaluate(expression, target)?.subject;
    return subject && subject.kind !== 'number' ? `${written} = ${formatValue(subject, target, 'x')}` : [];
  });
  return [...new Set(values)].join(', ');
}

/** A line of a macro has many, and then only the expansion that is running tells what its operands are. */
function instructionOn({ program, machine }: Target, { file, line }: SourceLine): Statement | undefined {
  const lines = lineMapOf(program);
  const written = lines
    .statementsAt(file, line)
    .filter(({ span, instruction }) => instruction && span.file === file && span.line === line);
  if (written.length === 1) return written[0];
  const running = lines.statementAt(machine.pc);
  return written.find(({ parent }) => parent === running?.parent);
}

/** The text as written where it means the same as an expression, which `30H` and `ticks+1` do not. */
function operandExpression(target: Target, written: string, operand: Operand): string | undefined {
  const exact = exactExpression(operand);
  if (exact === undefined) return undefined;
  const [asWritten, asBuilt] = [tryEvaluate(written, target), evaluate(exact, target)];
  const isBankedName = /^[\w.?$]+$/.test(written) && isBanked(asWritten) && isBanked(asBuilt);
  return asWritten && (isBankedName || isSame(asWritten, asBuilt)) ? written : exact;
}

function exactExpression(operand: Operand): string | undefined {
  const { kind, value } = operand;
  if (kind === 'cc') return undefined;
  if (kind === 'ma') return `code[${hex(value, 4)}]`;
  if (!kind.includes('R') || kind === '@R' || isWorkingEscape(value)) return formatOperand(operand);
  if (kind === 'RR') return `reg[${hex(value)}..${hex(value + 1)}]`;
  if (kind === '@RR') return `code[reg[${hex(value)}] << 8 | reg[${hex(value + 1)}]]`;
  return formatOperand(operand, { register: (address) => `reg[${hex(address)}]` });
}

/** A control register's name means that register, whichever bank is selected at this moment. */
function isBanked(evaluation: Evaluation | undefined): boolean {
  return evaluation !== undefined && locationsOf(evaluation.subject)[0]?.space.startsWith('bank');
}

function isSame(a: Evaluation, b: Evaluation): boolean {
  const [first, second] = [locationsOf(a.subject), locationsOf(b.subject)];
  if (first.length === 0 && second.length === 0) return a.value === b.value;
  return (
    first.length === second.length && first.every((location, index) => sameLocation(location, second[index]))
  );
}

function tryEvaluate(text: string, target: Target): Evaluation | undefined {
  try {
    return evaluate(text, target);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
