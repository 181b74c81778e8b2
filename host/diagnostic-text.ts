import type { Diagnostic, Span } from '../toolchain/project';
import { displayPath } from './file-error';

/** `file:line:column: error: message [code]`. */
export function formatDiagnostic({ span, severity, message, code }: Diagnostic): string {
  return `${formatPlace(span)}: ${severity}: ${message} [${code}]`;
}

/** `file:line:column`, counted from 1. */
export function formatPlace({ file, line, start }: Span): string {
  return `${displayPath(file)}:${line + 1}:${start + 1}`;
}
