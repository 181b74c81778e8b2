import type { Bank } from '../chip';

/** What a paused chip holds, for a hover at one place. It goes from the debug adapter to the language server. */
export interface LiveValues {
  device: string;
  /** The control registers by name, but for those that hold nothing defined yet. */
  registers: Partial<Record<string, number>>;
  bank: Bank;
  /** Whether this line is the next to run. */
  isAtLine: boolean;
  /** The variable or working register under the cursor, with its value. */
  operand?: string;
  /** The values of all that the line's instruction uses. */
  line?: string;
}
