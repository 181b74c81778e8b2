import type { ExtensionContext } from 'vscode';
import { registerBuildTask } from './build-task';
import { registerDebugHover } from './debugging/hover';
import { registerLaunching } from './debugging/launch';
import { registerNotices } from './debugging/notices';
import { registerRunStatus } from './debugging/run-status';
import { registerIndentation } from './indentation';
import { LanguageServer } from './language-server';
import { registerNewProject } from './new-project';
import { registerPanel } from './panel';
import { registerSourceFiles } from './source-files';
import { registerStatusBar } from './status-bar';
import { TestingView } from './testing-view/testing-view';

let server: LanguageServer | undefined;

/** Starts no process and shows nothing until a SAM8 file is open. */
export function activate({ subscriptions, extensionUri }: ExtensionContext): void {
  server = new LanguageServer();
  subscriptions.push(
    server,
    ...registerPanel(extensionUri),
    new TestingView(),
    ...registerSourceFiles(),
    registerIndentation(),
    ...registerStatusBar(server),
    ...registerLaunching(),
    ...registerDebugHover(),
    ...registerNotices(),
    ...registerRunStatus(),
    ...registerBuildTask(),
    ...registerNewProject(extensionUri),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
