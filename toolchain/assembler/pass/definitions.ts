// Gives names their values: labels and variables at once, and an EQU or SET once the names in it have theirs.
import type { Line } from '../source/line';
import { Mistake, quoted } from '../syntax/mistake';
import type { Pass, WaitingDefinition } from './pass';
import type { ProgramSymbol } from '../program';
import type { Token } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';
import { isLocalLabel } from '../syntax/local-labels';
import { keyOf, type Binding, type Entry } from '../symbols/symbol-table';
import { newValue, UNKNOWN, type Value } from '../symbols/value';

function declare(pass: Pass, line: Line, name: Token, kind: ProgramSymbol['kind']): Entry {
  if (name.kind !== 'name') {
    throw new Mistake('reserved-name', name, `${name.text} is a working ${name.kind}; choose another name`);
  }
  const existing = pass.symbols.entries.spelled(keyOf(name));
  if (existing)
    throw duplicate(name, line, existing.symbol, existing.symbol.kind === 'number' && kind === 'number');
  const entry = pass.symbols.add(name, kind);
  entry.symbol.definition = line.spanOf(name) ?? line.span(name);
  entry.symbol.exported = line.colon?.text === '::';
  line.symbol = entry.symbol;
  if (line.listed) line.listed.symbol = entry.symbol;
  return entry;
}

export function duplicate(name: Token, line: Line, { definition }: ProgramSymbol, mayBeSet = false): Mistake {
  const problem = `${quoted(name.text)} is already defined`;
  if (!definition) {
    const message = `${problem} by the project file or the command line; put IFNDEF around a default value`;
    return new Mistake('duplicate-symbol', name, message);
  }
  const isRepeated = line.block.expand && name.origin === undefined && name.scope === undefined;
  const advice = isRepeated
    ? '; LOCAL gives each expansion its own'
    : mayBeSet
      ? '; for a value that changes, use SET every time'
      : '';
  return new Mistake('duplicate-symbol', name, problem + advice, {
    related: [{ span: definition, message: 'first defined here' }],
  });
}

/** A label or a variable. */
export function defineAddress(
  pass: Pass,
  line: Line,
  name: Token,
  kind: 'label' | 'variable',
  address: number | undefined,
): Entry {
  const entry = declare(pass, line, name, kind);
  entry.bindings = [{ order: line.order, value: undefined }];
  placeAt(entry, address);
  if (
    name.scope !== undefined &&
    !isLocalLabel(name.text) &&
    !pass.declaredLocal.has(entry.key.toUpperCase())
  ) {
    pass.symbols.macroLabels.add(name.text, entry);
  }
  return entry;
}

export function placeAt({ symbol, bindings }: Entry, address: number | undefined): void {
  symbol.value = address ?? 0;
  symbol.hasValue = address !== undefined;
  bindings[0].value = address === undefined ? UNKNOWN : newValue('number', address, symbol);
}

/** EQU, or with `isReassignable`, SET. Without an operand the name is defined, but has no value. */
export function defineValue(
  pass: Pass,
  line: Line,
  name: Token,
  operand: ParsedOperand | undefined,
  isReassignable: boolean,
): void {
  const value = (operand && evaluate(pass, line, operand)) ?? UNKNOWN;
  let entry = pass.symbols.entries.spelled(keyOf(name));
  if (entry && entry.isReassignable === isReassignable && (isReassignable || repeats(entry, line, value))) {
    pass.symbols.addReference(entry.symbol, name, line);
    if (!isReassignable) return;
  } else {
    entry = declare(pass, line, name, 'number');
    entry.isReassignable = isReassignable;
  }
  const binding: Binding = { order: line.order, value: undefined };
  entry.bindings.push(binding);
  if (line.isDeferred)
    pass.waiting.set(binding, { entry, name, line, operand: operand!, isBeingResolved: false });
  else bind(pass, entry, binding, value);
  if (!isReassignable) return;
  const symbol = line.isDeferred ? undefined : { ...entry.symbol, versions: undefined };
  if (line.listed) line.listed.symbol = symbol;
  (entry.symbol.versions ??= []).push({ from: pass.statements.length, symbol });
}

/** The same EQU again does no harm, and is what a file that is included twice brings. */
function repeats({ symbol, bindings }: Entry, line: Line, { kind, number, bit }: Value): boolean {
  const first = bindings[0].value;
  if (symbol.kind === 'label' || symbol.kind === 'variable' || line.isDeferred) return false;
  return first?.kind === kind && first.number === number && first.bit === bit;
}

function evaluate(pass: Pass, line: Line, operand: ParsedOperand): Value | undefined {
  return pass.attempt(line, () => pass.evaluate(line, operand));
}

export function bind(pass: Pass, { symbol, bindings }: Entry, binding: Binding, value: Value): void {
  binding.value = { ...value, symbol };
  if (value.bit !== undefined && value.symbol) value.symbol.isRegister = true;
  if (binding !== bindings.at(-1)) return;
  const isNumber = value.kind === 'number';
  const candidates = [value.symbol?.controlRegister, pass.symbols.registers.named(symbol.name.toUpperCase())];
  symbol.controlRegister = candidates.find((register) => isNumber && register?.address === value.number);
  symbol.kind = value.kind === 'register' || value.kind === 'pair' ? `working-${value.kind}` : 'number';
  symbol.value = value.number;
  symbol.hasValue = value.kind !== 'unknown';
  symbol.bit = value.bit;
  symbol.isRegister ||= symbol.kind !== 'number' || value.bit !== undefined || !!symbol.controlRegister;
  if (value.kind === 'pair') symbol.size = 2;
}

/** Gives each waiting definition its value, depth first. The stack is explicit, as a chain can be any length. */
export function resolveDefinitions(pass: Pass): void {
  const { symbols, waiting } = pass;
  const stack = [...waiting.keys()].reverse();
  for (let binding; (binding = stack.at(-1));) {
    if (binding.value) {
      stack.pop();
      continue;
    }
    const definition = waiting.get(binding)!;
    definition.isBeingResolved = true;
    symbols.awaited = [];
    const value = evaluate(pass, definition.line, definition.operand) ?? UNKNOWN;
    const cycleStart = symbols.awaited.find((other) => waiting.get(other)!.isBeingResolved);
    if (cycleStart) {
      const first = waiting.get(cycleStart)!;
      pass.report(first.line, circular(first, definition));
      bind(pass, first.entry, cycleStart, UNKNOWN);
    }
    if (cycleStart || symbols.awaited.length === 0)
      bind(pass, definition.entry, binding, cycleStart ? UNKNOWN : value);
    else for (const other of symbols.awaited) stack.push(other);
  }
}

function circular(first: WaitingDefinition, last: WaitingDefinition): Mistake {
  const problem = `the definition of ${quoted(first.name.text)} is circular: it depends on itself`;
  if (first === last) return new Mistake('circular-definition', first.name, problem);
  return new Mistake('circular-definition', first.name, `${problem} through ${quoted(last.name.text)}`, {
    related: [
      { span: last.line.span(last.operand), message: `this leads back to ${quoted(first.name.text)}` },
    ],
  });
}
