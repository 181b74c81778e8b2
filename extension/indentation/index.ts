// Keeps labels at the margin and code indented while a person types. VS Code's own ways do not serve: its
// indentation rules also move pasted lines, and its format-on-type is dropped when the next key comes first.
import { Range, window, workspace, type Disposable, type TextDocument, type TextEditor } from 'vscode';
import { SAM8 } from '../sam8';
import { Indenter } from './indenter';

export function registerIndentation(): Disposable {
  let followed: { editor: TextEditor; indenter: Indenter } | undefined;

  return workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = window.activeTextEditor;
    const isTyping = editor?.document === document && reason === undefined && isIndented(document);
    if (!isTyping) {
      if (followed?.editor.document === document) followed.indenter.forget();
      return;
    }
    if (followed?.editor !== editor) followed = { editor, indenter: indenterFor(editor) };
    followed.indenter.follow(contentChanges);
    correct(editor, followed.indenter);
  });
}

function isIndented(document: TextDocument): boolean {
  return (
    document.languageId === SAM8 &&
    workspace.getConfiguration('editor', document).get('autoIndent') === 'full'
  );
}

function indenterFor(editor: TextEditor): Indenter {
  return new Indenter(
    (line) => editor.document.lineAt(line).text,
    () => (editor.options.insertSpaces ? ' '.repeat(Number(editor.options.indentSize)) : '\t'),
  );
}

/** VS Code refuses an edit that a key has overtaken. That key's own change then brings us here again. */
function correct(editor: TextEditor, { corrections }: Indenter): void {
  if (corrections.length === 0) return;
  void editor.edit(
    (edit) => {
      for (const { line, length, indent } of corrections)
        edit.replace(new Range(line, 0, line, length), indent);
    },
    { undoStopBefore: false, undoStopAfter: false },
  );
}
