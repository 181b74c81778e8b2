import { totalLimits } from '../limits';
import { LimitExceeded } from './mistake';

/** What is left of one of the total limits. */
class Allowance {
  private left: number;

  constructor(private readonly what: keyof typeof totalLimits) {
    this.left = totalLimits[what];
  }

  covers(count: number): boolean {
    return this.left >= count;
  }

  spend(count: number): void {
    this.left -= count;
    if (this.left >= 0) return;
    throw new LimitExceeded(
      totalLimits[this.what],
      `${this.what}, counting every include, macro use, repeat and pass`,
    );
  }
}

/** Bounds the work of one assembly, however its source multiplies itself. */
export class Budget {
  readonly lines = new Allowance('lines');
  readonly tokens = new Allowance('tokens');
  readonly characters = new Allowance('characters');
  readonly expansions = new Allowance('expansions');
}

/** In tokens, for the time that explaining a mistake takes. */
export const MISTAKE_COST = 50;
