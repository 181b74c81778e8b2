import type { Diagnostic } from '../toolchain/project';
import { formatDiagnostic, formatPlace } from '../host/diagnostic-text';

/** To standard error, as `file:line:column: error: message [code]`, with a `note` line for each related place. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const lines = diagnostics.flatMap((diagnostic) => [
    formatDiagnostic(diagnostic),
    ...(diagnostic.related ?? []).map((note) => `${formatPlace(note.span)}: note: ${note.message}`),
  ]);
  if (lines.length > 0) process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Messages quote users' files, whose control characters must not reach the terminal. */
export function printable(line: string): string {
  return line.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
