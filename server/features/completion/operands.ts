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
import { modesOf, spellingsFor, type Typing } from '../cursor-context';
import { bitItems, fieldItems } from './fields';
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
    line,
    bank,
    access: mnemonic && (index === 0 ? mnemonics[mnemonic].access : 'read'),
  };
  const previous = before.at(-1);
  if (previous?.text === '.') return bitItems(place, registerMeant(place, before.at(-2)));
  if (directive?.name === 'VECTOR' && index === 0 && !previous) return vectorItems(source.program.device);
  if (endsValue(previous) || directive?.takesNoOperands || takingNothing.includes(directive?.name)) return [];
  if (typed.startsWith('.')) return operatorItems(/^\./);

  const [target, ...offset] = operands[0].tokens;
  const isImmediate = index === 1 && before.length === 1 && previous?.text === '#';
  const register = isImmediate && offset.length === 0 && registerMeant(place, target);
  const fields = mnemonic && register ? fieldItems(register, mnemonic, typed) : [];
  if (/^\d/.test(typed)) return fields;

  const kinds = [...new Set(spellingsFor(source, parsed).map(({ kinds }) => kinds[index]))];
  if (mnemonic && kinds.length === 0) return [];
  const itemsAfter = (tokens: Token[]): Completion[] => [
    ...macroItems(place),
    ...(mnemonic ? instructionItems(place, kinds, tokens) : directiveItems(place, directive?.name)),
  ];
  // An `@` starts a local label, or else a pointer, which can only stand first.
  const locals = previous?.text === '@' ? withoutMark(itemsAfter(before.slice(0, -1))) : [];
  const isLabelOnly = previous?.text === '@' && (before.length > 1 || directive !== undefined);
  const all = [...fields, ...locals, ...(isLabelOnly ? [] : itemsAfter(before))];
  return [...new Map(all.map((item) => [item.label, item])).values()];
}

/** Until its colon is typed, the `?` of `c ? a : b` reads as a name. */
function endsValue(token: Token | undefined): boolean {
  if (!token || token.text === '?') return false;
  return token.kind === 'operator'
    ? ')]$'.includes(token.text)
    : !unaryOperators.has(token.text.toUpperCase());
}

/** The local labels among the items, for where their `@` is typed already. */
function withoutMark(items: Completion[]): Completion[] {
  return items.flatMap((item) =>
    item.kind === 'label' && item.label.startsWith('@') ? { ...item, label: item.label.slice(1) } : [],
  );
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
      place,
      previous !== '#' || kinds.some((kind) => ['#w', '#ia', '#xl[rr]'].includes(kind)),
    );

  const marked = (mark: string, items: Completion[]): Completion[] =>
    items.map((item) => ({ ...item, label: mark + item.label, keywords: item.label }));
  const bare = inMode('condition', 'direct', 'bit').flatMap((kind) => itemsOfKind(place, kind));
  const pointers = inMode('indirect').flatMap((kind) =>
    bare.length > 0 ? workingOfKind(place, kind) : itemsOfKind(place, kind),
  );
  const values = bare.length === 0 && inMode('immediate').length > 0 ? valueItems(place, false) : [];
  return [...bare, ...marked('@', pointers), ...marked('#', values)];
}

function itemsOfKind(place: Place, kind: OperandKind): Completion[] {
  if (kind === 'cc') return conditionItems();
  if (kind === 'ra' || kind === 'da' || kind === 'ma') return symbolItems(place, isAddress);
  const working = workingOfKind(place, kind);
  if (!demands[kind].takes.includes('number')) return working;

  const fits = (address: number): boolean =>
    address >= 0 && address <= 0xff && (!kind.endsWith('RR') || address % 2 === 0);
  const isPlace = ({ kind: what, value, bit }: ProgramSymbol): boolean =>
    (what === 'variable' || what === 'number') && fits(value) && (bit === undefined || kind === 'R.b');
  return [
    ...working,
    ...symbolItems(place, (symbol) => isPlace(symbol) && symbol.isRegister),
    ...registerItems(place, ({ address }) => fits(address)),
    ...symbolItems(place, (symbol) => isPlace(symbol) && !symbol.isRegister),
  ];
}

function workingOfKind(place: Place, kind: OperandKind): Completion[] {
  const what = demands[kind].takes.includes('pair') ? 'pair' : 'register';
  const isAlias = (symbol: ProgramSymbol): boolean =>
    symbol.kind === `working-${what}` && (symbol.bit === undefined || kind.endsWith('.b'));
  return [...workingItems(what), ...symbolItems(place, isAlias)];
}

/** A named number below the first code is far likelier to be a register or a count. */
function isAddress({ kind, value, isRegister }: ProgramSymbol): boolean {
  return kind === 'label' || (kind === 'number' && !isRegister && value >= DEFAULT_RESET_ADDRESS);
}

/** A label is too large for a byte, unless an operator takes a part of it. */
function valueItems(place: Place, takesLabels: boolean): Completion[] {
  const isNumber = ({ kind, bit }: ProgramSymbol): boolean =>
    (kind === 'number' || kind === 'variable') && bit === undefined;
  return [
    ...symbolItems(place, (symbol) => isNumber(symbol) && !symbol.isRegister),
    ...symbolItems(place, (symbol) => isNumber(symbol) && symbol.isRegister),
    ...symbolItems(place, ({ kind, value }) => kind === 'label' && (takesLabels || value <= 0xff)),
    ...operatorItems(/^\w/),
  ];
}

function operatorItems(spelling: RegExp): Completion[] {
  return [...unaryOperators.keys()]
    .filter((label) => spelling.test(label))
    .map((label) => ({
      label,
      kind: 'operator',
      detail: `the ${label.replace('.', '').toLowerCase()} byte of a word`,
    }));
}

/** EQU and SET can name anything, and so can a macro's argument. */
function directiveItems(place: Place, name: DirectiveName | undefined): Completion[] {
  if (name === 'VECTOR' || name === 'END') return symbolItems(place, isAddress);
  if (name && name !== 'EQU' && name !== 'SET') return valueItems(place, true);
  const registers = [...registerItems(place), ...workingItems('register'), ...workingItems('pair')];
  return [...symbolItems(place, () => true), ...registers];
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
