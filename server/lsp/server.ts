// The only layer of the server that knows the protocol. Each provider turns a few requests into calls of features/,
// and announces them. documents.ts translates what comes in, writer.ts what goes out, and publisher.ts speaks unasked.
import {
  DidChangeConfigurationNotification,
  DidChangeTextDocumentNotification,
  DidChangeWorkspaceFoldersNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import manifest from '../../package.json';
import { DEVICE_FILE_SUFFIX } from '../../toolchain/project';
import { readSettings } from '../settings';
import { cachedDisk, Workspace } from '../workspace';
import { Documents } from './documents';
import { editingProviders } from './editing';
import { explanationProviders } from './explanations';
import { connect } from './lifecycle';
import { navigationProviders } from './navigation';
import { Session } from './session';
import { typingProviders } from './typing';
import { workspaceEditProviders } from './workspace-edits';

const SECTION = 'sam8';
/** Many editors watch no files, and none watches an include path outside its folders. So the server looks itself. */
const DISK_CHECK_MS = 1000;

const providers = [
  ...explanationProviders,
  ...typingProviders,
  ...navigationProviders,
  ...editingProviders,
  ...workspaceEditProviders,
];

/** Serves one editor, and ends the process when that has gone. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = connect(input, output);
  connection.onInitialize((params) => initialize(connection, params));
  connection.listen();
}

function initialize(connection: Connection, params: InitializeParams): InitializeResult {
  const workspace = new Workspace(cachedDisk());
  const documents = new Documents(connection, workspace, () => publisher.schedule());
  const options = params.initializationOptions ?? {};
  const session: Session = new Session(connection, params.capabilities ?? {}, options, workspace, documents);
  const { publisher } = session;
  documents.folderUris =
    params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  session.settings = readSettings(options[SECTION]);

  const lookAgain = (): void => {
    workspace.lookAgain();
    publisher.schedule();
  };
  const diskCheck = setInterval(lookAgain, DISK_CHECK_MS);
  connection.onShutdown(() => clearInterval(diskCheck));
  connection.onDidChangeWatchedFiles(lookAgain);
  connection.onDidSaveTextDocument(lookAgain);
  connection.onDidChangeConfiguration(({ settings }) => void configure(session, settings?.[SECTION]));
  connection.onInitialized(() => {
    const { didChangeConfiguration, workspaceFolders } = session.client.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(() => {});
    }
    if (workspaceFolders) followFolders(session);
    if (session.client.textDocument?.synchronization?.dynamicRegistration) followDeviceFiles(connection);
    void configure(session);
  });

  return {
    serverInfo: { name: 'sam8', version: manifest.version },
    capabilities: Object.assign(
      {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
      ...providers.map((provide) => provide(session)),
    ),
  };
}

/** Some editors send their settings, and others wait to be asked. */
async function configure(session: Session, sent?: unknown): Promise<void> {
  const { connection, client, publisher } = session;
  const written =
    sent ??
    (client.workspace?.configuration
      ? await connection.workspace.getConfiguration(SECTION).catch(() => null)
      : null);
  if (!written) return;
  session.settings = readSettings(written);
  publisher.refresh();
}

/** Their language is JSON, so the editor tells of them only when asked. */
function followDeviceFiles({ client }: Connection): void {
  const documentSelector = [{ scheme: 'file', pattern: `**/*${DEVICE_FILE_SUFFIX}` }];
  const syncKind = TextDocumentSyncKind.Incremental;
  Promise.all([
    client.register(DidChangeTextDocumentNotification.type, { documentSelector, syncKind }),
    client.register(DidCloseTextDocumentNotification.type, { documentSelector }),
    client.register(DidOpenTextDocumentNotification.type, { documentSelector }),
  ]).catch(() => {});
}

function followFolders({ connection, documents }: Session): void {
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    const kept = documents.folderUris.filter(
      (uri) => !removed.some((folder) => folder.uri.replace(/\/$/, '') === uri),
    );
    documents.folderUris = [...kept, ...added.map(({ uri }) => uri)];
  });
}
