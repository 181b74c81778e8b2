import { binaryOperators, tokenize } from '../../toolchain/assembler';
import { DebugError } from '../errors';
import { countWhile } from '../../toolchain/bisect';

const HITS_KEPT = 2 ** 20;

/** The times of some hits, numbered from 1. */
class Hits {
  private times: number[] = [];
  private forgotten = 0;

  /** Gives the hit's number. A moment that is met again is the same hit. */
  add(time: number): number {
    if (this.times.length === 2 * HITS_KEPT) {
      this.times = this.times.slice(HITS_KEPT);
      this.forgotten += HITS_KEPT;
    }
    if (this.times.at(-1) !== time) this.times.push(time);
    return this.forgotten + this.times.length;
  }

  numberAt(time: number): number | undefined {
    const kept = this.keptUntil(time);
    return this.times[kept - 1] === time ? this.forgotten + kept : undefined;
  }

  rewind(time: number): void {
    this.times.length = this.keptUntil(time);
  }

  private keptUntil(time: number): number {
    return countWhile(this.times.length, (index) => this.times[index] <= time);
  }
}

/**
 * Counts a breakpoint's hits from when it was set, and follows a step back. The hits before that are counted only
 * for a run backwards, from the start of the history.
 */
export class HitCounter {
  private readonly isWanted: (count: number) => boolean;
  private hits = new Hits();
  private earlier?: Hits;

  /** `5` is the fifth hit only; `>= 5` and the other comparisons, and `% 5` for every fifth, are also taken. */
  constructor(
    condition: string,
    private since: number,
  ) {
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
    return this.isWanted(this.hits.add(time));
  }

  /** Gives the time up to which the earlier hits are to be counted, with `recount`. */
  startRecount(): number {
    this.earlier = new Hits();
    return this.since;
  }

  recount(time: number): void {
    if (time <= this.since) this.earlier?.add(time);
  }

  wantedAt(time: number): boolean {
    const number = this.hits.numberAt(time) ?? this.earlier?.numberAt(time);
    return number !== undefined && this.isWanted(number);
  }

  rewind(time: number): void {
    if (time < this.since) {
      [this.hits, this.since] = this.earlier ? [this.earlier, 0] : [new Hits(), time];
      this.earlier = undefined;
    }
    this.hits.rewind(time);
  }
}
