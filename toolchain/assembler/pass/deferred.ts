import type { Line } from './line';
import type { Pass } from './pass';

/** A line that was laid out on a guess. */
export interface Deferred {
  /** Assembles it now that every name is defined. Gives the line if the guess was wrong. */
  finish(): Line | undefined;
}

/**
 * A class, because V8 learns that a literal here is long-lived, and then allocates the `work` of every line among
 * the old objects, where it keeps the line's tokens alive. That doubles the garbage collector's work.
 */
export class DeferredWork implements Deferred {
  constructor(
    private readonly pass: Pass,
    private readonly line: Line,
    private readonly work: () => number | undefined,
    private readonly guess: number | undefined,
  ) {}

  finish(): Line | undefined {
    const { pass, line } = this;
    pass.currentLine = line;
    const result = pass.attempt(line, this.work);
    line.release();
    return result === this.guess ? undefined : line;
  }
}
