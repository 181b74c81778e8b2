import { formatDuration, type Span } from '../../toolchain/project';

export interface Mismatch {
  message: string;
  expected?: string;
  actual?: string;
  /** The line to blame, where that is not the one that the CPU is at. */
  firmware?: Span;
}

export interface Failure extends Mismatch {
  /** `error` means that the step itself is wrong, as when it names a label that the program lacks. */
  status: 'failed' | 'error';
  /** The step. */
  span: Span;
  seconds: number;
}

/** Ends a test from however deep in a step. */
export class StepFailed extends Error {
  constructor(readonly mismatch: Mismatch) {
    super(mismatch.message);
  }
}

/** With enough digits to show a time that only just misses its bound. */
export function formatTime(seconds: number): string {
  return formatDuration(seconds, 7);
}

/** Several lines, without the places, which each front end shows in its own way. */
export function describeFailure({
  message,
  expected,
  actual,
  seconds,
}: Pick<Failure, 'message' | 'expected' | 'actual' | 'seconds'>): string {
  const comparison = expected === undefined ? [] : [`expected: ${expected}`, `actual:   ${actual}`];
  return [message, ...comparison, `time:     ${formatTime(seconds)}`].join('\n');
}
