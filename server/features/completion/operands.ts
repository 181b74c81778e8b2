import {
  demands,
  unaryOperators,
  type DirectiveName,
  type ParsedLine,
  type ProgramSymbol,
  type Token,
} from '../../../toolchain/assembler';
import {
  conditions,
  DEFAULT_RESET_ADDRESS,
  hex,
  mnemonics,
  sourcesAt,
  type Device,
  type OperandKind,
} from '../../../chip';
import { describeCondition } from '../../explain/instruction';
import { agreed, type Source } from '../../workspace';
import { modesOf, spellingsFor, type Typing } from '../typing';
import { bitItems } from './bits';
import { fieldItems } from './fields';
import type { Completion } from './item';
import { macroItems, registerItems, registerMeant, symbolItems, workingItems, type Place } from './names';

const takingNothing: (DirectiveName | undefined)[] = ['MACRO', 'LOCAL', 'EXTERN'];

export function operandItems(
  source: Source,
  line: number,
  parsed: ParsedLine,
  { index, before }: NonNullable<Typing['operand']>,
  typed: string,
): Completion[] {
  const bank = agreed(source.statementsOn(line), (statement) => source.build.flow.stateAt(statement).bank);
  const { mnemonic, directive, operands } = parsed;
  const place: Place = {
    source,
    bank,
    access: mnemonic && (index === 0 ? mnemonics[mnemonic].access : 'read'),
  };
  const previous = before.at(-1);
  if (previous?.text === '.') return bitItems(source, registerMeant(place, before.at(-2)));
  if (directive?.name === 'VECTOR' && index === 0 && !previous) return vectorItems(source.program.device);
  const followsValue =
    previous &&
    (previous.kind !== 'operator'
      ? !unaryOperators.has(previous.text.toUpperCase())
      : ')]$'.includes(previous.text));
  if (followsValue || directive?.takesNoOperands || takingNothing.includes(directive?.name)) return [];

  const [target, ...offset] = operands[0].tokens;
  const isImmediate = index === 1 && before.length === 1 && previous?.text === '#';
  const register = isImmediate && offset.length === 0 && registerMeant(place, target);
  const fields = mnemonic && register ? fieldItems(register, mnemonic, typed) : [];
  if (/^\d/.test(typed)) return fields;

  const kinds = [...new Set(spellingsFor(source, parsed).map(({ kinds }) => kinds[index]))];
  const items = mnemonic ? instructionItems(place, kinds, before) : directiveItems(place, directive?.name);
  const all = mnemonic && kinds.length === 0 ? [] : [...fields, ...macroItems(source, line), ...items];
  return [...new Map(all.map((item) => [item.label, item])).values()];
}

function instructionItems(place: Place, allKinds: OperandKind[], before: Token[]): Completion[] {
  const modes = modesOf(before);
  const kinds = allKinds.filter((kind) => modes.includes(demands[kind].mode));
  const inMode = (...wanted: string[]): OperandKind[] =>
    kinds.filter((kind) => wanted.includes(demands[kind].mode));
  const previous = before.at(-1)?.text;
  if (kinds.length === 0) return [];
  if (previous === '@' || previous === '[') return kinds.flatMap((kind) => itemsOfKind(place, kind));
  if (previous)
    return valueItems(
      place.source,
      previous !== '#' || kinds.some((kind) => ['#w', '#ia', '#xl[rr]'].includes(kind)),
    );

  const marked = (mark: string, items: Completion[]): Completion[] =>
    items.map((item) => ({ ...item, label: mark + item.label, keywords: item.label }));
  const bare = inMode('condition', 'direct', 'bit').flatMap((kind) => itemsOfKind(place, kind));
  const pointers = inMode('indirect').flatMap((kind) =>
    bare.length > 0 ? workingOfKind(place.source, kind) : itemsOfKind(place, kind),
  );
  const values = bare.length === 0 && inMode('immediate').length > 0 ? valueItems(place.source, false) : [];
  return [...bare, ...marked('@', pointers), ...marked('#', values)];
}

function itemsOfKind(place: Place, kind: OperandKind): Completion[] {
  const { source } = place;
  if (kind === 'cc') return conditionItems();
  if (kind === 'ra' || kind === 'da' || kind === 'ma') return symbolItems(source, isAddress);
  const working = workingOfKind(source, kind);
  if (!demands[kind].takes.includes('number')) return working;

  const fits = (address: number): boolean =>
    address >= 0 && address <= 0xff && (!kind.endsWith('RR') || address % 2 === 0);
  const isPlace = ({ kind: what, value, bit }: ProgramSymbol): boolean =>
    (what === 'variable' || what === 'number') && fits(value) && (bit === undefined || kind === 'R.b');
  return [
    ...working,
    ...symbolItems(source, (symbol) => isPlace(symbol) && symbol.isRegister),
    ...registerItems(place, ({ address }) => fits(address)),
    ...symbolItems(source, (symbol) => isPlace(symbol) && !symbol.isRegister),
  ];
}

function workingOfKind(source: Source, kind: OperandKind): Completion[] {
  const what = demands[kind].takes.includes('pair') ? 'pair' : 'register';
  const isAlias = (symbol: ProgramSymbol): boolean =>
    symbol.kind === `working-${what}` && (symbol.bit === undefined || kind.endsWith('.b'));
  return [...workingItems(what), ...symbolItems(source, isAlias)];
}

/** A named number below the first code is far likelier to be a register or a count. */
function isAddress({ kind, value, isRegister }: ProgramSymbol): boolean {
  return kind === 'label' || (kind === 'number' && !isRegister && value >= DEFAULT_RESET_ADDRESS);
}

/** A label is too large for a byte, unless an operator takes a part of it. */
function valueItems(source: Source, takesLabels: boolean): Completion[] {
  const isNumber = ({ kind, bit }: ProgramSymbol): boolean =>
    (kind === 'number' || kind === 'variable') && bit === undefined;
  const operators = [...unaryOperators.keys()].filter((name) => /\w/.test(name));
  return [
    ...symbolItems(source, (symbol) => isNumber(symbol) && !symbol.isRegister),
    ...symbolItems(source, (symbol) => isNumber(symbol) && symbol.isRegister),
    ...symbolItems(source, ({ kind, value }) => kind === 'label' && (takesLabels || value <= 0xff)),
    ...operators.map((label): Completion => ({
      label,
      kind: 'operator',
      detail: `the ${label.toLowerCase()} byte of a word`,
    })),
  ];
}

/** EQU and SET can name anything, and so can a macro's argument. */
function directiveItems(place: Place, name: DirectiveName | undefined): Completion[] {
  const { source } = place;
  if (name === 'VECTOR' || name === 'END') return symbolItems(source, isAddress);
  if (name && name !== 'EQU' && name !== 'SET') return valueItems(source, true);
  const registers = [...registerItems(place), ...workingItems('register'), ...workingItems('pair')];
  return [...symbolItems(source, () => true), ...registers];
}

function conditionItems(): Completion[] {
  return conditions.flatMap(({ names, meaning }, code) =>
    names.map((label): Completion => ({
      label,
      kind: 'condition',
      detail: meaning,
      documentation: () => describeCondition(code),
    })),
  );
}

function vectorItems(device: Device): Completion[] {
  return [...new Set(device.interruptSources.map(({ vector }) => vector))].map((vector) => {
    const detail = sourcesAt(device, vector)
      .map(({ name }) => name)
      .join(', ');
    return { label: hex(vector), kind: 'constant', detail, keywords: `${hex(vector)} ${detail}` };
  });
}
