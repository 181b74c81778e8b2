import type { Span } from '../toolchain/project';

/** A line for the debug console. */
export interface Output {
  text: string;
  isWarning?: boolean;
  /** What the firmware itself has sent, as against a remark of the debugger's. */
  isFromChip?: boolean;
  source?: Span;
}
