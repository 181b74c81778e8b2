import { languages, workspace, type Disposable, type TextDocument } from 'vscode';
import { findProject } from '../toolchain/project';
import { diskFiles } from '../host';
import { looksLikeSam8 } from './recognise';
import { SAM8 } from './sam8';

const sharedSuffix = /\.(asm|inc|s|reg|def)$/i;

/** Takes over a file with a suffix that other tools also claim, once it is known to be ours. */
export function registerLanguageSwitch(): Disposable[] {
  // Choosing another language closes the document and opens it again, and that choice has to stand.
  const switched = new Set<string>();

  const consider = async (document: TextDocument): Promise<void> => {
    const { uri, languageId } = document;
    if (uri.scheme !== 'file' || !sharedSuffix.test(uri.path) || languageId === SAM8) return;
    if (switched.has(uri.path) || isAssociated(document) || !isOurs(document)) return;
    switched.add(uri.path);
    await languages.setTextDocumentLanguage(document, SAM8);
  };
  const forgetIfClosed = (document: TextDocument): void => {
    if (document.isClosed) switched.delete(document.uri.path);
  };

  workspace.textDocuments.forEach(consider);
  return [
    workspace.onDidOpenTextDocument(consider),
    workspace.onDidSaveTextDocument(consider),
    workspace.onDidCloseTextDocument(forgetIfClosed),
  ];
}

/** Whether `files.associations` gives the file its language. A pattern without a slash is for the name alone. */
function isAssociated(document: TextDocument): boolean {
  const patterns = Object.keys(workspace.getConfiguration('files').get<object>('associations') ?? {});
  return patterns.some(
    (pattern) =>
      languages.match({ pattern: pattern.includes('/') ? pattern : `**/${pattern}` }, document) > 0,
  );
}

function isOurs(document: TextDocument): boolean {
  return (
    looksLikeSam8(document.getText()) ||
    findProject(document.uri.fsPath, diskFiles).project.path !== undefined
  );
}
