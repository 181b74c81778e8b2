/** Part of one line. Lines and columns count from 0, and columns are UTF-16 units. */
export interface Span {
  file: string;
  line: number;
  start: number;
  end: number;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface TextEdit {
  span: Span;
  text: string;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** Another place that explains a diagnostic. */
export interface Note {
  span: Span;
  message: string;
  /** The fault is written here, in the body of a macro, and the diagnostic stands where the macro is used. */
  isInMacro?: boolean;
}

export interface Diagnostic {
  /** Stable, in kebab case, and listed in docs/diagnostics.md. */
  code: string;
  severity: Severity;
  message: string;
  span: Span;
  related?: Note[];
  fixes?: Fix[];
}

export interface DiagnosticKind {
  severity: Severity;
  explanation: string;
}

export function hasErrors({ diagnostics }: { diagnostics: readonly Diagnostic[] }): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
