// Signs of life from the moment F5 is pressed: what was built, the chip's clock, the pins that it changes, and a
// fault that did not stop the run.
import { setTimeout as sleep } from 'node:timers/promises';
import { commands, debug, StatusBarAlignment, ThemeColor, window, workspace } from 'vscode';
import type { DebugSession, Disposable, StatusBarItem } from 'vscode';
import type { BoardState } from '../../debug-adapter/protocol';
import { SAM8 } from '../sam8';
import { activeSession, eventBody, request } from './requests';

const POLL_MS = 70;
const SUMMARY_MS = 8000;
const MOST_PINS = 3;
/** A program that has run this long has probably no early breakpoint, and would show nothing by itself. */
const RUNS_FREELY_SECONDS = 0.3;

const modeWords: Partial<Record<BoardState['mode'], string>> = { stop: 'in STOP', backup: 'in reset' };

let hasOpenedChip = false;

function statusText({ running, seconds, mode, pins }: BoardState, changing: Set<string>): string {
  const lamps = [...changing].map(
    (name) => `$(circle-${pins[name].level === 1 ? 'filled' : 'outline'}) ${name}`,
  );
  const clock = `$(${running ? 'debug-start' : 'debug-pause'}) ${seconds.toFixed(running ? 1 : 3)} s`;
  return [clock, modeWords[mode] ?? [], lamps].flat().join(' ');
}

/** Once in a window, so that it stays closed for those who close it. A keypad brings up the Remote panel instead. */
async function openChipView(session: DebugSession): Promise<void> {
  hasOpenedChip = true;
  if (session.configuration.scenario || !workspace.getConfiguration(SAM8).get('chip.openAutomatically'))
    return;
  const { keys } = await request(session, 'sam8/board', {});
  if (keys.length === 0) await commands.executeCommand('sam8.showChip', { preserveFocus: true });
}

async function follow(session: DebugSession, clock: StatusBarItem, fault: StatusBarItem): Promise<void> {
  const changing = new Set<string>();
  let before: BoardState | undefined;
  let hasPaused = false;
  for (; activeSession() === session; await sleep(POLL_MS)) {
    // There is no board before the launch, or in a restart.
    const now = await request(session, 'sam8/boardState', {}).catch(() => undefined);
    if (!now || activeSession() !== session) continue;
    if (now.launch !== before?.launch) changing.clear();
    for (const [name, { direction, level }] of Object.entries(now.pins)) {
      const was = before?.pins[name];
      const hasChanged = direction === 'output' && was?.direction === 'output' && was.level !== level;
      if (hasChanged && changing.size < MOST_PINS) changing.add(name);
    }
    before = now;
    clock.text = statusText(now, changing);
    clock.show();
    fault.text = `$(warning) ${now.lastFault?.code}`;
    fault.tooltip = now.lastFault?.message;
    fault[now.lastFault ? 'show' : 'hide']();
    hasPaused ||= !now.running && now.seconds > 0;
    if (!hasOpenedChip && !hasPaused && now.seconds > RUNS_FREELY_SECONDS) void openChipView(session);
  }
}

export function registerRunStatus(): Disposable[] {
  const clock = window.createStatusBarItem('sam8.clock', StatusBarAlignment.Left, 0);
  clock.name = 'SAM8 Clock';
  clock.tooltip = 'Simulated time, and output pins that have changed. Click for the Chip view.';
  clock.command = 'sam8.showChip';
  const fault = window.createStatusBarItem('sam8.fault', StatusBarAlignment.Left, 1);
  fault.name = 'SAM8 Fault';
  fault.backgroundColor = new ThemeColor('statusBarItem.warningBackground');
  fault.command = 'workbench.debug.action.focusRepl';
  return [
    clock,
    fault,
    debug.onDidChangeActiveDebugSession((session) => {
      clock.hide();
      fault.hide();
      if (session?.type === SAM8) void follow(session, clock, fault);
    }),
    debug.onDidReceiveDebugSessionCustomEvent((event) => {
      const built = eventBody(event, 'sam8/built');
      if (built) window.setStatusBarMessage(`$(check) ${built.summary.replaceAll('$(', '\\$(')}`, SUMMARY_MS);
    }),
  ];
}
