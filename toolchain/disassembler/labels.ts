import { sourcesAt, type Device } from '../../chip';
import type { Program } from '../assembler';
import type { AddressPart } from './address-loads';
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
  private readonly names = new Map<number, string>();

  constructor(
    { image, device }: Program,
    private readonly layout: Layout,
  ) {
    const byRank = layout.references.toSorted((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role));
    for (const { address, role } of byRank) {
      const start = layout.startOf(address);
      // A VECTOR line stands apart from the location counter, so it cannot carry a label.
      if (!image.used[address] || this.names.has(start) || layout.words.get(start)?.kind === 'vector')
        continue;
      const innerRole = layout.code.has(start) ? 'jump' : 'data';
      this.names.set(
        start,
        start === address ? this.nameFor(address, role, device) : numbered(innerRole, start),
      );
    }
  }

  definedAt(address: number): string | undefined {
    return this.names.get(address);
  }

  /** `loc_0123`, or `loc_0123+1` for an address within that line. */
  expressionFor(address: number): string | undefined {
    const start = this.layout.startOf(address);
    const name = this.names.get(start);
    return name && start < address ? `${name}+${address - start}` : name;
  }

  /** `data_0123`, or `HIGH data_0123`. */
  expressionForPart({ half, target }: AddressPart): string | undefined {
    const whole = this.expressionFor(target);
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

function numbered(role: Role, address: number): string {
  return `${prefixes[role]}_${addressDigits(address)}`;
}

/** "Timer 0 overflow", or "INT4" for the pins that share it. Nothing for another chip's vector. */
export function vectorName(device: Device, vector: number): string | undefined {
  return sourcesAt(device, vector)
    .at(0)
    ?.name.replace(/.*\((\w+)\)/, '$1');
}
