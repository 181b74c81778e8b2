import { formatQuantity } from '../../../toolchain/project/units';

/** A charge in coulombs or a current in amperes. */
export function electrical(value: number | null, unit: 'C' | 'A'): string {
  if (value === null) return 'not known';
  return formatQuantity(value, { [unit]: 0, [`m${unit}`]: -3, [`µ${unit}`]: -6, [`n${unit}`]: -9 }, 3);
}

/** A moment since time 0, in seconds, to the microsecond by default. */
export function moment(seconds: number, decimals = 6): string {
  return `${seconds.toFixed(decimals)} s`;
}

export function percent(fraction: number, decimals = 0): string {
  return `${(fraction * 100).toFixed(decimals)}%`;
}
