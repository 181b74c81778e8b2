// From a line of source to the values that it uses, for hovers and for the text beside the code.
import { lineMapOf, parseLine, tokenize, type Range, type Statement } from '../../toolchain/assembler';
import {
  conditions,
  fieldMask,
  Flag,
  formatOperand,
  hex,
  isWorkingEscape,
  sameLocation,
  UPPER_START,
  type ControlRegister,
  type Instruction,
  type Operand,
} from '../../chip';
import { ExpressionError } from '../errors';
import { evaluate, type Evaluation } from '../expressions/evaluate';
import { formatValue } from '../expressions/format';
import { locationsText } from '../expressions/spaces';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';
import { describeMiss } from './hover';
import { registerOf } from './rows';

export interface SourceLine {
  file: string;
  line: number;
}

/** A place in the editor. `text` is the line as the editor has it, and `built` that line in the build, if it is there. */
export interface Cursor {
  text: string;
  column: number;
  built?: SourceLine;
}

type Found = Range & { expression: string };

/** What one operand holds. */
interface OperandValue {
  text: string;
  /** Whether the line itself shows that, as it loads this very constant. */
  isPlain: boolean;
}

/** The operand under the cursor as a whole, or else the name. */
export function expressionAt(target: Target, { text, column, built }: Cursor): Found | undefined {
  const statement = built && instructionOn(target, built);
  const index =
    statement?.operands.findIndex(({ span }) => span.start < span.end && covers(span, column)) ?? -1;
  if (!statement || index < 0)
    return wordsAt(text, column).find(({ expression }) => tryEvaluate(expression, target));
  const { start, end } = statement.operands[index].span;
  const expression = operandExpression(target, text.slice(start, end), statement.instruction!, index);
  return expression === undefined ? undefined : { start, end, expression };
}

/** `ticks = 0A5H = 165` for the variable, working register or pointer under the cursor. */
export function valueAt(target: Target, cursor: Cursor): string | undefined {
  for (const found of [expressionAt(target, cursor) ?? [], wordsAt(cursor.text, cursor.column)].flat()) {
    const evaluation = tryEvaluate(found.expression, target);
    if (!evaluation || evaluation.subject.kind === 'number') continue;
    const { subject, value } = evaluation;
    const written = cursor.text.slice(found.start, found.end);
    const isPointed = /^(R\d+|RR\d+|@.*|.*\])$/i.test(written);
    // A control register's description has its value already.
    if (registerOf(subject, target) && !isPointed) return undefined;
    const decimal = subject.kind === 'cell' && value > 9 ? ` = ${value}` : '';
    const place = isPointed ? `, at ${locationsText(locationsOf(subject)).join(' and ')}` : '';
    const isSet = locationsOf(subject).some((each) => target.machine.isInitialised(each));
    return `${written} = ${formatValue(subject, target, 'x')}${decimal}${place}${isSet ? '' : ', never written'}`;
  }
  return undefined;
}

/** `R0 = 05H, ticks = 0A5H` for the registers and flags that a line's instruction uses. */
export function valuesOn(target: Target, at: SourceLine): string {
  return [...new Set([...flagsOn(target, at), ...operandsOn(target, at).map(({ text }) => text)])].join(', ');
}

/** The text beside each of these lines. If terse, a value stands only on its last line, unless that line shows it. */
export function inlineValues(target: Target, lines: readonly SourceLine[], isTerse: boolean): string[] {
  const seen = new Set<string>();
  const textOf = (at: SourceLine): string => {
    if (!isTerse) seen.clear();
    const fresh = operandsOn(target, at).filter(({ text }) => !seen.has(text) && seen.add(text));
    const flags = isTerse && isNext(target, at) ? flagsOn(target, at) : [];
    return [...flags, ...fresh.flatMap(({ text, isPlain }) => (isTerse && isPlain ? [] : text))].join(', ');
  };
  return lines.toReversed().map(textOf).reverse();
}

/** Whether the CPU stands at this line. */
export function isNext(target: Target, at: SourceLine): boolean {
  return instructionOn(target, at)?.address === target.machine.pc;
}

function operandsOn(target: Target, at: SourceLine): OperandValue[] {
  const { instruction, operands = [] } = instructionOn(target, at) ?? {};
  const line = target.program.files.find(({ path }) => path === at.file)?.lines[at.line] ?? '';
  return (instruction?.operands ?? []).flatMap((operand, index) => {
    const written = line.slice(operands[index].span.start, operands[index].span.end);
    const expression = operandExpression(target, written, instruction!, index);
    const evaluation = expression === undefined ? undefined : tryEvaluate(expression, target);
    if (!evaluation || evaluation.subject.kind === 'number') return [];
    const named = operands[index].symbol?.controlRegister;
    const miss = named?.address === operand.value && isNext(target, at) && describeMiss(named, target);
    if (miss) return { text: `⚠ ${miss}`, isPlain: false };
    const loaded = index === 0 ? constantLoaded(instruction!) : undefined;
    const isPlain =
      loaded !== undefined &&
      ((loaded ^ evaluation.value) & ~strobesOf(registerOf(evaluation.subject, target))) === 0;
    return { text: `${written} = ${formatValue(evaluation.subject, target, 'x')}`, isPlain };
  });
}

function constantLoaded({ form: { mnemonic }, operands: [, source] }: Instruction): number | undefined {
  if (mnemonic === 'CLR') return 0;
  return ['LD', 'LDW'].includes(mnemonic) && ['#i', '#w'].includes(source.kind) ? source.value : undefined;
}

/** They read 0 whatever was written, as a timer's clear bit does. */
function strobesOf(register: ControlRegister | undefined): number {
  const fields = register?.fields.filter(({ access }) => access === 'strobe') ?? [];
  return fields.reduce((mask, field) => mask | fieldMask(field), 0);
}

/** Those that decide a conditional jump. */
function flagsOn(target: Target, at: SourceLine): string[] {
  const condition = instructionOn(target, at)?.instruction?.operands.find(({ kind }) => kind === 'cc');
  const names = (condition && conditions[condition.value].test.match(/[CZSV]/g)) ?? [];
  const flags = target.machine.peek(target.program.device.core.FLAGS.location);
  return names.map((name) => `${name} = ${flags & Flag[name as keyof typeof Flag] ? 1 : 0}`);
}

/** The operand and the word at a column, as they are written. */
function wordsAt(text: string, column: number): Found[] {
  const { label, operands } = parseLine(text);
  const words = tokenize(text).filter(({ start }) => start === label?.start || start >= operands[0]?.start);
  return [...operands, ...words]
    .filter((range) => covers(range, column))
    .map(({ start, end }) => ({ start, end, expression: text.slice(start, end) }));
}

function covers({ start, end }: Range, column: number): boolean {
  return start <= column && column <= end;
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
function operandExpression(
  target: Target,
  written: string,
  { form, operands }: Instruction,
  index: number,
): string | undefined {
  const { source, destination } = target.machine.pages;
  const exact = exactExpression(
    operands[index],
    index === 0 && form.mnemonic !== 'PUSH' ? destination : source,
  );
  if (exact === undefined) return undefined;
  const [asWritten, asBuilt] = [tryEvaluate(written, target), evaluate(exact, target)];
  const isBankedName = /^[\w.?$]+$/.test(written) && isBanked(asWritten) && isBanked(asBuilt);
  return asWritten && (isBankedName || isSame(asWritten, asBuilt)) ? written : exact;
}

function exactExpression(operand: Operand, page: number): string | undefined {
  const { kind, value } = operand;
  if (kind === 'cc') return undefined;
  if (kind === 'ma') return `code[${hex(value, 4)}]`;
  if (!kind.includes('R') || kind === '@R' || isWorkingEscape(value)) return formatOperand(operand);
  const paged = (address: number): string => hex(address < UPPER_START ? (page << 8) | address : address);
  if (kind === 'RR') return `reg[${paged(value)}..${paged(value + 1)}]`;
  if (kind === '@RR') return `code[reg[${paged(value)}] << 8 | reg[${paged(value + 1)}]]`;
  return formatOperand(operand, { register: (address) => `reg[${paged(address)}]` });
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
