import type { RegisterBit } from './register';

export interface InterruptSource {
  name: string;
  /** Absent on the reduced core, and where it is not known. */
  level?: number;
  /** The address of the word that holds the handler's address. */
  vector: number;
  /** Absent where only the vector is known. */
  enable?: RegisterBit;
  /** The flag that the handler must clear. Absent where it is hidden and cleared by hardware, or not known. */
  pending?: RegisterBit;
  /** What no source confirms, as a phrase that follows "Assumed: ". */
  assumed?: string;
}

/** The order of the interrupt groups by IPR bits 7, 4 and 1. Codes 0 and 7 are undefined. */
export const groupOrders = [undefined, 'BCA', 'ABC', 'BAC', 'CAB', 'CBA', 'ACB', undefined];

export function groupOf(level: number): 'A' | 'B' | 'C' {
  if (level < 2) return 'A';
  return level < 5 ? 'B' : 'C';
}

/** "B>C>A" as "BCA", or nothing where IPR holds one of the two undefined codes. */
export function groupOrder(ipr: number): string | undefined {
  return groupOrders[((ipr >> 5) & 4) | ((ipr >> 3) & 2) | ((ipr >> 1) & 1)];
}

/** A core's levels from first served to last. An undefined group order is assumed to act as A>B>C. */
export function levelsInOrder({ levels }: { levels: readonly number[] }, ipr: number): number[] {
  const ordered = (bit: number, a: number[], b: number[]): number[] =>
    (ipr >> bit) & 1 ? [...b, ...a] : [...a, ...b];
  const groups: Record<string, number[]> = {
    A: ordered(0, [0], [1]),
    B: ordered(2, [2], ordered(3, [3], [4])),
    C: ordered(5, [5], ordered(6, [6], [7])),
  };
  return [...(groupOrder(ipr) ?? 'ABC')]
    .flatMap((group) => groups[group])
    .filter((level) => levels.includes(level));
}
