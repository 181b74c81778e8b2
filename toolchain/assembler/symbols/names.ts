import { registersByName, type ControlRegister } from '../../../chip';
import type { Program, ProgramSymbol } from '../program';

/** Things by name, where case matters only between two names that differ in nothing else. */
export class NameTable<T> {
  private readonly exact = new Map<string, T>();
  private readonly folded = new Map<string, T[]>();

  get size(): number {
    return this.exact.size;
  }

  add(name: string, item: T): void {
    this.exact.set(name, item);
    const key = name.toUpperCase();
    const others = this.folded.get(key);
    if (others) others.push(item);
    else this.folded.set(key, [item]);
  }

  spelled(name: string): T | undefined {
    return this.exact.get(name);
  }

  inAnyCase(name: string): readonly T[] {
    return this.folded.get(name.toUpperCase()) ?? [];
  }

  /** Nothing where the name could be several. */
  find(name: string): T | undefined {
    if (this.exact.size === 0) return undefined;
    const exact = this.exact.get(name);
    if (exact !== undefined) return exact;
    const candidates = this.inAnyCase(name);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  values(): T[] {
    return [...this.exact.values()];
  }
}

export function newSymbol(name: string, kind: ProgramSymbol['kind']): ProgramSymbol {
  return {
    name,
    kind,
    value: 0,
    hasValue: false,
    bit: undefined,
    size: 1,
    isRegister: false,
    controlRegister: undefined,
    definition: undefined,
    references: [],
    exported: false,
    local: false,
  };
}

export function registerSymbol(controlRegister: ControlRegister): ProgramSymbol {
  const { name, address } = controlRegister;
  return {
    ...newSymbol(name, 'control-register'),
    value: address,
    hasValue: true,
    isRegister: true,
    controlRegister,
  };
}

const tables = new WeakMap<Program, NameTable<ProgramSymbol>>();

/** The program's own name in any case, or else the chip's. A macro or a local label comes last. */
export function findSymbol(program: Program, name: string): ProgramSymbol | undefined {
  if (!tables.has(program)) tables.set(program, tableOf(program.symbols));
  const table = tables.get(program)!;
  if (table.inAnyCase(name).length > 0) return table.find(name);
  const register = registersByName.get(name.toUpperCase());
  return register && registerSymbol(register);
}

function tableOf(symbols: ProgramSymbol[]): NameTable<ProgramSymbol> {
  const table = new NameTable<ProgramSymbol>();
  const comesLast = ({ kind, local }: ProgramSymbol): boolean => kind === 'macro' || local;
  for (const symbol of symbols) if (!comesLast(symbol)) table.add(symbol.name, symbol);
  for (const symbol of symbols) if (!table.spelled(symbol.name)) table.add(symbol.name, symbol);
  return table;
}
