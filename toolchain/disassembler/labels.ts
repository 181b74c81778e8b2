import { sourcesOfVector } from '../../chip';
import type { Image } from '../image/image';
import { addressDigits } from './line';
import { endOf } from './steps';
import { roles, type Role, type Trace } from './trace';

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
  /** For each byte within an instruction or a word, where that starts. */
  private readonly starts = new Map<number, number>();

  constructor(image: Image, { code, words, references }: Trace) {
    for (const [address, { instruction }] of code) {
      for (let inner = address + 1; inner < endOf(instruction); inner++) this.starts.set(inner, address);
    }
    for (const address of words.keys()) this.starts.set(address + 1, address);

    const byRank = references.toSorted((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role));
    for (const { address, role } of byRank) {
      const start = this.starts.get(address) ?? address;
      // A VECTOR line stands apart from the location counter, so it cannot carry a label.
      if (!image.used[address] || this.names.has(start) || words.get(start)?.kind === 'vector') continue;
      this.names.set(start, start === address ? nameFor(address, role, words) : numbered('jump', start));
    }
  }

  definedAt(address: number): string | undefined {
    return this.names.get(address);
  }

  /** `loc_0123`, or `loc_0123+1` for an address within that line. */
  expressionFor(address: number): string | undefined {
    const start = this.starts.get(address) ?? address;
    const name = this.names.get(start);
    return name && start < address ? `${name}+${address - start}` : name;
  }
}

function nameFor(address: number, role: Role, words: Trace['words']): string {
  if (role === 'reset') return prefixes.reset;
  if (role !== 'handler') return numbered(role, address);
  const vectors = [...words].filter(([, { kind, target }]) => kind === 'vector' && target === address);
  const names = vectors.flatMap(([vector]) => vectorName(vector) ?? []);
  return names.length === 1 ? `on_${names[0].toLowerCase().replace(/\W+/g, '_')}` : numbered(role, address);
}

function numbered(role: Role, address: number): string {
  return `${prefixes[role]}_${addressDigits(address)}`;
}

/** "Timer 0 overflow", or "INT4" for the pins that share it. Nothing for another chip's vector. */
export function vectorName(vector: number): string | undefined {
  return sourcesOfVector(vector)
    .at(0)
    ?.name.replace(/.*\((\w+)\)/, '$1');
}
