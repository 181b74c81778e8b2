// The Chip and Remote views, in the panel under the source. Each is a LiveView of the one ShownRun. Their pages are
// in webview/, which runs in the browser and starts at main.ts; messages.ts has all that the two sides say.
import { commands, debug, extensions, Uri, workspace, type DebugSession, type Disposable } from 'vscode';
import { activeSession, request } from '../debugging/requests';
import { SAM8 } from '../sam8';
import { LiveView, offerViews } from './live-view';
import { ShownRun } from './shown-run';

type ShowOptions = { preserveFocus?: boolean } | undefined;

export function registerPanel(extension: Uri): Disposable[] {
  const run = new ShownRun();
  const [chip, remote] = ['sam8.chip', 'sam8.remote'].map(
    (id) => new LiveView(id, Uri.joinPath(extension, 'dist'), run),
  );
  return [
    run,
    chip,
    remote,
    commands.registerCommand('sam8.showChip', (options: ShowOptions) => chip.show(options?.preserveFocus)),
    commands.registerCommand('sam8.showRemote', (options: ShowOptions) =>
      remote.show(options?.preserveFocus),
    ),
    debug.onDidStartDebugSession(async (session) => {
      if (session.type !== SAM8) return;
      await ((await wantsRemote(session)) ? remote.show(true) : offerViews());
    }),
    standInForHexEditor(chip),
  ];
}

async function wantsRemote(session: DebugSession): Promise<boolean> {
  if (session.configuration.scenario) return false;
  if (!workspace.getConfiguration(SAM8).get('remote.openAutomatically')) return false;
  // A launch that failed has no board, and has been reported already.
  const board = await request(session, 'sam8/board', {}).catch(() => undefined);
  return Boolean(board?.keys.length);
}

/** "View Binary Data" needs the Hex Editor. Without it, and while our session is the active one, it leads to us. */
function standInForHexEditor(chip: LiveView): Disposable {
  type Subject = { memoryReference?: string; variable?: Subject };
  const select = async (subject: Subject): Promise<void> => {
    await chip.show();
    const expression = (subject.variable ?? subject).memoryReference;
    if (expression) chip.post({ type: 'select', expression });
  };
  let command: Disposable | undefined;
  const listener = debug.onDidChangeActiveDebugSession(() => {
    command?.dispose();
    command = undefined;
    if (activeSession() && !extensions.getExtension('ms-vscode.hexeditor'))
      command = commands.registerCommand('workbench.debug.viewlet.action.viewMemory', select);
  });
  return { dispose: () => [listener, command].forEach((each) => each?.dispose()) };
}
