// VS Code saves a file by encoding all of its text anew, and an extension can neither stop that nor take its place.
// It loses stray bytes, mixed or CR line ends, and all that a wrong encoding could not read. So this remembers the
// file as it was read, and puts those bytes back the moment that it is saved.
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { EndOfLine, workspace, type Disposable, type TextDocument } from 'vscode';
import { decodeText, editableTextAs, type EditableText } from '../../toolchain/project';
import { messageOf, showError } from '../messages';
import { isOurs, possibleEncodings } from './encoding';
import { isSwitched } from './language-switch';
import { sharedSuffix } from '../../host';

interface History {
  /** It outlasts our own saves, so that Undo also brings back the bytes of a line whose deletion was saved. */
  original: Buffer;
  saved: Buffer;
  reportedLoss?: boolean;
}

const histories = new WeakMap<TextDocument, History>();

export function registerExactSave(): Disposable[] {
  workspace.textDocuments.forEach(remember);
  return [
    workspace.onDidOpenTextDocument(remember),
    // The file may have been read again since. A change without content tells that the document has become dirty.
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.isDirty && contentChanges.length === 0) remember(document);
    }),
    workspace.onWillSaveTextDocument(({ document }) => document.isDirty || remember(document)),
    workspace.onDidSaveTextDocument(mend),
  ];
}

/** A file with a shared suffix may turn out to be ours only after its first save. */
function remember(document: TextDocument): void {
  const { scheme, fsPath } = document.uri;
  if (scheme !== 'file' || !(isOurs(document) || isSwitched(document) || sharedSuffix.test(fsPath))) return;
  try {
    const bytes = readFileSync(fsPath);
    if (!histories.get(document)?.saved.equals(bytes))
      histories.set(document, { original: bytes, saved: bytes });
  } catch {
    // A file that is not there yet has no bytes to lose.
  }
}

/** It never waits, so it is done before the next save, a build, or the closing of the window. */
function mend(document: TextDocument): void {
  const history = histories.get(document);
  const original = history && textAsRead(document, history.original);
  if (!history || !original) return;
  const lineEnd = document.eol === EndOfLine.CRLF ? '\r\n' : '\n';
  const isNewLineEnd = lineEnd !== lineEndShownFor(history.original);
  const text = document.getText().replaceAll(lineEnd, '\n');
  const { bytes, loss } = original.rewrite(text, isNewLineEnd ? lineEnd : undefined);
  history.saved = Buffer.from(bytes);
  if (isNewLineEnd) history.original = history.saved;

  const name = workspace.asRelativePath(document.uri);
  if (loss && !history.reportedLoss && isOurs(document))
    void showError(`${name} was saved with a loss: ${loss}.`);
  history.reportedLoss = loss !== undefined;
  try {
    replaceUnnoticed(document.uri.fsPath, history.saved);
  } catch (error) {
    void showError(`Saving ${name} changed bytes that could not be put back: ${messageOf(error)}`);
  }
}

/** Nothing where the user has chosen to save to or from UTF-16, or to add or drop a byte-order mark. */
function textAsRead(document: TextDocument, bytes: Buffer): EditableText | undefined {
  const characters = [...new Set(document.getText())];
  const strangers = ({ text }: EditableText): number =>
    characters.filter((each) => !text.includes(each)).length;
  const [likeliest] = possibleEncodings(document)
    .map((encoding) => editableTextAs(bytes, encoding))
    .sort((a, b) => strangers(a) - strangers(b));
  const decoded = decodeText(bytes);
  const own = 'text' in decoded ? decoded.encoding : '';
  return own !== likeliest.encoding && /utf16|bom/.test(own + likeliest.encoding) ? undefined : likeliest;
}

/** VS Code gives a document the line end of the majority, and counts CR as CRLF. */
function lineEndShownFor(bytes: Buffer): string {
  const ends = bytes.toString('latin1').match(/\r\0?\n?|\n/g) ?? [];
  return ends.filter((end) => end !== '\n').length > ends.length / 2 ? '\r\n' : '\n';
}

/** With a later time, VS Code would take it for another program's change, and refuse the next save. */
function replaceUnnoticed(path: string, bytes: Buffer): void {
  if (readFileSync(path).equals(bytes)) return;
  const { atime, mtime } = statSync(path);
  writeFileSync(path, bytes);
  utimesSync(path, atime, mtime);
}
