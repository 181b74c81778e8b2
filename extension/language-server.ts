import { commands, Disposable, EventEmitter, workspace, type TextDocument, type TextEditor } from 'vscode';
import { CloseAction, LanguageClient, TransportKind, type ErrorHandler } from 'vscode-languageclient/node';
import type {
  InitializationOptions,
  Notifications,
  Requests,
  Status,
  StatusParams,
} from '../server/protocol';
import { isDeviceFile } from '../toolchain/project';
import { liveHover } from './debugging/hover';
import { messageOf, showError } from './messages';
import { cli, SAM8 } from './sam8';
import { editMiddleware } from './source-files';

const RESTARTS = 4;

/** Starts the server when the first SAM8 source or device file is open, and again when it dies. */
export class LanguageServer implements Disposable {
  private client?: LanguageClient;
  private readonly analysed = new EventEmitter<void>();
  readonly onDidAnalyse = this.analysed.event;
  private readonly listeners = Disposable.from(
    this.analysed,
    workspace.onDidOpenTextDocument(() => this.startIfNeeded()),
    commands.registerCommand('sam8.restartServer', () => this.restart()),
  );

  constructor() {
    void this.startIfNeeded();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Gives nothing while the server is not running. */
  async status({ document, selection }: TextEditor): Promise<Status | null> {
    if (!this.client?.isRunning()) return null;
    const convert = this.client.code2ProtocolConverter;
    const parameters: StatusParams = {
      textDocument: convert.asTextDocumentIdentifier(document),
      range: selection.isEmpty ? undefined : convert.asRange(selection),
    };
    return this.client
      .sendRequest<Status | null>('sam8/status' satisfies keyof Requests, parameters)
      .catch(() => null);
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    // A server that hangs is killed, which the client reports as a failure to stop.
    await client?.dispose().catch(() => {});
  }

  private async restart(): Promise<void> {
    await this.stop();
    await this.startIfNeeded();
  }

  private async startIfNeeded(): Promise<void> {
    const isServed = ({ languageId, fileName }: TextDocument): boolean =>
      languageId === SAM8 || isDeviceFile(fileName);
    if (this.client || !workspace.textDocuments.some(isServed)) return;
    const client: LanguageClient = new LanguageClient(
      SAM8,
      'SAM8',
      {
        command: cli.node,
        args: [cli.script, 'lsp'],
        transport: TransportKind.stdio,
        options: { env: { ...process.env, ...cli.env } },
      },
      {
        documentSelector: ['file', 'untitled'].map((scheme) => ({ language: SAM8, scheme })),
        diagnosticCollectionName: SAM8,
        initializationOptions: {
          keepsBytes: true,
          // With `auto`, nothing in the list is selected, so Enter still ends the line.
          reopenCompletion: {
            title: 'Next field',
            command: 'editor.action.triggerSuggest',
            arguments: [{ auto: true }],
          },
        } satisfies InitializationOptions,
        middleware: { ...editMiddleware, provideHover: liveHover(() => client) },
        errorHandler: {
          error: (...details) => standard.error(...details),
          closed: () => this.onDeath(client, standard),
        },
      },
    );
    const standard: ErrorHandler = client.createDefaultErrorHandler(RESTARTS);
    client.onNotification('sam8/analysed' satisfies keyof Notifications, () => this.analysed.fire());
    this.client = client;
    await client.start().catch((error) => {
      if (this.client === client) this.offerRestart(`did not start: ${messageOf(error)}`);
    });
  }

  private async onDeath(
    client: LanguageClient,
    standard: ErrorHandler,
  ): Promise<{ action: CloseAction; handled: true }> {
    // One that we stop while it starts is killed.
    if (this.client !== client) return { action: CloseAction.DoNotRestart, handled: true };
    const { action } = await standard.closed();
    if (action === CloseAction.Restart)
      void showError('The SAM8 language server ended unexpectedly and was restarted.');
    else this.offerRestart('keeps ending unexpectedly, so it is off for now.');
    return { action, handled: true };
  }

  private offerRestart(problem: string): void {
    void showError(`The SAM8 language server ${problem}`, {
      Restart: () => this.restart(),
      'Show Log': () => this.client?.outputChannel.show(),
    });
  }
}
