import { basename, resolve } from 'node:path';
import { commands, debug, workspace } from 'vscode';
import type { DebugConfiguration, Disposable, Uri, WorkspaceFolder } from 'vscode';
import { imageFormatOf } from '../../toolchain/image';
import { showError } from '../messages';
import { currentImage, currentSource, findProgram, NO_PROGRAM } from '../program';
import { SAM8 } from '../sam8';

function launchOf(program: Uri): DebugConfiguration {
  const path = program.fsPath;
  // An image has no lines on which a breakpoint could have been set.
  const stopOnEntry = imageFormatOf(path) !== undefined;
  return { type: SAM8, request: 'launch', name: basename(path), program: path, stopOnEntry };
}

async function programToRun(folder?: WorkspaceFolder): Promise<Uri | undefined> {
  const untitled = currentSource()?.isUntitled && currentSource()?.uri;
  if (untitled && !(await workspace.save(untitled))) return undefined;
  const program = currentImage() ?? (await findProgram(folder));
  if (!program) void showError(NO_PROGRAM);
  return program;
}

/** F5 without a launch.json arrives here with an empty configuration. */
async function resolveDebugConfiguration(
  folder: WorkspaceFolder | undefined,
  configuration: DebugConfiguration,
): Promise<DebugConfiguration | undefined> {
  if (configuration.program !== undefined || configuration.scenario !== undefined) return configuration;
  const program = await programToRun(folder);
  return program && { ...launchOf(program), ...configuration };
}

/** The adapter does not know the workspace, so it is told where relative paths start. */
function resolveDebugConfigurationWithSubstitutedVariables(
  folder: WorkspaceFolder | undefined,
  configuration: DebugConfiguration,
): DebugConfiguration {
  const cwd: unknown = configuration.cwd ?? '';
  if (folder && typeof cwd === 'string') configuration.cwd = resolve(folder.uri.fsPath, cwd);
  return { openDisassembly: true, ...configuration };
}

async function start(file: Uri | undefined, noDebug: boolean): Promise<boolean> {
  const program = file?.scheme === 'file' ? file : await programToRun();
  if (!program) return false;
  return debug.startDebugging(workspace.getWorkspaceFolder(program), launchOf(program), { noDebug });
}

export function registerLaunching(): Disposable[] {
  return [
    debug.registerDebugConfigurationProvider(SAM8, {
      resolveDebugConfiguration,
      resolveDebugConfigurationWithSubstitutedVariables,
    }),
    commands.registerCommand('sam8.debug', (file?: Uri) => start(file, false)),
    commands.registerCommand('sam8.run', (file?: Uri) => start(file, true)),
  ];
}
