import type { ControlRegister } from '../../../chip';
import type { Program, ProgramSymbol } from '../program';
import { isLocalLabel } from '../syntax/local-labels';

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

/**
 * The one rule for what a name means: the program's own in that very spelling, then the register file's, then the
 * program's in another case, then the chip's. `register` takes a name in upper case.
 */
export function lookUp<T>(
  name: string,
  own: NameTable<T>,
  register: (name: string) => T | undefined,
  hasRegisterFile = false,
): T | undefined {
  const spelled = own.spelled(name) ?? (hasRegisterFile ? register(name) : undefined);
  return spelled ?? (own.inAnyCase(name).length > 0 ? own.find(name) : register(name.toUpperCase()));
}

const finders = new WeakMap<Program, (name: string) => ProgramSymbol | undefined>();

/** What a name would mean in an operand of the program. Failing that, a macro, or a name in one. */
export function findSymbol(program: Program, name: string): ProgramSymbol | undefined {
  if (!finders.has(program)) finders.set(program, finderOf(program));
  return finders.get(program)!(name);
}

function finderOf({
  symbols,
  device,
  hasRegisterFile,
}: Program): (name: string) => ProgramSymbol | undefined {
  const [own, used, others] = [0, 1, 2].map(() => new NameTable<ProgramSymbol>());
  for (const symbol of symbols) {
    const { name, kind, local } = symbol;
    const table = kind === 'control-register' ? used : kind === 'macro' || local ? others : own;
    if (!table.spelled(name) && !isLocalLabel(name)) table.add(name, symbol);
  }
  const register = (name: string): ProgramSymbol | undefined => {
    const known = device.registers.named(name);
    return known && (used.spelled(name) ?? registerSymbol(known));
  };
  return (name) =>
    lookUp(name, own, register, hasRegisterFile) ??
    (own.inAnyCase(name).length > 1 ? others.spelled(name) : others.find(name));
}
