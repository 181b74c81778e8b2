import { Range, Uri, ViewColumn, window } from 'vscode';
import type { Span } from '../toolchain/project';
import { SAM8 } from './sam8';

/** Selects `span` in the group that already shows source. */
export async function reveal({ file, line, start, end }: Span, preserveFocus = false): Promise<void> {
  const source = window.visibleTextEditors.find(({ document }) => document.languageId === SAM8);
  await window.showTextDocument(Uri.file(file), {
    selection: new Range(line, start, line, end),
    viewColumn: source?.viewColumn ?? ViewColumn.One,
    preserveFocus,
  });
}
