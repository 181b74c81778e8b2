export const ExitStatus = {
  fine: 0,
  /** The user's program or test is wrong. */
  badProgram: 1,
  /** The call is wrong, or a file cannot be read or written. */
  badCall: 2,
} as const;

/** The command was called wrongly, in a way that shows only once its files have been read. */
export class CallError extends Error {}
