// Enough of the `vscode` module for the extension's own logic. What VS Code does in return is for e2e/ to check.
import { EventEmitter as NodeEmitter } from 'node:events';
import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { URI } from 'vscode-uri';

/** Tests emit VS Code's events here, by the name of the function that subscribes to them. */
export const events = new NodeEmitter();

export function event(name) {
  return (listener) => {
    events.on(name, listener);
    return { dispose: () => events.off(name, listener) };
  };
}

export const Uri = URI;
export const Disposable = { from: (...all) => ({ dispose: () => all.forEach((each) => each.dispose()) }) };
export const TestRunProfileKind = { Run: 'run', Debug: 'debug', Coverage: 'coverage' };
export class Position {}
export class Range {}
export class Location {}
export class TestMessage {
  constructor(readonly message) {}
}

export const workspace = {
  root: '',
  get workspaceFolders() {
    return [{ uri: URI.file(workspace.root) }];
  },
  asRelativePath: ({ fsPath }) => relative(workspace.root, fsPath).replaceAll(sep, '/'),
  getWorkspaceFolder: ({ fsPath }) =>
    fsPath.startsWith(workspace.root) ? workspace.workspaceFolders[0] : undefined,
  textDocuments: [],
  findFiles: async () =>
    readdirSync(workspace.root, { recursive: true })
      .filter((name) => name.endsWith('.sam8test.yaml'))
      .sort()
      .map((name) => URI.file(join(workspace.root, name))),
  createFileSystemWatcher: () => ({
    onDidCreate: event('onDidCreate'),
    onDidChange: event('onDidChange'),
    onDidDelete: event('onDidDelete'),
    dispose() {},
  }),
  onDidSaveTextDocument: event('onDidSaveTextDocument'),
  onDidRenameFiles: event('onDidRenameFiles'),
  onDidDeleteFiles: event('onDidDeleteFiles'),
  onDidChangeWorkspaceFolders: event('onDidChangeWorkspaceFolders'),
};

/** A session starts and stays, as if at a breakpoint. */
export const debug = {
  startDebugging: async (_folder, configuration) => events.emit('startDebugging', configuration),
  onDidReceiveDebugSessionCustomEvent: event('onDidReceiveDebugSessionCustomEvent'),
  onDidTerminateDebugSession: event('onDidTerminateDebugSession'),
};

export const commands = { registerCommand() {} };
export const tasks = { registerTaskProvider: (_type, provider) => (tasks.provider = provider) };
export const TaskGroup = { Build: 'build' };
export const TaskScope = { Workspace: 2 };
export class CustomExecution {
  constructor(readonly callback) {}
}
export class EventEmitter {
  private readonly listeners = [];
  event = (listener) => this.listeners.push(listener);
  fire = (value) => this.listeners.forEach((listener) => listener(value));
}
export class Task {
  constructor(
    _definition,
    _scope,
    _name,
    _source,
    readonly execution,
  ) {}
}

class TestItems extends Map {
  constructor(private readonly parent?) {
    super();
  }

  add(item) {
    this.set(item.id, Object.assign(item, { parent: this.parent }));
  }

  replace(items) {
    this.clear();
    items.forEach((item) => this.add(item));
  }
}

function createTestItem(id, label, uri) {
  const item = { id, label, uri };
  return Object.assign(item, { children: new TestItems(item) });
}

export const tests = {
  createTestController() {
    const handlers = {};
    const controller = {
      items: new TestItems(),
      createTestItem,
      createRunProfile: (_label, kind, handler) => (handlers[kind] = handler),
      createTestRun: ({ run }) => run,
      dispose() {},
    };
    /** Runs everything, as the view's button does, or the tests that `choose` takes, and gives each outcome. */
    tests.runAll = async (kind, choose?) => {
      const outcomes = {};
      const tokenOf = (name) => ({ isCancellationRequested: false, onCancellationRequested: event(name) });
      const run = { token: tokenOf('cancel'), appendOutput() {}, end() {} };
      for (const outcome of ['started', 'passed', 'failed', 'errored', 'skipped'])
        run[outcome] = ({ label }) => (outcomes[label] = outcome);
      const all = [...controller.items.values()].flatMap(({ children }) => [...children.values()]);
      await handlers[kind](
        { run, profile: { kind }, include: choose && all.filter(choose) },
        tokenOf('cancelRequest'),
      );
      return outcomes;
    };
    return controller;
  },
};
