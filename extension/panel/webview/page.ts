import type { Mode } from '../../../emulator';

export interface RunState {
  running: boolean;
  mode: Mode;
}

/** What one view shows of one run. */
export interface Page {
  /** These follow the run's state in the header. */
  readonly header: Node[];
  readonly node: HTMLElement;
  /** Asks for what is on screen, and shows it. */
  refresh(): Promise<RunState>;
  select?(expression: string): Promise<void>;
}

/** `refreshSoon` is for when the user has changed what is on screen. `signal` says that the page has been replaced. */
export type OpenPage = (refreshSoon: () => void, signal: AbortSignal) => Promise<Page>;
