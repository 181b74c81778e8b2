// What a session has to tell the user outside the Debug Console, which may well be closed.
import { commands, debug, DebugStackFrame } from 'vscode';
import type { DebugAdapterTracker, DebugSession, DebugSessionCustomEvent, Disposable } from 'vscode';
import type { NoticeTopic } from '../../debug-adapter/protocol';
import { showError, showInformation } from '../messages';
import { reveal } from '../reveal';
import { SAM8 } from '../sam8';
import { activeSession, eventBody } from './requests';

function debugCommand(name: string): () => unknown {
  return () => activeSession() && commands.executeCommand(`workbench.action.debug.${name}`);
}

/** Each has a button, without which VS Code would cut its text off after one line. */
const shows: Record<NoticeTopic, (text: string) => Promise<void>> = {
  failure: (text) =>
    showError(text, { 'Show Console': () => commands.executeCommand('workbench.debug.action.focusRepl') }),
  'older-build': (text) => showInformation(text, { Restart: debugCommand('restart') }),
  'step-waits': (text) => showInformation(text, { Pause: debugCommand('pause') }),
};

const onScreen = new Map<NoticeTopic, Promise<void>>();

async function show(topic: NoticeTopic, text: string): Promise<void> {
  const shown = shows[topic](text);
  onScreen.set(topic, shown);
  await shown;
  if (onScreen.get(topic) === shown) onScreen.delete(topic);
}

/** An extension cannot close one notification. The others that this hides stay under the bell. */
function withdraw(...topics: NoticeTopic[]): void {
  if (topics.filter((topic) => onScreen.delete(topic)).length > 0)
    void commands.executeCommand('notifications.hideToasts');
}

async function onEvent(event: DebugSessionCustomEvent): Promise<void> {
  const notice = eventBody(event, 'sam8/notice');
  if (notice) return notice.text ? show(notice.topic, notice.text) : withdraw(notice.topic);
  // The Testing view reports on the runs that it starts.
  if (eventBody(event, 'sam8/testFinished')?.passed && !event.session.configuration.__run)
    return showInformation(`The test passed: ${event.session.name}`);
  const firstError = eventBody(event, 'sam8/buildFailed')?.errors[0];
  if (firstError) await reveal(firstError.span);
}

/**
 * On a slow machine VS Code fetches the call stack twice, selects a frame of the copy that it drops, and so does not
 * explain the fault beside its line. Selecting the frame again cures that.
 */
function reselectFrame(): void {
  const listener = debug.onDidChangeActiveStackItem((item) => {
    if (!(item instanceof DebugStackFrame)) return;
    listener.dispose();
    debugCommand('callStackTop')();
  });
}

function watchSession({ workspaceFolder, configuration }: DebugSession): DebugAdapterTracker {
  let ending = false;
  const onExit = (): void => {
    if (ending) return;
    ending = true;
    void showError('The SAM8 debugger ended unexpectedly. Your breakpoints and watches are kept.', {
      'Start Again': () => debug.startDebugging(workspaceFolder, configuration),
    });
  };
  return {
    onWillReceiveMessage({ command }: { command?: string }) {
      if (command === 'launch' || command === 'restart') withdraw('failure');
      if (command === 'disconnect') withdraw('older-build', 'step-waits');
      ending ||= command === 'disconnect';
    },
    onDidSendMessage({ event, body }: { event?: string; body?: { reason?: string } }) {
      if (event === 'stopped' && body?.reason === 'exception') reselectFrame();
    },
    onError: onExit,
    onExit,
  };
}

export function registerNotices(): Disposable[] {
  return [
    debug.registerDebugAdapterTrackerFactory(SAM8, { createDebugAdapterTracker: watchSession }),
    debug.onDidReceiveDebugSessionCustomEvent(onEvent),
  ];
}
