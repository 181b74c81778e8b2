// Scenario files in VS Code's Testing view. `sam8 test --json` lists their tests (discovery.ts) and runs them
// (run-tests.ts); to debug one, the adapter is launched on it (debug-tests.ts).
import { existsSync } from 'node:fs';
import { Disposable, TestMessage, TestRunProfileKind, tests, workspace } from 'vscode';
import type {
  CancellationToken,
  TestController,
  TestItem,
  TestItemCollection,
  TestRunRequest,
  Uri,
} from 'vscode';
import { INSTALLED_PACKAGES, SAM8 } from '../sam8';
import { detailsOf } from './coverage';
import { debugTests } from './debug-tests';
import { discover, SCENARIO_FILES } from './discovery';
import { runTests } from './run-tests';

function itemsOf(collection: TestItemCollection): TestItem[] {
  return [...collection].map(([, item]) => item);
}

function isGone({ uri }: TestItem): boolean {
  return !uri || !existsSync(uri.fsPath);
}

/** VS Code cancels either the whole request or one of its runs. */
function signalOf(...tokens: CancellationToken[]): AbortSignal {
  const stop = new AbortController();
  for (const token of tokens) {
    if (token.isCancellationRequested) stop.abort();
    token.onCancellationRequested(() => stop.abort());
  }
  return stop.signal;
}

export class TestingView implements Disposable {
  /** Made for the first scenario file, as it puts the Testing icon in the activity bar. */
  private controller?: TestController;
  private readonly watcher = workspace.createFileSystemWatcher(SCENARIO_FILES);
  private readonly listeners: Disposable;
  /** Files are read one after another, and a run waits for them. */
  private discovery: Promise<unknown> = Promise.resolve();

  constructor() {
    const { watcher } = this;
    watcher.onDidCreate((file) => this.read(file));
    watcher.onDidChange((file) => this.read(file));
    watcher.onDidDelete((file) => this.controller?.items.delete(file.toString()));
    this.listeners = Disposable.from(
      // The watcher says nothing of the files in a folder that comes or goes as a whole.
      workspace.onDidRenameFiles(() => this.readAll()),
      workspace.onDidDeleteFiles(() => this.forgetMissing()),
      workspace.onDidChangeWorkspaceFolders(() => this.readAll()),
      // A run saves first, and starts before the watcher has noticed.
      workspace.onDidSaveTextDocument(
        ({ uri }) => this.controller?.items.get(uri.toString()) && this.read(uri),
      ),
    );
    void this.readAll();
  }

  dispose(): void {
    Disposable.from(this.watcher, this.listeners).dispose();
    this.controller?.dispose();
  }

  private createController(): TestController {
    const controller = tests.createTestController(SAM8, 'SAM8 firmware tests');
    const run = (request: TestRunRequest, token: CancellationToken): Promise<void> =>
      this.run(controller, request, token);
    controller.createRunProfile('Run', TestRunProfileKind.Run, run, true);
    controller.createRunProfile('Debug', TestRunProfileKind.Debug, run, true);
    controller.createRunProfile('Coverage', TestRunProfileKind.Coverage, run, true).loadDetailedCoverage =
      async (_, coverage) => detailsOf(coverage);
    controller.refreshHandler = () => this.readAll();
    return controller;
  }

  private read(file: Uri): void {
    if (workspace.asRelativePath(file, false).split('/').includes('node_modules')) return;
    const controller = (this.controller ??= this.createController());
    this.discovery = this.discovery.then(() => discover(controller, file)).catch(console.error);
  }

  private async readAll(): Promise<void> {
    const files = await workspace.findFiles(SCENARIO_FILES, INSTALLED_PACKAGES);
    const items = this.controller?.items;
    items?.replace(files.flatMap((file) => items.get(file.toString()) ?? []));
    files.forEach((file) => this.read(file));
    await this.discovery;
  }

  private forgetMissing(): void {
    const items = this.controller?.items;
    if (items) for (const { id } of itemsOf(items).filter(isGone)) items.delete(id);
  }

  private async run(
    controller: TestController,
    request: TestRunRequest,
    token: CancellationToken,
  ): Promise<void> {
    const run = controller.createTestRun(request);
    const stop = signalOf(token, run.token);
    try {
      await this.discovery;
      // `sam8 test` runs nothing if one of its files is missing.
      this.forgetMissing();
      const wanted = (item: TestItem): boolean => !request.exclude?.includes(item) && !isGone(item);
      const asked = (request.include ?? itemsOf(controller.items)).filter(wanted);
      const chosen = [
        ...new Set(asked.flatMap((item) => (item.parent ? item : itemsOf(item.children).filter(wanted)))),
      ];
      // A file with a mistake has no tests, and would otherwise leave the run green.
      for (const item of asked) if (item.error) run.errored(item, new TestMessage(item.error));
      const kind = request.profile?.kind;
      if (kind === TestRunProfileKind.Debug) await debugTests(run, chosen, stop);
      else if (chosen.length > 0) await runTests(run, chosen, stop, kind === TestRunProfileKind.Coverage);
    } finally {
      run.end();
    }
  }
}
