import { spawn } from 'node:child_process';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';

export interface ClientOptions {
  capabilities?: ClientCapabilities;
  rootUri?: string;
  initializationOptions?: object;
  /** What the editor answers when it is asked for the `sam8` section. */
  settings?: object;
  nodeOptions?: string[];
}

/** Starts the built server, and talks to it as an editor does. */
export async function startClient(sam8Path: string, options: ClientOptions = {}) {
  const { capabilities = {}, rootUri = null, initializationOptions, nodeOptions = [] } = options;
  const child = spawn(process.execPath, [...nodeOptions, sam8Path, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const exited = new Promise<number | null>((resolve) => child.on('exit', resolve));
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout!),
    new StreamMessageWriter(child.stdin!),
  );
  const published = new Map<string, PublishDiagnosticsParams>();
  const versions = new Map<string, number>();
  /** The methods of the server's own requests. */
  const asked: string[] = [];
  let onPublished = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
    published.set(params.uri, params);
    onPublished();
  });
  for (const method of [
    'workspace/configuration',
    'client/registerCapability',
    'workspace/inlayHint/refresh',
  ]) {
    connection.onRequest(
      method,
      () => (asked.push(method), method === 'workspace/configuration' ? [options.settings] : null),
    );
  }
  connection.listen();

  const request = <Result>(method: string, params?: object) => connection.sendRequest<Result>(method, params);
  const notify = (method: string, params?: object) => connection.sendNotification(method, params);
  const initialized = await request<{ capabilities: object }>('initialize', {
    processId: process.pid,
    rootUri,
    capabilities,
    initializationOptions,
  });
  await notify('initialized', {});

  return {
    child,
    connection,
    capabilities: initialized.capabilities,
    published,
    asked,
    request,
    notify,
    open(uri: string, text: string) {
      versions.set(uri, 1);
      return notify('textDocument/didOpen', { textDocument: { uri, languageId: 'sam8', version: 1, text } });
    },
    change(uri: string, text: string, range?: object) {
      versions.set(uri, versions.get(uri)! + 1);
      return notify('textDocument/didChange', {
        textDocument: { uri, version: versions.get(uri) },
        contentChanges: [{ text, range }],
      });
    },
    close(uri: string) {
      versions.delete(uri);
      return notify('textDocument/didClose', { textDocument: { uri } });
    },
    /** Those of the latest text. */
    async diagnostics(uri: string) {
      while (!published.has(uri) || published.get(uri)!.version !== versions.get(uri))
        await new Promise<void>((resolve) => (onPublished = resolve));
      return published.get(uri)!.diagnostics;
    },
    /** Gives the exit status. */
    async stop() {
      await request('shutdown');
      await notify('exit');
      return exited;
    },
  };
}
