// What a view's page and the extension say to each other.
import type { CustomRequests } from '../../debug-adapter/protocol';

type Action<Arguments, Body = void> = { arguments: Arguments; body: Body };

/** The adapter's requests, and what the extension does for a page. */
export interface PageCalls extends CustomRequests {
  /** DAP's own request, so an edit in a view is an edit like any other. */
  setExpression: Action<{ expression: string; value: string }, { value: string }>;
  start: Action<object>;
  /** Opens the source line of an address in program memory. */
  revealCode: Action<CustomRequests['sam8/locate']['arguments']>;
  /** Opens the source line behind the nearest edge. */
  revealEdge: Action<CustomRequests['sam8/nearestEdge']['arguments']>;
  /** Opens the frame's text in a new editor. */
  exportFrame: Action<CustomRequests['sam8/exportFrame']['arguments']>;
  saveWaveform: Action<object>;
}

export type Call = {
  [Name in keyof PageCalls]: { id: number; name: Name; args: PageCalls[Name]['arguments'] };
}[keyof PageCalls];

/** The page says `ready` once it listens. */
export type FromPage = Call | { name: 'ready' };

/** Sent whenever the debugger may have changed something, so a page need not poll a program that stands still. */
export interface Status {
  /** The latest run, which is another after a restart. It stays when that run has ended. */
  run?: number;
  isLive: boolean;
  isVisible: boolean;
}

export type ToPage =
  | { type: 'answer'; id: number; body?: unknown; error?: string }
  | { type: 'status'; status: Status }
  /** Asks the Chip view to select the byte that an expression names. */
  | { type: 'select'; expression: string };
