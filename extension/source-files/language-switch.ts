import { languages, window, workspace } from 'vscode';
import type { Disposable, TextDocument, TextDocumentChangeEvent } from 'vscode';
import { SAM8 } from '../sam8';
import { isNewSam8File, isSam8File, looksLikeSam8, sharedSuffix } from '../../host';

/** Choosing another language closes the document and opens it again, and that choice has to stand. */
const switched = new WeakMap<TextDocument, PromiseLike<unknown> | undefined>();

/** Takes over a file whose suffix is not ours, once it is known to be SAM8. */
export function registerLanguageSwitch(): Disposable[] {
  // A file on the screen becomes ours when a program comes to include it.
  const considerVisible = (): void =>
    window.visibleTextEditors.forEach(({ document }) => switchIfSam8(document));
  workspace.textDocuments.forEach(switchIfSam8);
  return [
    workspace.onDidOpenTextDocument(switchIfSam8),
    workspace.onDidChangeTextDocument((event) => typedSam8(event) && switchIfSam8(event.document)),
    workspace.onDidSaveTextDocument(considerVisible),
    window.onDidChangeVisibleTextEditors(considerVisible),
  ];
}

export async function switchIfSam8(document: TextDocument): Promise<void> {
  if (!switched.has(document)) {
    if (document.languageId === SAM8) switched.set(document, undefined);
    else if (shouldSwitch(document))
      switched.set(document, languages.setTextDocumentLanguage(document, SAM8));
  }
  await switched.get(document);
}

/** True from the moment that the switch is asked for, as an edit and a save may overtake it. */
export function isSwitched(document: TextDocument): boolean {
  return switched.has(document);
}

function shouldSwitch(document: TextDocument): boolean {
  if (document.uri.scheme !== 'file' || isAssociated(document)) return false;
  const open = workspace.textDocuments.filter(
    ({ languageId, uri }) => languageId === SAM8 && uri.scheme === 'file',
  );
  const scope = {
    open: open.map(({ uri }) => uri.fsPath),
    folders: workspace.workspaceFolders?.map(({ uri }) => uri.fsPath),
  };
  const [path, text] = [document.uri.fsPath, document.getText()];
  // As plain text, the first lines would be mangled by word suggestions before any of them gave a sign.
  const isUnclaimed = text === '' && document.languageId === 'plaintext';
  return isSam8File(path, text, scope) || (isUnclaimed && isNewSam8File(path, scope));
}

/** This runs at each keystroke in other assemblers' files too, so it reads only what has changed. */
function typedSam8({ document, contentChanges }: TextDocumentChangeEvent): boolean {
  if (switched.has(document) || !sharedSuffix.test(document.uri.path)) return false;
  return contentChanges.some(({ range, text }) =>
    looksLikeSam8(`${document.lineAt(document.validatePosition(range.start)).text}\n${text}`),
  );
}

/** Whether `files.associations` gives the file its language. A pattern without a slash is for the name alone. */
function isAssociated(document: TextDocument): boolean {
  const patterns = Object.keys(workspace.getConfiguration('files').get<object>('associations') ?? {});
  return patterns.some(
    (pattern) =>
      languages.match({ pattern: pattern.includes('/') ? pattern : `**/${pattern}` }, document) > 0,
  );
}
