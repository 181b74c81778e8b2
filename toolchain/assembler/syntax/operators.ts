export interface BinaryOperator {
  /** Higher binds tighter. The order is C's, and all group to the left. */
  precedence: number;
  /** Not finite where there is no result, as after a division by zero. */
  apply(left: number, right: number): number;
}

const shift = (value: number, places: number): number => value && Math.floor(value * 2 ** places);

const high = (value: number): number => (value >> 8) & 0xff;
const low = (value: number): number => value & 0xff;

const loosestFirst: Record<string, BinaryOperator['apply']>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '|': (a, b) => (a < 0 || b < 0 ? a | b : (a | b) >>> 0) },
  { '^': (a, b) => (a < 0 !== b < 0 ? a ^ b : (a ^ b) >>> 0) },
  { '&': (a, b) => (a < 0 && b < 0 ? a & b : (a & b) >>> 0) },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  { '<<': shift, '>>': (a, b) => shift(a, -b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  // Adding 0 turns JavaScript's -0 into 0.
  { '*': (a, b) => a * b + 0, '/': (a, b) => Math.trunc(a / b) + 0, '%': (a, b) => (a % b) + 0 },
];

export const binaryOperators: ReadonlyMap<string, BinaryOperator> = new Map(
  loosestFirst.flatMap((level, index) =>
    Object.entries(level).map(([text, apply]) => [text, { precedence: index + 1, apply }] as const),
  ),
);

/** By upper-case text. They bind tighter than any binary operator. */
export const unaryOperators: ReadonlyMap<string, (value: number) => number> = new Map(
  Object.entries<(value: number) => number>({
    '+': (value) => value,
    '-': (value) => 0 - value,
    '~': (value) => -1 - value,
    '!': (value) => Number(value === 0),
    HIGH: high,
    '.HIGH': high,
    LOW: low,
    '.LOW': low,
  }),
);
