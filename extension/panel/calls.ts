import { commands, Uri, window, workspace } from 'vscode';
import { reveal } from '../reveal';
import type { Call } from './messages';
import type { ShownRun } from './shown-run';

/** Does what needs the editor, and leaves the rest to the run. */
export async function carryOut(call: Call, run: ShownRun): Promise<unknown> {
  switch (call.name) {
    case 'start':
      return commands.executeCommand('sam8.debug');
    case 'revealCode': {
      const { source } = await run.request('sam8/locate', call.args);
      return source && reveal(source, true);
    }
    case 'revealEdge': {
      const { edge } = await run.request('sam8/nearestEdge', call.args);
      return edge?.source && reveal(edge.source, true);
    }
    case 'exportFrame': {
      const { text } = await run.request('sam8/exportFrame', call.args);
      return void (await window.showTextDocument(await workspace.openTextDocument({ content: text })));
    }
    case 'saveWaveform':
      return saveWaveform(run);
    default:
      return run.request(call.name, call.args);
  }
}

/** The recording is taken first, as the program may run on while the user chooses a name. */
async function saveWaveform(run: ShownRun): Promise<void> {
  const { text } = await run.request('sam8/vcd', {});
  const folder = workspace.workspaceFolders?.[0]?.uri;
  const file = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, 'waveform.vcd'),
    filters: { 'Value change dump': ['vcd'] },
  });
  if (file) await workspace.fs.writeFile(file, Buffer.from(text));
}
