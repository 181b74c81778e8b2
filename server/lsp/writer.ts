import {
  DiagnosticSeverity,
  DiagnosticTag,
  MarkupKind,
  type Diagnostic as LspDiagnostic,
  type Location,
  type MarkupContent,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from '../../toolchain/project';
import { toPlainText } from '../explain/markdown';
import { isFaded } from '../features';
import type { Extent } from '../workspace';
import { markLength, type Documents } from './documents';

interface Edit {
  span: Extent;
  text: string;
}

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Puts the analysis's data into the protocol's terms. It serves one answer, and looks each file up once. */
export class Writer {
  private readonly files = new Map<string, { uri: string; open?: TextDocument }>();

  constructor(private readonly documents: Documents) {}

  uri(path: string): string {
    return this.file(path).uri;
  }

  range({ file, line, start, lastLine = line, end }: Extent): Range {
    const at = (line: number, column: number): Range['start'] => ({
      line,
      character: column + (line === 0 ? markLength(this.file(file).open) : 0),
    });
    return { start: at(line, start), end: at(lastLine, end) };
  }

  location(span: Extent): Location {
    return { uri: this.uri(span.file), range: this.range(span) };
  }

  edit({ span, text }: Edit): TextEdit {
    const usesCrLf = text.includes('\n') && this.file(span.file).open?.getText().includes('\r\n');
    return { range: this.range(span), newText: usesCrLf ? text.replaceAll('\n', '\r\n') : text };
  }

  workspaceEdit(edits: readonly Edit[], created?: string): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of edits) (changes[this.uri(edit.span.file)] ??= []).push(this.edit(edit));
    if (!created) return { changes };
    const ofDocuments = Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits,
    }));
    return { documentChanges: [{ kind: 'create', uri: this.uri(created) }, ...ofDocuments] };
  }

  diagnostic(diagnostic: Diagnostic): LspDiagnostic {
    const { span, code, message, severity, related } = diagnostic;
    return {
      range: this.range(span),
      severity: severities[severity],
      source: 'sam8',
      code,
      message,
      tags: isFaded(diagnostic) ? [DiagnosticTag.Unnecessary] : undefined,
      relatedInformation: related?.map((note) => ({
        location: this.location(note.span),
        message: note.message,
      })),
    };
  }

  private file(path: string): { uri: string; open?: TextDocument } {
    if (!this.files.has(path))
      this.files.set(path, { uri: this.documents.uriOf(path), open: this.documents.openAt(path)[0] });
    return this.files.get(path)!;
  }
}

/** `formats` are those that the editor can show in that place. */
export function markup(markdown: string, formats: MarkupKind[] = []): MarkupContent {
  return formats.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: toPlainText(markdown) };
}
