import { StatusBarAlignment, window, workspace, type Disposable } from 'vscode';
import { findProject, formatDuration, formatFrequency, PROJECT_FILE_NAME } from '../toolchain/project';
import { diskFiles } from '../host';
import { imageFormatOf } from '../toolchain/image';
import type { Cost, Status } from '../server/protocol';
import { SELECT_DEVICE } from './device-picker';
import type { LanguageServer } from './language-server';
import { activeFile } from './program';
import { SAM8 } from './sam8';

function flashText({ flash: { used, size }, hasErrors }: Status): string {
  const percent = ((100 * used) / size).toFixed(1);
  return `${used.toLocaleString('en')}${hasErrors ? '+' : ''} B of flash (${percent}%)`;
}

function costText({ cycles, seconds, isClockAssumed }: Cost): string {
  return `$(watch) ${cycles} cycles, ${isClockAssumed ? '≥ ' : ''}${formatDuration(seconds)}`;
}

function costTooltip({ instructions, bytes, cpuHz, isClockAssumed }: Cost): string {
  const clock = cpuHz === undefined ? '' : ` with the CPU at ${formatFrequency(cpuHz)}`;
  const doubt = isClockAssumed ? ' CLKCON is not known here, so the time is for the undivided clock.' : '';
  return `Running each selected instruction once${clock} (instructions: ${instructions}, bytes: ${bytes}).${doubt}`;
}

/** The language server knows nothing of images. */
function deviceOfImage(): string | undefined {
  const file = activeFile();
  const isImage = file?.scheme === 'file' && imageFormatOf(file.fsPath);
  return isImage ? findProject(file.fsPath, diskFiles).project.device.name : undefined;
}

/** Shows the program's chip and the flash that it uses, and what the selected lines cost. */
export function registerStatusBar(server: LanguageServer): Disposable[] {
  const cost = window.createStatusBarItem('sam8.cost', StatusBarAlignment.Right, 102);
  const flash = window.createStatusBarItem('sam8.flash', StatusBarAlignment.Right, 101);
  const device = window.createStatusBarItem('sam8.device', StatusBarAlignment.Right, 101.5);
  device.name = 'SAM8 Device';
  device.tooltip = 'The chip that this program is for. Click to pick another.';
  device.command = SELECT_DEVICE;
  cost.name = 'SAM8 Cycles';
  flash.name = 'SAM8 Flash';
  flash.tooltip = 'The flash that this program uses. Click to build it.';
  flash.command = 'sam8.build';

  let latest = 0;
  const refresh = async (): Promise<void> => {
    const turn = ++latest;
    const editor = window.activeTextEditor;
    const status = editor?.document.languageId === SAM8 ? await server.status(editor) : undefined;
    if (turn !== latest) return;
    const chip = status?.device ?? deviceOfImage();
    if (chip) device.text = `$(chip) ${chip}`;
    if (status) flash.text = flashText(status);
    if (status?.selection) {
      cost.text = costText(status.selection);
      cost.tooltip = costTooltip(status.selection);
    }
    device[chip ? 'show' : 'hide']();
    flash[status ? 'show' : 'hide']();
    cost[status?.selection ? 'show' : 'hide']();
  };

  const projects = workspace.createFileSystemWatcher(`**/${PROJECT_FILE_NAME}`);
  void refresh();
  return [
    projects,
    ...[projects.onDidCreate, projects.onDidChange, projects.onDidDelete].map((on) => on(refresh)),
    window.tabGroups.onDidChangeTabs(refresh),
    cost,
    device,
    flash,
    server.onDidAnalyse(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    window.onDidChangeTextEditorSelection(refresh),
  ];
}
