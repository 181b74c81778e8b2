import type { Span } from '../toolchain/project';

/** A line for the debug console. */
export interface Output {
  text: string;
  isWarning?: boolean;
  source?: Span;
}
