// The only code that imports `vscode`. The work is done by the `sam8` command in processes of its own: as the language
// server (language-server.ts), the debug adapter (debugging/), the build task and the test runner (testing-view/).
// program.ts finds the program that the user means, and panel/ has the views of the running chip.
import type { ExtensionContext } from 'vscode';
import { registerBuildTask } from './build-task';
import { registerDebugging } from './debugging';
import { registerDevicePicker } from './device-picker';
import { registerDisassemble } from './disassemble';
import { registerIndentation } from './indentation';
import { LanguageServer } from './language-server';
import { registerNewProject } from './new-project';
import { registerPanel } from './panel';
import { registerSourceFiles } from './source-files';
import { registerStatusBar } from './status-bar';
import { TestingView } from './testing-view';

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
    registerDevicePicker(),
    ...registerDebugging(),
    ...registerBuildTask(),
    registerDisassemble(),
    ...registerNewProject(extensionUri),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
