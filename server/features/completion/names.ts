import { findSymbol, type ProgramSymbol, type Token } from '../../../toolchain/assembler';
import { type Bank, type ControlRegister, type OperandAccess } from '../../../chip';
import { describeRegister, placeOf } from '../../explain/register';
import { describeSymbol, valueOf } from '../../explain/symbol';
import { localLabelsAt, type Build, type Source } from '../../workspace';
import type { Completion, CompletionKind } from './item';

/** Where an operand is being typed. */
export interface Place {
  source: Source;
  line: number;
  /** The selected one, where that is known. */
  bank?: Bank;
  /** What the instruction does with the operand. */
  access?: OperandAccess;
}

/** The control register that a name or a number means here, where that is sure. */
export function registerMeant(
  { source: { program }, bank }: Place,
  token?: Token,
): ControlRegister | undefined {
  const symbol = token?.kind === 'name' ? findSymbol(program, token.text) : undefined;
  if (symbol?.controlRegister) return symbol.controlRegister;
  const address = token?.kind === 'number' ? token.value : symbol?.kind === 'number' ? symbol.value : NaN;
  const reachable = program.device.registers.all.filter(
    (each) => each.location.address === address && (bank === undefined || (each.bank ?? bank) === bank),
  );
  return reachable.length === 1 ? reachable[0] : undefined;
}

export function symbolItem(build: Build, symbol: ProgramSymbol): Completion {
  return {
    label: symbol.name,
    kind: kindOf(symbol),
    detail: valueOf(symbol),
    documentation: () => describeSymbol(build, symbol),
  };
}

/** The program's own names, local labels first. Those of control registers come from `registerItems`. */
export function symbolItems(
  { source, line }: Place,
  accepts: (symbol: ProgramSymbol) => boolean,
): Completion[] {
  const { build, program } = source;
  const locals = localLabelsAt(source, line).flatMap(({ symbol }) => symbol ?? []);
  const isListedAsRegister = ({ name, controlRegister }: ProgramSymbol): boolean =>
    controlRegister?.name === name.toUpperCase();
  return [...locals, ...program.symbols.filter(({ local }) => !local)]
    .filter((symbol) => symbol.kind !== 'macro' && symbol.kind !== 'control-register')
    .filter((symbol) => accepts(symbol) && !isListedAsRegister(symbol))
    .map((symbol) => symbolItem(build, symbol));
}

/** The selected bank's first, then those that both banks share, the other bank's, and those that refuse the access. */
export function registerItems(
  { source: { program }, bank: selected, access }: Place,
  accepts: (register: ControlRegister) => boolean = () => true,
): Completion[] {
  const isElsewhere = ({ bank }: ControlRegister): boolean => bank !== undefined && bank !== (selected ?? 0);
  const rank = (register: ControlRegister): number => {
    if (access && register.access !== 'read-write' && register.access !== access) return 3;
    return isElsewhere(register) ? 2 : register.bank === undefined ? 1 : 0;
  };
  return program.device.registers.all
    .filter(accepts)
    .filter((register) => findSymbol(program, register.name)?.controlRegister === register)
    .sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1))
    .map((register) => ({
      label: register.name,
      kind: 'control-register',
      detail: `${register.title} (${placeOf(program.device, register)}${selected !== undefined && isElsewhere(register) ? ', not selected' : ''})`,
      documentation: () => describeRegister(program.device, register),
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
export function macroItems({ source, line }: Place): Completion[] {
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
