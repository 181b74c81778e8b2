// "SAM8: Select Device" sets "device" in the program's sam8.json.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { commands, QuickPickItemKind, Range, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { Disposable, QuickPickItem } from 'vscode';
import { devices, summarizeDevice } from '../chip';
import { diskFiles, readBytes, writeFileAtomically } from '../host';
import {
  DEVICE_FILE_SUFFIX,
  editableText,
  findProject,
  newDeviceFile,
  PROJECT_FILE_NAME,
  readDevice,
  withSetting,
  type Project,
} from '../toolchain/project';
import { messageOf, showError } from './messages';
import { activeFile, chooseProgram, programsFor } from './program';
import { INSTALLED_PACKAGES } from './sam8';

export const SELECT_DEVICE = 'sam8.selectDevice';

/** Without a `setting`, a new device file is wanted. */
type Choice = QuickPickItem & { setting?: string };

export function registerDevicePicker(): Disposable {
  return commands.registerCommand(SELECT_DEVICE, () =>
    selectDevice().catch((error) => void showError(`The device was not changed: ${messageOf(error)}`)),
  );
}

async function selectDevice(): Promise<void> {
  const program = await chooseProgram(await programsFor(activeFile()));
  if (!program) return;
  const { project } = findProject(program.fsPath, diskFiles);
  const path = project.path ?? join(dirname(program.fsPath), PROJECT_FILE_NAME);
  const choice = await window.showQuickPick(choicesFor(project, dirname(path)), {
    placeHolder: `The chip of ${basename(program.fsPath)}, which is kept in ${workspace.asRelativePath(path)}`,
    matchOnDescription: true,
  });
  const setting = choice && (choice.setting ?? (await createDeviceFile(dirname(path))));
  if (setting) await rewrite(path, (text) => withSetting(text, 'device', setting));
}

async function choicesFor({ device, devicePath }: Project, folder: string): Promise<Choice[]> {
  const found = await workspace.findFiles(`**/*${DEVICE_FILE_SUFFIX}`, INSTALLED_PACKAGES);
  const paths = new Set([devicePath ?? [], found.map(({ fsPath }) => fsPath).sort()].flat());
  const label = (name: string, isCurrent: boolean): string => `$(${isCurrent ? 'check' : 'blank'}) ${name}`;
  return [
    { label: 'built in', kind: QuickPickItemKind.Separator },
    ...devices.map((each) => ({
      label: label(each.name, each === device && !devicePath),
      description: summarizeDevice(each),
      setting: each.name,
    })),
    { label: 'device files', kind: QuickPickItemKind.Separator },
    ...[...paths].map((path) => ({
      label: label(readDevice(path, diskFiles).device.name, path === devicePath),
      description: workspace.asRelativePath(path),
      setting: relative(folder, path).replaceAll('\\', '/'),
    })),
    { label: '$(add) New Device File…', description: 'for another chip, from its data sheet' },
  ];
}

/** Gives the file's name. */
async function createDeviceFile(folder: string): Promise<string | undefined> {
  const name = await window.showInputBox({
    prompt: "The chip's name",
    placeHolder: 'S3F84B8',
    validateInput(typed) {
      if (!/^[A-Za-z][\w-]{0,39}$/.test(typed)) return 'Write a letter, and then letters, digits, _ or -.';
      return existsSync(join(folder, typed + DEVICE_FILE_SUFFIX)) ? 'That device file exists.' : undefined;
    },
  });
  if (!name) return undefined;
  const path = join(folder, name + DEVICE_FILE_SUFFIX);
  writeFileAtomically(path, newDeviceFile(name));
  await window.showTextDocument(Uri.file(path));
  return basename(path);
}

/** On disk, where no formatter runs, unless the user has unsaved changes in the file. */
async function rewrite(path: string, change: (text: string) => string): Promise<void> {
  const unsaved = workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === path);
  if (unsaved) {
    const edit = new WorkspaceEdit();
    const whole = new Range(0, 0, unsaved.lineCount, 0);
    edit.replace(unsaved.uri, whole, change(unsaved.getText().replaceAll('\r\n', '\n')));
    if (!(await workspace.applyEdit(edit)) || !(await unsaved.save()))
      throw new Error(`${PROJECT_FILE_NAME} could not be saved`);
    return;
  }
  const file = editableText(existsSync(path) ? readBytes(path) : new Uint8Array());
  if ('problem' in file) throw new Error(`cannot read ${PROJECT_FILE_NAME}: ${file.problem.reason}`);
  const { bytes, loss } = file.rewrite(change(file.text));
  if (loss) throw new Error(loss);
  writeFileAtomically(path, bytes);
}
