import { homedir } from 'node:os';
import {
  commands,
  CustomExecution,
  EventEmitter,
  Task,
  TaskGroup,
  tasks,
  TaskScope,
  Uri,
  workspace,
} from 'vscode';
import type { Disposable, Pseudoterminal, TaskDefinition, WorkspaceFolder } from 'vscode';
import { activeFile, chooseProgram, sourceProgramsFor } from './program';
import { SAM8 } from './sam8';
import { runSam8 } from './sam8-process';

interface BuildDefinition extends TaskDefinition {
  source: string;
  output?: string;
  listing?: string;
  symbols?: string;
}

/** VS Code's executable has no console on Windows, so in a real terminal it would print nothing. */
function buildTerminal({ source, output, listing, symbols }: BuildDefinition, cwd: string): Pseudoterminal {
  const flags = Object.entries({ '-o': output, '--listing': listing, '--symbols': symbols });
  const args = ['asm', ...flags.flatMap(([flag, file]) => (file ? [flag, file] : [])), '--', source];
  const [written, closed] = [new EventEmitter<string>(), new EventEmitter<number>()];
  const stop = new AbortController();
  const print = (line: string): void => written.fire(`${line}\r\n`);
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open: async () =>
      closed.fire(await runSam8(args, { cwd, signal: stop.signal, onOutput: print, onError: print })),
    close: () => stop.abort(),
  };
}

function buildTask(definition: BuildDefinition, scope: WorkspaceFolder | TaskScope): Task {
  // This is what VS Code takes for ${workspaceFolder}, where the problem matcher's relative paths start.
  const folder = typeof scope === 'object' ? scope : workspace.workspaceFolders?.[0];
  const cwd = folder?.uri.fsPath ?? homedir();
  const execution = new CustomExecution(async (resolved) => buildTerminal(resolved as BuildDefinition, cwd));
  const task = new Task(definition, scope, `build ${definition.source}`, SAM8, execution, '$sam8');
  task.group = TaskGroup.Build;
  task.presentationOptions = { echo: false, clear: true };
  return task;
}

function taskFor(program: Uri): Task {
  const folder = workspace.getWorkspaceFolder(program);
  return buildTask(
    { type: SAM8, source: workspace.asRelativePath(program, false) },
    folder ?? TaskScope.Workspace,
  );
}

export function registerBuildTask(): Disposable[] {
  return [
    tasks.registerTaskProvider(SAM8, {
      provideTasks: async () =>
        (await sourceProgramsFor(activeFile())).map((path) => taskFor(Uri.file(path))),
      resolveTask: ({ definition, scope }) =>
        buildTask(definition as BuildDefinition, scope ?? TaskScope.Workspace),
    }),
    commands.registerCommand('sam8.build', async () => {
      const program = await chooseProgram(await sourceProgramsFor(activeFile()));
      return program && tasks.executeTask(taskFor(program));
    }),
  ];
}
