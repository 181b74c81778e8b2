import { binaryOperators, tokenize } from '../../toolchain/assembler';
import { DebugError } from '../errors';
import { countWhile } from '../../toolchain/bisect';

const HITS_KEPT = 2 ** 20;

/** Counts a breakpoint's hits. It keeps their times, so that the count follows a step back. */
export class HitCounter {
  private readonly isWanted: (count: number) => boolean;
  private times: number[] = [];
  private forgotten = 0;

  /** `5` is the fifth hit only; `>= 5` and the other comparisons, and `% 5` for every fifth, are also taken. */
  constructor(condition: string) {
    const [, operator = '==', number = ''] = /^\s*(==?|!=|[<>]=?|%)?(.*)$/s.exec(condition) ?? [];
    const [token, ...rest] = tokenize(number);
    if (token?.kind !== 'number' || rest.length > 0 || (operator === '%' && token.value === 0)) {
      throw new DebugError(`"${condition}" is not a hit count; write 5, >= 5 or % 5`);
    }
    const { apply } = binaryOperators.get(operator === '=' ? '==' : operator)!;
    this.isWanted = (count) => (apply(count, token.value) === 0) === (operator === '%');
  }

  /** Counts a hit, and tells whether it is a wanted one. */
  hit(time: number): boolean {
    if (this.times.length === 2 * HITS_KEPT) {
      this.times = this.times.slice(HITS_KEPT);
      this.forgotten += HITS_KEPT;
    }
    return this.isWanted(this.forgotten + this.times.push(time));
  }

  /** Whether a wanted hit was counted at that time. */
  wantedAt(time: number): boolean {
    const kept = this.keptUntil(time);
    return this.times[kept - 1] === time && this.isWanted(this.forgotten + kept);
  }

  rewind(time: number): void {
    this.times.length = this.keptUntil(time);
  }

  private keptUntil(time: number): number {
    return countWhile(this.times.length, (index) => this.times[index] <= time);
  }
}
