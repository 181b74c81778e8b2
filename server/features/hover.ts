import type { ParsedOperand, Range, Statement, Token } from '../../toolchain/assembler';
import { hasErrors, type Span } from '../../toolchain/project';
import { hex } from '../../chip';
import { costOf, describeCycles } from '../explain/cost';
import { inAllBases } from '../explain/fields';
import { describeCondition, describeDirective, describeInstruction } from '../explain/instruction';
import { describeLowAddress, explainData } from '../explain/low-memory';
import { code, count, facts, paragraphs, sections, title } from '../explain/markdown';
import { describeAlias, describeBit, describeReach, describeWorking } from '../explain/operand';
import { describeField, describeRegister, fieldAt } from '../explain/register';
import { describeSymbol, registerOf } from '../explain/symbol';
import { explainValue } from '../explain/values';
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

const MOST_BYTES = 8;

export function hover(source: Source, position: Position): Hover | undefined {
  const { line, column } = position;
  if (line > source.code.last) return undefined;
  const { label, operation, operands } = source.parsed(line);
  const operand = foundAt(operands, column, (range) => range);
  const token = foundAt(operand?.tokens ?? [label ?? [], operation ?? []].flat(), column, (range) => range);
  const occurrence = occurrenceAt(source, position);
  const meaning = occurrence?.span.start === token?.start ? occurrence?.meaning : undefined;
  const at = (range: Range | undefined, markdown: string | undefined): Hover | undefined =>
    range && markdown ? { span: source.span(line, range), markdown } : undefined;

  if (operand) return at(token ?? operand, onOperand(source, line, operand, token, meaning));
  if (token && token === operation) return at(token, onOperation(source, line, meaning));
  return at(token, meaning && sections(onName(source, meaning), describeAlias(source.build, meaning.symbol)));
}

function onOperation(source: Source, line: number, meaning: Meaning | undefined): string {
  const { mnemonic, directive } = source.parsed(line);
  if (meaning)
    return sections(onName(source, meaning), !source.macroAt(line) && describeExpansion(source, line));
  const statements = source.statementsOn(line);
  const form = agreed(statements, ({ instruction }) => instruction?.form);
  return sections(
    mnemonic ? describeInstruction(mnemonic, form) : directive && describeDirective(directive),
    describePlacement(source, statements),
    agreed(statements, (statement) => explainData(source.build, statement)?.details),
  );
}

function onOperand(
  source: Source,
  line: number,
  operand: ParsedOperand,
  token: Token | undefined,
  meaning: Meaning | undefined,
): string | undefined {
  const { build } = source;
  const parsed = source.parsed(line);
  if (takesText(parsed)) return undefined;
  const condition = operand === parsed.operands[0] && !meaning ? conditionOn(parsed) : undefined;
  if (condition !== undefined) return describeCondition(condition);

  const explain = (
    describe: (statement: Statement, index: number) => string | undefined,
  ): string | undefined =>
    agreed(source.statementsOn(line), (statement) => {
      const index = statement.operands.findLastIndex(({ span }) => touches(span, operand.start));
      return index < 0 ? undefined : describe(statement, index);
    });
  const dot = operand.tokens.find(({ text }) => text === '.');
  const isBit = dot !== undefined && token !== undefined && token.start >= dot.start;
  const isWorking =
    token?.kind === 'register' || token?.kind === 'pair' || meaning?.symbol?.kind.startsWith('working');
  const isOrigin =
    parsed.directive?.name === 'ORG' && operand.tokens.length === 1 && token?.kind === 'number';

  const about = [
    meaning && onName(source, meaning),
    isBit && explain((statement, index) => describeBit(build, statement, index)),
    isWorking && explain((statement, index) => describeWorking(build, statement, index)),
    !isBit && explain((statement, index) => describeReach(build, statement, index, meaning?.symbol)),
    isOrigin && describeLowAddress(build, token.value),
    explain((statement, index) => {
      const isValue = index === statement.operands.length - 1 && (index > 0 || !meaning);
      return (explainData(build, statement, index) ?? (isValue ? explainValue(build, statement) : undefined))
        ?.details;
    }),
  ];
  return sections(...about) || (token && describeLiteral(token));
}

function onName({ build }: Source, { name, symbol, parameterOf }: Meaning): string {
  if (!symbol)
    return title(name, parameterOf ? `parameter of ${parameterOf.name}` : 'local to each expansion');
  const register = registerOf(build, symbol);
  const field = register && symbol.bit !== undefined ? fieldAt(register, symbol.bit) : undefined;
  if (symbol.kind === 'control-register') {
    return register
      ? describeRegister(register)
      : title(name, 'a register of the S3F80J9, and this program is for another chip');
  }
  return sections(
    describeSymbol(build, symbol),
    register && (field ? describeField(register, field) : describeRegister(register)),
  );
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
  const { kind, address, size } = first;
  const bytes = [...program.image.bytes.subarray(address, address + Math.min(size, MOST_BYTES))];
  const digits = bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
  return paragraphs(
    facts(
      `${statements.length > 1 ? `First of ${statements.length} expansions` : 'This line'}: ${hex(address, 4)}`,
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
    `This line: ${hex(statements[0].address, 4)}`,
    count(cost.bytes, 'byte'),
    cost.cycles > 0 && describeCycles(cost),
  );
}
