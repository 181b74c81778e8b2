import { sourcesAt, UPPER_START, type Device } from '../../chip';
import { isKeyword, type Program, type ProgramSymbol } from '../assembler';
import type { AddressPart } from './addresses';
import { roles, type Layout, type Role } from './layout';
import { addressDigits } from './line';

const prefixes: Record<Role, string> = {
  reset: 'reset',
  handler: 'handler',
  'fast-interrupt': 'fast_handler',
  entry: 'entry',
  routine: 'sub',
  jump: 'loc',
  data: 'data',
};

export class Labels {
  /** The named registers below C0H of page 0. */
  readonly variables: ProgramSymbol[];
  private readonly names = new Map<number, string>();

  constructor(
    { image, device, symbols }: Program,
    private readonly layout: Layout,
  ) {
    const given = writableOf(symbols, device);
    this.variables = given.filter(
      ({ isRegister, bit, value, kind }) =>
        isRegister && bit === undefined && value < UPPER_START && !kind.startsWith('working'),
    );
    for (const { kind, name, value } of given) {
      const canCarryIt =
        image.used[value] && layout.startOf(value) === value && layout.words.get(value)?.kind !== 'vector';
      if (kind === 'label' && canCarryIt && !this.names.has(value)) this.names.set(value, name);
    }
    const byRank = layout.references.toSorted((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role));
    for (const { address, role } of byRank) {
      const start = layout.startOf(address);
      // A VECTOR line stands apart from the location counter, so it cannot carry a label.
      if (!image.used[address] || this.names.has(start) || layout.words.get(start)?.kind === 'vector')
        continue;
      const innerRole = layout.code.has(start) ? 'jump' : 'data';
      const name = start === address ? this.nameFor(address, role, device) : numbered(innerRole, start);
      const isTaken = given.some((symbol) => symbol.name.toLowerCase() === name);
      this.names.set(start, isTaken ? numbered(role, start) : name);
    }
  }

  definedAt(address: number): string | undefined {
    return this.names.get(address);
  }

  /** `ticks`, or `ticks+1`. */
  variableAt(address: number): string | undefined {
    if (address >= UPPER_START) return undefined;
    const variable = this.variables.find(({ value, size }) => address >= value && address < value + size);
    return (
      variable && (address > variable.value ? `${variable.name}+${address - variable.value}` : variable.name)
    );
  }

  /** `loc_0123`, or `loc_0123+1` for an address within that line. */
  expressionFor(address: number): string | undefined {
    const start = this.layout.startOf(address);
    const name = this.names.get(start);
    return name && start < address ? `${name}+${address - start}` : name;
  }

  /** `data_0123`, `HIGH data_0123` or `loc_0125-data_0123`. */
  expressionForPart({ half, target, base }: AddressPart): string | undefined {
    const whole = this.expressionFor(target);
    if (base !== undefined) {
      const from = this.expressionFor(base);
      return whole && from && `${whole}-${from.replace('+', '-')}`;
    }
    return whole && half ? `${half} ${whole.includes('+') ? `(${whole})` : whole}` : whole;
  }

  private nameFor(address: number, role: Role, device: Device): string {
    if (role === 'reset') return prefixes.reset;
    if (role !== 'handler') return numbered(role, address);
    const vectors = [...this.layout.words].filter(
      ([, { kind, target }]) => kind === 'vector' && target === address,
    );
    const names = vectors.flatMap(([vector]) => vectorName(device, vector) ?? []);
    return names.length === 1 ? `on_${names[0].toLowerCase().replace(/\W+/g, '_')}` : numbered(role, address);
  }
}

/** The symbols whose names the assembler would take, and that no made-up label can have. */
function writableOf(symbols: ProgramSymbol[], device: Device): ProgramSymbol[] {
  const isMadeUp = new RegExp(`^(${Object.values(prefixes).join('|')})_[0-9A-F]{4}$`, 'i');
  return symbols.filter(
    ({ name }) =>
      /^[A-Z_?][\w?$]*$/i.test(name) &&
      !isKeyword(name) &&
      !isMadeUp.test(name) &&
      !device.registers.named(name.toUpperCase()),
  );
}

function numbered(role: Role, address: number): string {
  return `${prefixes[role]}_${addressDigits(address)}`;
}

/** "Timer 0 overflow", or "INT4" for the pins that share it. Nothing for another chip's vector. */
export function vectorName(device: Device, vector: number): string | undefined {
  return sourcesAt(device, vector)
    .at(0)
    ?.name.replace(/.*\((\w+)\)/, '$1');
}
