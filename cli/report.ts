import type { Diagnostic } from '../toolchain/project';
import { formatDiagnostic, formatPlace } from '../host/diagnostic-text';

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(diagnosticsText(diagnostics));
}

/** Each as `file:line:column: error: message [code]`, with a `note` line for each related place. */
export function diagnosticsText(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics.flatMap((diagnostic) => [
    formatDiagnostic(diagnostic),
    ...(diagnostic.related ?? []).map((note) => `${formatPlace(note.span)}: note: ${note.message}`),
  ]);
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** Messages quote users' files, whose control characters must not reach the terminal. */
export function printable(line: string): string {
  return line.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
