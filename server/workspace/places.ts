import type { Range } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';

/** Counts from 0, in UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** First and last included. */
export interface Lines {
  first: number;
  last: number;
}

/** A span whose end may be on a later line. */
export interface Extent extends Span {
  lastLine?: number;
}

/** A cursor touches what ends just before it, too. */
export function touches({ start, end }: Range, column: number): boolean {
  return start <= column && column <= end;
}

/** What lies under the cursor, or else ends at it. */
export function foundAt<T>(items: readonly T[], column: number, rangeOf: (item: T) => Range): T | undefined {
  return items.findLast((item) => touches(rangeOf(item), column));
}

export function holds({ first, last }: Lines, line: number): boolean {
  return first <= line && line <= last;
}

export function numbersOf({ first, last }: Lines): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function samePlace(a: Span, b: Span): boolean {
  return a.line === b.line && a.start === b.start && a.file === b.file;
}
