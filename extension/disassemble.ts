import { existsSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { commands, Position, Uri, window, workspace, WorkspaceEdit, type Disposable } from 'vscode';
import { showError, showInformation } from './messages';
import { activeFile, isImage } from './program';
import { runSam8 } from './sam8-process';

export function registerDisassemble(): Disposable {
  return commands.registerCommand('sam8.disassemble', async (clicked?: Uri) => {
    const image = clicked ?? (await chooseImage());
    if (image) await openSourceOf(image.fsPath);
  });
}

async function chooseImage(): Promise<Uri | undefined> {
  const active = activeFile();
  if (active?.scheme === 'file' && isImage(active.fsPath)) return active;
  const defaultUri = workspace.workspaceFolders?.[0].uri;
  return (
    await window.showOpenDialog({ title: 'Image to disassemble', openLabel: 'Disassemble', defaultUri })
  )?.[0];
}

async function openSourceOf(image: string): Promise<void> {
  const lines: string[] = [];
  const problems: string[] = [];
  const status = await runSam8(['disasm', image], {
    cwd: parse(image).dir,
    onOutput: (line) => lines.push(`${line}\n`),
    onError: (line) => problems.push(line),
  });
  const failure = problems.find((line) => line.includes('error:')) ?? problems.at(0);
  if (status !== 0) return void showError(failure ?? `Cannot disassemble ${basename(image)}.`);

  const document = await workspace.openTextDocument(unsavedBeside(image));
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, new Position(0, 0), lines.join(''));
  await workspace.applyEdit(edit);
  await window.showTextDocument(document);
  if (problems.length > 0) void showInformation(problems[0]);
}

/** Beside the image, the source belongs to the same project, and so is for the same device. */
function unsavedBeside(image: string): Uri {
  const { dir, name } = parse(image);
  for (let number = 1; ; number++) {
    const file = Uri.file(join(dir, `${name}${number > 1 ? `-${number}` : ''}.sam8`));
    const isOpen = workspace.textDocuments.some(({ uri }) => uri.fsPath === file.fsPath);
    if (!isOpen && !existsSync(file.fsPath)) return file.with({ scheme: 'untitled' });
  }
}
