import type { ProgramSymbol } from '../program';

/** What an expression comes to. `unknown` is a value still to come, or one whose mistake has been reported. */
export interface Value {
  kind: 'number' | 'register' | 'pair' | 'unknown';
  /** The number, or that of the working register or pair. */
  number: number;
  bit: number | undefined;
  /** Made with `~`, so that its high bits are set by the way and `~80H` still counts as a byte. */
  isInverted: boolean;
  /** The symbol that it is, or is an offset or a bit of. */
  symbol: ProgramSymbol | undefined;
}

export function newValue(
  kind: Value['kind'],
  number: number,
  symbol?: ProgramSymbol,
  isInverted = false,
): Value {
  return { kind, number, bit: undefined, isInverted, symbol };
}

export function sameValue(a: Value, b: Omit<Value, 'symbol'>): boolean {
  return a.kind === b.kind && a.number === b.number && a.bit === b.bit && a.isInverted === b.isInverted;
}

export const UNKNOWN = newValue('unknown', 0);
