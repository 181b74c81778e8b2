import { StatusBarAlignment, window, type Disposable } from 'vscode';
import { formatDuration, formatFrequency } from '../toolchain/project';
import type { Cost, Status } from '../server/protocol';
import type { LanguageServer } from './language-server';
import { SAM8 } from './sam8';

function flashText({ device, flash: { used, size }, hasErrors }: Status): string {
  const percent = ((100 * used) / size).toFixed(1);
  return `$(chip) ${device}: ${used.toLocaleString('en')}${hasErrors ? '+' : ''} B of flash (${percent}%)`;
}

function costText({ cycles, seconds, isClockAssumed }: Cost): string {
  return `$(watch) ${cycles} cycles, ${isClockAssumed ? '≥ ' : ''}${formatDuration(seconds)}`;
}

function costTooltip({ instructions, bytes, cpuHz, isClockAssumed }: Cost): string {
  const clock = cpuHz === undefined ? '' : ` with the CPU at ${formatFrequency(cpuHz)}`;
  const doubt = isClockAssumed ? ' CLKCON is not known here, so the time is for the undivided clock.' : '';
  return `Running each selected instruction once${clock} (instructions: ${instructions}, bytes: ${bytes}).${doubt}`;
}

/** Shows the program's chip and the flash that it uses, and what the selected lines cost. */
export function registerStatusBar(server: LanguageServer): Disposable[] {
  const cost = window.createStatusBarItem('sam8.cost', StatusBarAlignment.Right, 102);
  const flash = window.createStatusBarItem('sam8.flash', StatusBarAlignment.Right, 101);
  cost.name = 'SAM8 Cycles';
  flash.name = 'SAM8 Flash';
  flash.tooltip =
    'The chip, which is "device" in sam8.json, and the flash that this program uses. Click to build it.';
  flash.command = 'sam8.build';

  let latest = 0;
  const refresh = async (): Promise<void> => {
    const turn = ++latest;
    const editor = window.activeTextEditor;
    const status = editor?.document.languageId === SAM8 ? await server.status(editor) : undefined;
    if (turn !== latest) return;
    if (status) flash.text = flashText(status);
    if (status?.selection) {
      cost.text = costText(status.selection);
      cost.tooltip = costTooltip(status.selection);
    }
    flash[status ? 'show' : 'hide']();
    cost[status?.selection ? 'show' : 'hide']();
  };

  return [
    cost,
    flash,
    server.onDidAnalyse(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    window.onDidChangeTextEditorSelection(refresh),
  ];
}
