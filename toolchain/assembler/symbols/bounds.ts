import { hex } from '../../../chip';
import type { Value } from './value';
import type { Range, Token } from '../syntax/lexer';
import { insertAt, Mistake } from '../syntax/mistake';

export interface Bounds {
  min: number;
  max: number;
  /** Continues "does not fit in ". */
  name: string;
}

export const BYTE: Bounds = { min: -0x80, max: 0xff, name: 'a byte' };
export const WORD: Bounds = { min: -0x8000, max: 0xffff, name: 'a word' };
export const REGISTER_ADDRESS: Bounds = { min: 0, max: 0xff, name: 'a register address' };
export const MEMORY_ADDRESS: Bounds = { min: 0, max: 0xffff, name: 'a memory address' };

export function fits({ number, isInverted }: Value, { min, max }: Bounds): boolean {
  return number <= max && number >= (isInverted ? 2 * min : min);
}

export function doesNotFit({ number }: Value, { min, max, name }: Bounds): string {
  return `${number}${number > 9 ? ` (${hex(number)})` : ''} does not fit in ${name}, which takes ${min} to ${max}`;
}

/** The number, or nothing where it is unknown. */
export function numberWithin(
  value: Value,
  bounds: Bounds | undefined,
  range: Range & { tokens?: Token[] },
): number | undefined {
  if (value.kind === 'unknown') return undefined;
  if (value.kind !== 'number' || value.bit !== undefined) {
    const what = value.bit === undefined ? `a working ${value.kind}` : 'a bit';
    throw new Mistake('invalid-operands', range, `expected a number, but this is ${what}`);
  }
  if (!bounds || fits(value, bounds)) return value.number;
  const bits = range.tokens?.find(({ text }) => /^[01]{6,}$/.test(text) && Number(text) === value.number);
  if (bits) {
    const message = `${doesNotFit(value, bounds)}; in binary, write ${bits.text}B`;
    throw new Mistake('out-of-range', range, message, { fix: insertAt(bits.end, 'B') });
  }
  const advice = bounds === BYTE && value.number > 0 ? '; LOW and HIGH give the bytes of a word' : '';
  throw new Mistake('out-of-range', range, doesNotFit(value, bounds) + advice);
}
