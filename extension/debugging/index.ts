// What VS Code does not do for a debug adapter by itself: finding the program for F5 (launch.ts), showing that it runs
// (run-status.ts) and what went wrong (notices.ts), and values in the source (hover.ts). requests.ts types our
// additions to DAP.
import type { Disposable } from 'vscode';
import { registerDebugHover } from './hover';
import { registerLaunching } from './launch';
import { registerNotices } from './notices';
import { registerRunStatus } from './run-status';

export function registerDebugging(): Disposable[] {
  return [...registerLaunching(), ...registerRunStatus(), ...registerNotices(), ...registerDebugHover()];
}
