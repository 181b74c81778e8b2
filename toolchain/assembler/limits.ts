/** Far above real use, and low enough that any source is answered quickly and in bounded memory. */
export const limits = {
  /** Not counting the comment. */
  lineLength: 200_000,
  includeDepth: 32,
  /** Macros and repeats inside one another. */
  expansionDepth: 100,
  conditionalDepth: 1_000,
  /** Parentheses and unary operators inside one another. */
  expressionDepth: 100,
  repeatCount: 65_536,
  symbols: 200_000,
  macros: 10_000,
  /** Uses of names that have no value yet. */
  forwardReferences: 100_000,
  errors: 1_000,
  /** Later ones are dropped. */
  warnings: 10_000,
  passes: 16,
} as const;

/** Limits on what is read in all: over every include, expansion and pass. */
export const totalLimits = {
  lines: 1_000_000,
  tokens: 1_500_000,
  characters: 32_000_000,
  /** Of a macro, of a repeat's body or of an included file. */
  expansions: 200_000,
} as const;

/** In tokens, for the time that explaining a mistake takes. */
export const MISTAKE_COST = 50;

/** Thrown to end the whole assembly. */
export class LimitExceeded extends Error {
  constructor(limit: number, what: string) {
    super(`past the limit of ${limit.toLocaleString('en')} ${what}`);
  }
}

/** Bounds the work of one assembly, however its source multiplies itself. */
export class Budget {
  private readonly left: Record<keyof typeof totalLimits, number> = { ...totalLimits };

  spend(what: keyof typeof totalLimits, count = 1): void {
    if ((this.left[what] -= count) >= 0) return;
    throw new LimitExceeded(totalLimits[what], `${what}, counting every include, macro use, repeat and pass`);
  }
}

export function checkLineLength(length: number): void {
  if (length > limits.lineLength) throw new LimitExceeded(limits.lineLength, 'characters in a line');
}
