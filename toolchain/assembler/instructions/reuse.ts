// Spares an unchanged instruction from being read and given a form again, where its names mean what they meant. One
// label may have moved, as each keystroke moves all those below it.
import { encode, type Core, type Operand } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import type { Pass } from '../pass/pass';
import type { ProgramSymbol, Statement } from '../program';
import type { Line } from '../source/line';
import type { Encoded } from '../source/line-cache';
import type { Names } from '../symbols/expression';
import type { SymbolTable } from '../symbols/symbol-table';
import { sameValue, type Value } from '../symbols/value';
import type { Token } from '../syntax/lexer';
import { bytesOutOfReach, noteUse } from './fields';

/** The names that a line reads, with their values. */
export class NamesRead implements Names {
  readonly all: { token: Token; value: Value }[] = [];

  constructor(private readonly names: Names) {}

  valueOf(token: Token, line: Line): Value {
    const value = this.names.valueOf(token, line);
    this.all.push({ token, value });
    return value;
  }

  isGuessing(line: Line): boolean {
    return this.names.isGuessing(line);
  }
}

/** Only a line that draws no message, and does not depend on its own address but to jump to a label, is kept. */
export function keepEncoding(
  core: Core,
  line: Line,
  statement: Statement,
  bytes: number[],
  { all }: NamesRead,
): void {
  if (!line.cached || line.hasDiagnostic || line.tokens.some(({ text }) => text === '$')) return;
  const { form, operands } = statement.instruction!;
  const written = statement.operands.map(({ span, symbol }) => ({
    span,
    use: all.findIndex(({ value }) => symbol && value.symbol === symbol),
  }));
  const labels = all.filter(({ value }) => value.symbol?.kind === 'label');
  const target = form.operands.findIndex(
    (kind, index) =>
      labels.length === 1 &&
      all[written[index].use] === labels[0] &&
      (kind === 'ra' || kind === 'da' || kind === '#w'),
  );
  if (target < 0 && form.operands.includes('ra')) return;
  const uses = all.map(({ token, value: { kind, number, bit, isInverted, symbol } }) => ({
    token,
    span: line.span(token),
    symbolKind: symbol?.kind,
    kind,
    number,
    bit,
    isInverted,
  }));
  line.cached.encoded = { core, form, operands, bytes, span: statement.span, written, uses, target };
}

/** Assembles the line as it was kept and gives its size, or else does nothing. */
export function reuseEncoding(pass: Pass, line: Line, statement: Statement): number | undefined {
  const { core } = pass.assembly.device;
  const encoded = line.cached?.encoded;
  const found = encoded?.core === core && symbolsAsKept(pass.symbols, encoded);
  if (!found) return undefined;
  const { form, written, uses, target } = encoded;
  const label = target < 0 ? undefined : found[written[target].use];
  const operands = label ? retargeted(encoded, line, label) : encoded.operands;
  if (!operands) return undefined;

  for (let index = 0; index < uses.length && !pass.symbols.isComplete; index++) {
    const symbol = found[index];
    if (symbol) pass.symbols.addReferenceAt(symbol, uses[index].span, line);
    else pass.symbols.valueOf(uses[index].token, line);
  }
  if (pass.symbols.isGuessing(line)) return form.length;
  statement.instruction = { address: statement.address, form, operands };
  statement.operands = written.map(({ span, use }, index) => {
    const symbol = use < 0 ? undefined : found[use];
    noteUse(symbol, form.operands[index]);
    return { span, symbol };
  });
  pass.store(line.storedAt, label ? encode(statement.instruction) : encoded.bytes);
  return form.length;
}

/** The symbol of each name, or nothing if one has changed. The label that may move may also be still to come. */
function symbolsAsKept(
  symbols: SymbolTable,
  { uses, written, target }: Encoded,
): (ProgramSymbol | undefined)[] | undefined {
  const found = new Array<ProgramSymbol | undefined>(uses.length);
  for (let index = 0; index < uses.length; index++) {
    const use = uses[index];
    const value = symbols.lastingValue(use.token.text);
    const mayMove = target >= 0 && written[target].use === index;
    if (!value && mayMove && symbols.mayBeLabelAhead(use.token)) continue;
    if (!value || value.symbol?.kind !== use.symbolKind || !(mayMove || sameValue(value, use)))
      return undefined;
    found[index] = value.symbol;
  }
  return found;
}

/** Nothing where the label has moved too far. */
function retargeted(
  { form, operands, written, uses, target }: Encoded,
  { address }: Line,
  label: ProgramSymbol,
): Operand[] | undefined {
  const { kind, value: before } = operands[target];
  const value = before + label.value - uses[written[target].use].number;
  if (address === undefined || value < 0 || value > 0xffff) return undefined;
  if (kind === 'ra' && bytesOutOfReach(value, address + form.length) > 0) return undefined;
  return value === before ? operands : operands.with(target, { kind, value, bit: 0, offset: 0 });
}

/** Brings what was kept to the line's present number. Earlier programs still hold the old spans. */
export function keptSpan(line: Line): Span | undefined {
  const encoded = line.cached?.encoded;
  if (encoded && encoded.span.line !== line.number)
    for (const part of [encoded, ...encoded.written, ...encoded.uses]) part.span = line.span(part.span);
  return encoded?.span;
}
