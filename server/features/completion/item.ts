import type { Span } from '../../../toolchain/project';

export type CompletionKind =
  | 'instruction'
  | 'directive'
  | 'macro'
  | 'condition'
  | 'operator'
  | 'control-register'
  | 'working-register'
  | 'variable'
  | 'constant'
  | 'label'
  | 'bit'
  | 'file'
  | 'folder'
  | 'snippet';

export interface Completion {
  /** What is inserted, unless there is a `snippet`. */
  label: string;
  /** Text with tab stops, in the protocol's notation. */
  snippet?: string;
  kind: CompletionKind;
  detail?: string;
  /** Markdown. A function, as few of a long list are ever looked at. */
  documentation?: () => string;
  /** What typing is matched against, where that is more than the label. */
  keywords?: string;
}

export interface Completions {
  /** What an item replaces. */
  span: Span;
  /** The likeliest first. */
  items: Completion[];
}
