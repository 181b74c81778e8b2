import { findSymbol, type ProgramSymbol } from '../../../toolchain/assembler';
import { controlRegisters, type Bank, type ControlRegister } from '../../../chip';
import { describeRegister, placeOf } from '../../explain/register';
import { describeSymbol, valueOf } from '../../explain/symbol';
import type { Build, Source } from '../../workspace';
import type { Completion, CompletionKind } from './item';
import { isDescribed } from '../../explain/scope';

export function symbolItem(build: Build, symbol: ProgramSymbol): Completion {
  return {
    label: symbol.name,
    kind: kindOf(symbol),
    detail: valueOf(symbol),
    documentation: () => describeSymbol(build, symbol),
  };
}

/** The program's own names, but for those of control registers, which `registerItems` gives. */
export function symbolItems(
  { build, program }: Source,
  accepts: (symbol: ProgramSymbol) => boolean,
): Completion[] {
  const isListedAsRegister = ({ name, controlRegister }: ProgramSymbol): boolean =>
    controlRegister?.name === name.toUpperCase() && isDescribed(build, controlRegister);
  return program.symbols
    .filter((symbol) => !symbol.local && symbol.kind !== 'macro' && symbol.kind !== 'control-register')
    .filter((symbol) => accepts(symbol) && !isListedAsRegister(symbol))
    .map((symbol) => symbolItem(build, symbol));
}

/** The selected bank's first, then those that both banks share, then the other bank's. */
export function registerItems(
  { build, program }: Source,
  selected: Bank | undefined,
  accepts: (register: ControlRegister) => boolean,
): Completion[] {
  const rank = ({ bank }: ControlRegister): number =>
    bank === undefined ? 1 : bank === (selected ?? 0) ? 0 : 2;
  return controlRegisters
    .filter((register) => accepts(register) && isDescribed(build, register))
    .filter((register) => findSymbol(program, register.name)?.controlRegister === register)
    .sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1))
    .map((register) => ({
      label: register.name,
      kind: 'control-register',
      detail: `${register.title} (${placeOf(register)}${selected !== undefined && rank(register) === 2 ? ', not selected' : ''})`,
      documentation: () => describeRegister(register),
    }));
}

export function workingItems(kind: 'register' | 'pair'): Completion[] {
  return Array.from({ length: kind === 'pair' ? 8 : 16 }, (_, index) => ({
    label: kind === 'pair' ? `RR${index * 2}` : `R${index}`,
    kind: 'working-register',
    detail: kind === 'pair' ? 'working register pair' : 'working register',
  }));
}

/** The parameters and local names of the macro that the line is in. */
export function macroItems(source: Source, line: number): Completion[] {
  const { name, parameters = [], locals = [] } = source.macroAt(line) ?? {};
  return [
    ...parameters.map((each): Completion => ({
      label: each.name,
      kind: 'variable',
      detail: `parameter of ${name}`,
    })),
    ...locals.map((each): Completion => ({ label: each.name, kind: 'label', detail: `local to ${name}` })),
  ];
}

function kindOf({ kind, isRegister }: ProgramSymbol): CompletionKind {
  if (kind === 'label' || kind === 'macro') return kind;
  return isRegister ? 'variable' : 'constant';
}
