// F5. VS Code brings it here from SAM8 source or a launch.json, and our key binding does from everywhere else.
import { basename, resolve } from 'node:path';
import { commands, debug, Uri, window, workspace } from 'vscode';
import type { DebugConfiguration, DebugSessionOptions, Disposable, WorkspaceFolder } from 'vscode';
import type { LaunchFields } from '../../debug-adapter/protocol';
import {
  activeFile,
  chooseProgram,
  firmwareLanguages,
  isImage,
  isInFirmware,
  isInOtherLanguage,
  isScenario,
  isSource,
  isSourceOrImage,
  programsFor,
  rememberFile,
} from '../program';
import { SAM8 } from '../sam8';
import { listTests } from '../testing-view/discovery';

/** `__file` is the file from which to find the program, where that is not the active one. */
type Fields = LaunchFields & { name?: string; __file?: string; __run?: string };

/** The fields travel encoded, as VS Code would replace a `${...}` in a file's or a test's name. */
export async function startDebugging(
  file: Uri | undefined,
  fields: Fields,
  options: DebugSessionOptions,
): Promise<boolean> {
  const folder = (file && workspace.getWorkspaceFolder(file)) ?? workspace.workspaceFolders?.[0];
  const __verbatim = encodeURIComponent(JSON.stringify(fields));
  return debug.startDebugging(folder, { type: SAM8, request: 'launch', name: '', __verbatim }, options);
}

/** In a scenario, the test that the cursor is in. */
async function testLaunch(file: Uri | undefined): Promise<Fields | undefined> {
  const editor = window.visibleTextEditors.find(({ document }) => document.uri.path === file?.path);
  if (!file || !editor || !isScenario(file)) return undefined;
  const { tests } = await listTests(file);
  const name = tests.findLast(({ line }) => line - 1 <= editor.selection.active.line)?.name;
  return name === undefined ? undefined : { name, scenario: file.fsPath, test: name };
}

async function programLaunch(file: Uri | undefined): Promise<Fields | undefined> {
  const isUnsaved = file?.scheme === 'untitled' && isSource(file);
  const saved = isUnsaved ? await workspace.save(file) : file;
  const program = isUnsaved && !saved ? undefined : (await chooseProgram(await programsFor(saved)))?.fsPath;
  if (!program) return undefined;
  rememberFile(program);
  // An image has no lines on which a breakpoint could have been set.
  return { name: basename(program), program, stopOnEntry: isImage(program) };
}

/** F5 without a launch.json arrives with an empty configuration. */
function resolveDebugConfiguration(
  _folder: WorkspaceFolder | undefined,
  configuration: DebugConfiguration,
): DebugConfiguration {
  return Object.assign({ type: SAM8, request: 'launch' }, configuration);
}

/** By now VS Code has saved the editors, so the disk tells which file includes which. */
async function resolveDebugConfigurationWithSubstitutedVariables(
  folder: WorkspaceFolder | undefined,
  { __verbatim = '{}', ...written }: DebugConfiguration,
): Promise<DebugConfiguration | undefined> {
  const given: DebugConfiguration = { ...written, ...JSON.parse(decodeURIComponent(__verbatim)) };
  const file = given.__file ? Uri.file(given.__file) : activeFile();
  const isNamed = given.program !== undefined || given.scenario !== undefined;
  const found = isNamed ? {} : ((await testLaunch(file)) ?? (await programLaunch(file)));
  if (!found) return undefined;
  // The adapter does not know the workspace, so it is told where relative paths start.
  const cwd: unknown = given.cwd ?? '';
  if (folder && typeof cwd === 'string') given.cwd = resolve(folder.uri.fsPath, cwd);
  return {
    openDisassembly: true,
    ...found,
    ...given,
    name: given.name || (found.name ?? 'SAM8'),
    __extension: true,
  };
}

function start(file: Uri | undefined, noDebug: boolean): Promise<boolean> {
  const __file = file?.scheme === 'file' ? file.fsPath : undefined;
  return startDebugging(__file ? file : activeFile(), { __file }, { noDebug });
}

/** The key bindings in package.json depend on this context. They check the language themselves, without our delay. */
function followActiveFile(): void {
  const file = activeFile();
  if (file && isInOtherLanguage(file)) return;
  if (file?.scheme === 'file' && isSourceOrImage(file)) rememberFile(file.fsPath);
  void commands.executeCommand('setContext', 'sam8.inFirmware', isInFirmware(file));
}

export function registerLaunching(): Disposable[] {
  void commands.executeCommand('setContext', 'sam8.languages', firmwareLanguages);
  followActiveFile();
  return [
    debug.registerDebugConfigurationProvider(SAM8, {
      resolveDebugConfiguration,
      resolveDebugConfigurationWithSubstitutedVariables,
    }),
    commands.registerCommand('sam8.debug', (file?: Uri) => start(file, false)),
    commands.registerCommand('sam8.run', (file?: Uri) => start(file, true)),
    window.tabGroups.onDidChangeTabs(followActiveFile),
    window.tabGroups.onDidChangeTabGroups(followActiveFile),
    // A change of language opens the document again.
    workspace.onDidOpenTextDocument(({ uri }) => uri.path === activeFile()?.path && followActiveFile()),
  ];
}
