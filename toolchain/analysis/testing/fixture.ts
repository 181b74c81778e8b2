import type { Program } from '../../assembler';
import { assembleText } from '../../assembler/testing';

/** ` | ` breaks a line, so that a short program fits a row of a table. Lines without a label are indented. */
export function sourceOf(text: string): string {
  return text
    .split(/\n| \| /)
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => (/^\w+(:| (EQU|MACRO)\b)/.test(line) ? line : `  ${line}`))
    .join('\n');
}

/** Makes a whole program of `body`, which starts at reset with the watchdog off and the stack set. */
export function started(body: string): string {
  return `ORG 100H | reset: LD BTCON,#0A0H | CLR SPL | ${body}`;
}

export function assembleFixture(text: string, otherFiles?: Record<string, string>): Program {
  return assembleClean(sourceOf(text), otherFiles);
}

/** Refuses a source with an error, unless the line says `;error`. */
export function assembleClean(source: string, otherFiles?: Record<string, string>): Program {
  const program = assembleText(source, otherFiles);
  const lines = source.split('\n');
  const error = program.diagnostics.find(
    ({ severity, span }) => severity === 'error' && !lines[span.line]?.includes(';error'),
  );
  if (error) throw new Error(`${lines[error.span.line]}: ${error.message}`);
  return program;
}
