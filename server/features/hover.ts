import type { ParsedOperand, Range, Statement, Token } from '../../toolchain/assembler';
import { hasErrors, type Diagnostic, type Span } from '../../toolchain/project';
import { hex } from '../../chip';
import { costOf, describeCycles } from '../explain/cost';
import { describeCondition, describeDirective, describeInstruction } from '../explain/instruction';
import { describeLowAddress, explainData } from '../explain/low-memory';
import { code, count, escape, facts, HOVER, lines, sections, title } from '../explain/markdown';
import {
  describeAll,
  describeBit,
  describeNamed,
  describeValue,
  describeWorking,
  liveMarks,
  registersWithAddress,
  type OperandSite,
} from '../explain/operand';
import { describeField, fieldAt, Sign } from '../explain/register';
import { isDescribed, pointersSetBy } from '../explain/register-use';
import { describeSymbol, inAllBases, summarizeSymbol } from '../explain/symbol';
import type { LiveValues } from '../../toolchain/live-values';
import {
  agreed,
  conditionOn,
  foundAt,
  occurrenceAt,
  takesText,
  touches,
  type Meaning,
  type Position,
  type Source,
} from '../workspace';

export interface Hover {
  span: Span;
  markdown: string;
}

/** What is under the cursor. */
interface Spot {
  source: Source;
  line: number;
  token?: Token;
  meaning?: Meaning;
  live?: LiveValues;
  room: number;
}

const MOST_BYTES = 8;

/** An editor puts a diagnostic above our text in the same box, and its actions below. */
const DIAGNOSTIC_LINES = 5;

/** With `live`, it also tells what the paused chip holds. */
export function hover(
  source: Source,
  position: Position,
  live?: LiveValues,
  diagnostics: readonly Diagnostic[] = [],
): Hover | undefined {
  const { line, column } = position;
  if (line > source.code.last) return undefined;
  const { label, operation, operands } = source.parsed(line);
  const operand = foundAt(operands, column, (range) => range);
  const token = foundAt(operand?.tokens ?? [label ?? [], operation ?? []].flat(), column, (range) => range);
  const occurrence = occurrenceAt(source, position);
  const meaning = occurrence?.span.start === token?.start ? occurrence?.meaning : undefined;
  const isFlagged = diagnostics.some(
    ({ span }) => span.file === source.path && span.line === line && touches(span, column),
  );
  const spot = { source, line, token, meaning, live, room: HOVER.lines - (isFlagged ? DIAGNOSTIC_LINES : 0) };
  const at = (range: Range | undefined, markdown: string | undefined): Hover | undefined =>
    range && markdown ? { span: source.span(line, range), markdown } : undefined;

  if (operand) return at(token ?? operand, onOperand(spot, operand));
  if (token && token === operation) return at(token, onOperation(spot));
  return at(token, onRegisterName(spot, true) || withNow(live?.operand, onName(spot)));
}

function onOperation(spot: Spot): string {
  const { source, line, meaning, live } = spot;
  const { mnemonic, directive } = source.parsed(line);
  if (meaning) return sections(!source.macroAt(line) && describeExpansion(source, line), onName(spot));
  const statements = source.statementsOn(line);
  const form = agreed(statements, ({ instruction }) => instruction?.form);
  return sections(
    lines(describePlacement(source, statements), now(live?.line)),
    mnemonic
      ? describeInstruction(source.program.device, mnemonic, form)
      : directive && describeDirective(directive),
    agreed(statements, (statement) => explainData(source.build, statement)?.details),
  );
}

function onOperand(spot: Spot, operand: ParsedOperand): string | undefined {
  const { source, line, token, meaning, live, room } = spot;
  const { build } = source;
  const parsed = source.parsed(line);
  if (takesText(parsed)) return undefined;
  const condition = operand === parsed.operands[0] && !meaning ? conditionOn(parsed) : undefined;
  if (condition !== undefined) return withNow(live?.line, describeCondition(condition));

  const explain = (describe: (site: OperandSite) => string | undefined): string | undefined =>
    agreed(source.statementsOn(line), (statement) => {
      const index = statement.operands.findLastIndex(({ span }) => touches(span, operand.start));
      return index < 0 ? undefined : describe({ build, statement, index, live, room });
    });
  const dot = operand.tokens.find(({ text }) => text === '.');
  const bit = dot && token && token.start >= dot.start && explain(describeBit);
  if (bit) return sections(onName(spot), bit);

  const isWorking =
    token?.kind === 'register' || token?.kind === 'pair' || meaning?.symbol?.kind.startsWith('working');
  const working = isWorking && explain(describeWorking);
  const lead = [...leadOf(spot), working, now(live?.operand)].filter((each) => typeof each === 'string');
  const ofRegister = explain(
    (site) => describeNamed(site, lead) || (site.index > 0 ? describeValue(site, lead) : undefined),
  );
  if (ofRegister) return ofRegister;

  const isOrigin =
    parsed.directive?.name === 'ORG' && operand.tokens.length === 1 && token?.kind === 'number';
  const about = sections(
    onName(spot),
    working,
    isOrigin && describeLowAddress(build, token.value),
    explain(({ statement, index }) => explainData(build, statement, index)?.details),
    explain(({ statement: { instruction } }) => instruction && pointersSetBy(instruction)),
  );
  return (
    onRegisterName(spot) || withNow(live?.operand ?? live?.line, about || (token && describeLiteral(token)))
  );
}

/** A name of a control register or of one of its bits. Where it is defined, a number used as a register counts too. */
function onRegisterName(spot: Spot, isDefinition = false): string | undefined {
  const { source, meaning, live, room } = spot;
  const site = { build: source.build, live, room };
  if (!meaning?.symbol) return undefined;
  const { kind, value, bit, isRegister, controlRegister } = meaning.symbol;
  const field =
    controlRegister &&
    bit !== undefined &&
    isDescribed(site.build, controlRegister) &&
    fieldAt(controlRegister, bit);
  if (field)
    return sections(onName(spot), describeField(controlRegister, field, liveMarks(site, controlRegister)));
  const byAddress =
    isDefinition && kind === 'number' && isRegister ? registersWithAddress(site.build, value) : [];
  const cards = (controlRegister ? [controlRegister] : byAddress).map((register) => ({ register }));
  return describeAll(site, cards, { lead: leadOf(spot) });
}

/** What the name stands for, above a register's fields. A register's own name needs no such line. */
function leadOf({ source, meaning }: Spot): string[] {
  const symbol = meaning?.symbol;
  const isOwn = symbol?.controlRegister?.name === symbol?.name.toUpperCase();
  return symbol && !isOwn ? [summarizeSymbol(source.build, symbol)] : [];
}

function onName({ source, meaning }: Spot): string | undefined {
  if (!meaning) return undefined;
  const { name, symbol, parameterOf } = meaning;
  if (symbol) return describeSymbol(source.build, symbol);
  return title(name, parameterOf ? `parameter of ${parameterOf.name}` : 'local to each expansion');
}

function now(values: string | undefined): string | undefined {
  return values ? `**${Sign.now}** Now ${escape(values)}` : undefined;
}

function withNow(values: string | undefined, description: string | undefined): string {
  return sections(now(values), description);
}

function describeLiteral({ kind, text, value }: Token): string | undefined {
  if (kind === 'register' || kind === 'pair')
    return title(text, kind === 'pair' ? 'working register pair' : 'working register');
  return Number.isNaN(value) ? undefined : inAllBases(value);
}

/** The address, bytes and cycles of the line itself. */
function describePlacement({ build, program }: Source, statements: readonly Statement[]): string | undefined {
  const [first] = statements;
  if (!first || (first.kind === 'instruction' && !first.instruction)) return undefined;
  const { kind, address, storedAt = address, size } = first;
  const bytes = [...program.image.bytes.subarray(storedAt, storedAt + Math.min(size, MOST_BYTES))];
  const digits = bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
  return lines(
    facts(
      `**${Sign.line}** ${statements.length > 1 ? `First of ${statements.length} expansions` : 'This line'}: ${hex(address, 4)}`,
      kind !== 'reserve' && code(size > MOST_BYTES ? `${digits} …` : digits),
      count(size, 'byte'),
      kind === 'instruction' && describeCycles(costOf(build, [first])),
    ),
    hasErrors(program) && 'Addresses may move once the errors are fixed.',
  );
}

function describeExpansion(source: Source, line: number): string | undefined {
  const statements = source.statementsFrom(line);
  if (statements.length === 0) return undefined;
  const cost = costOf(source.build, statements);
  return facts(
    `**${Sign.line}** This line: ${hex(statements[0].address, 4)}`,
    count(cost.bytes, 'byte'),
    cost.cycles > 0 && describeCycles(cost),
  );
}
