/** The user asked for something that cannot be done. The message says why, and debugging goes on. */
export class DebugError extends Error {}

export class ExpressionError extends DebugError {
  /** `advice` says what to write instead. */
  constructor(
    readonly problem: string,
    readonly advice: string,
  ) {
    super(`${problem}; ${advice}`);
  }

  /** For a narrow view, which shows only the start of a message. */
  get adviceFirst(): string {
    const advice = this.advice[0].toUpperCase() + this.advice.slice(1);
    return `${advice}${advice.endsWith('?') ? '' : '.'} ${this.problem}`;
  }
}
