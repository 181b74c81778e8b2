import type { Diagnostic, Span } from '../toolchain/project';
import { displayPath } from './file-error';

/** `file:line:column: error: message [code]`. */
export function formatDiagnostic({ span, severity, message, code }: Diagnostic, folder?: string): string {
  return `${formatPlace(span, folder)}: ${severity}: ${message} [${code}]`;
}

/** `file:line:column`, counted from 1. */
export function formatPlace({ file, line, start }: Span, folder?: string): string {
  return `${displayPath(file, folder)}:${line + 1}:${start + 1}`;
}
