// VS Code reads every file as UTF-8, or guesses badly from a few words. This has it read ours as the assembler does.
import { commands, window, workspace } from 'vscode';
import type { Disposable, TextDocument, TextDocumentChangeEvent } from 'vscode';
import { decodeText, missingCharacter } from '../../toolchain/project';
import { showError } from '../messages';
import { SAM8 } from '../sam8';
import { keepingPlaces } from './keep-places';
import { isSwitched } from './language-switch';
import { isSettingsFile } from '../../host';

/** The encodings of a document that was opened again. */
const reopenings = new WeakMap<TextDocument, { from: string; to: string }>();
/** A document is checked once, so that the user's own choice of an encoding stands. */
const checks = new WeakMap<TextDocument, { encoding: string; done: Promise<void> }>();
const warned = new WeakSet<TextDocument>();

export function registerEncodings(): Disposable[] {
  workspace.textDocuments.forEach(checkIfShown);
  return [
    workspace.onDidOpenTextDocument(checkIfShown),
    window.onDidChangeVisibleTextEditors((editors) =>
      editors.forEach(({ document }) => checkIfShown(document)),
    ),
    workspace.onDidChangeTextDocument(checkAgainIfReloaded),
    workspace.onDidChangeTextDocument(warnOfMissingCharacter),
    workspace.onDidChangeTextDocument(warnOfMisplacedEdit),
  ];
}

/** Also an older version from Git, as a part of that can be put back into the file. */
export function isOurs({ uri, languageId, isUntitled }: TextDocument): boolean {
  return !isUntitled && (languageId === SAM8 || isSettingsFile(uri.fsPath));
}

/** Replace in Files opens a file unseen, for an edit whose columns count the characters as they were first read. */
function checkIfShown(document: TextDocument): void {
  const isShown = window.visibleTextEditors.some((editor) => editor.document === document);
  if (isShown || document.uri.scheme !== 'file') void reopenIfMisread(document);
}

export async function reopenIfMisread(document: TextDocument): Promise<void> {
  // VS Code refuses to reopen a document that has unsaved changes.
  if (isOurs(document) && !checks.has(document) && !document.isDirty) {
    checks.set(document, { encoding: document.encoding, done: reopen(document).catch(() => {}) });
  }
  await checks.get(document)?.done;
}

/** An edit that comes in the middle of reopening leaves the text as it was read before, under the new name. */
export function possibleEncodings(document: TextDocument): string[] {
  const reopening = reopenings.get(document);
  return reopening?.to === document.encoding ? [reopening.to, reopening.from] : [document.encoding];
}

async function reopen(document: TextDocument): Promise<void> {
  const [text, { uri, encoding }] = [document.getText(), document];
  // The user's setting counts for more than our guess, as long as the file fits it.
  const isChosen = encoding === workspace.getConfiguration('files', document).get('encoding');
  if (!isGarbled(text) && (isChosen || !/\P{ASCII}/u.test(text))) return;
  const saved = decodeText(await workspace.fs.readFile(uri));
  if ('problem' in saved || saved.encoding === encoding) return;
  reopenings.set(document, { from: encoding, to: saved.encoding });
  await keepingPlaces(document, () => workspace.openTextDocument(uri, { encoding: saved.encoding }));
}

function isGarbled(text: string): boolean {
  return text.includes('\ufffd') || text.includes('\0');
}

/** Another program may have given the file its first comment in a code page. */
function checkAgainIfReloaded({ document, contentChanges }: TextDocumentChangeEvent): void {
  const isUntouched = !document.isDirty && checks.get(document)?.encoding === document.encoding;
  if (!isUntouched || reopenings.has(document) || !contentChanges.some(({ text }) => isGarbled(text))) return;
  checks.delete(document);
  checkIfShown(document);
}

/** VS Code would save a question mark for it, without a word. */
function warnOfMissingCharacter({ document, contentChanges }: TextDocumentChangeEvent): void {
  if (!isOurs(document) || warned.has(document)) return;
  const typed = contentChanges.map(({ text }) => text.replace(/[\p{ASCII}\ufffd]/gu, '')).join('');
  const missing = missingCharacter(typed, document.encoding);
  if (!missing) return;
  warned.add(document);
  const name = workspace.asRelativePath(document.uri);
  void showError(
    `The encoding of ${name} has no ${missing}, so it will be saved as "?". UTF-8 can keep it.`,
    {
      'Change Encoding': async () => {
        await window.showTextDocument(document);
        await commands.executeCommand('workbench.action.editor.changeEncoding');
      },
    },
  );
}

/** In a closed file, VS Code's search miscounts the columns after a byte that is not UTF-8, and replaces other text. */
function warnOfMisplacedEdit({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
  if (reason || checks.has(document) || !(isOurs(document) || isSwitched(document))) return;
  const misplaced = contentChanges.findLast(({ range }) => {
    const { line, character } = document.validatePosition(range.start);
    return isGarbled(document.lineAt(line).text.slice(0, character));
  });
  if (!misplaced || window.visibleTextEditors.some((editor) => editor.document === document)) return;
  const place = `line ${misplaced.range.start.line + 1} of ${workspace.asRelativePath(document.uri)}`;
  void showError(
    `VS Code may have replaced the wrong text in ${place}, which is not UTF-8. Undo it, and replace with the file open.`,
    { 'Show the Line': () => window.showTextDocument(document, { selection: misplaced.range }) },
  );
}
