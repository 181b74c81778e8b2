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
  label: string;
  /** What is inserted, where that is not the label. That of a snippet has tab stops, in the protocol's notation. */
  text?: string;
  kind: CompletionKind;
  detail?: string;
  /** Markdown. A function, as few of a long list are ever looked at. */
  documentation?: () => string;
  /** What typing is matched against, where that is more than the label. */
  keywords?: string;
  /** Its text is whole lines, so the indent before it goes. */
  startsAtMargin?: boolean;
  /** There is more to choose once it is inserted. */
  leadsOn?: boolean;
}

export interface Completions {
  /** What an item replaces. */
  span: Span;
  /** The likeliest first. */
  items: Completion[];
}
