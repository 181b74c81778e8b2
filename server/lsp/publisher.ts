import {
  CodeLensRefreshRequest,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { workspaceDiagnostics } from '../features';
import type { Notifications } from '../protocol';
import type { Build, Workspace } from '../workspace';
import type { Documents } from './documents';
import { Writer } from './writer';

/** Long enough for the rest of a burst of edits, and for a completion request, to come first. */
const DELAY_MS = 3;

/** Keeps the editor's diagnostics, and whatever else it shows unasked, up to date. */
export class Publisher {
  /** What each URI was last sent. */
  private published = new Map<string, string>();
  private seen = new Map<string, { build?: Build; version: number }>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {}

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      try {
        this.publish();
        this.announce();
      } catch (error) {
        this.connection.console.error(error instanceof Error ? `${error.stack}` : `${error}`);
      }
    }, DELAY_MS);
  }

  /** Has the editor ask again for what it shows in every document. */
  refresh(): void {
    const { connection, client } = this;
    const { inlayHint, codeLens, semanticTokens } = client.workspace ?? {};
    const requests = [
      inlayHint?.refreshSupport && InlayHintRefreshRequest.method,
      codeLens?.refreshSupport && CodeLensRefreshRequest.method,
      semanticTokens?.refreshSupport && SemanticTokensRefreshRequest.method,
    ];
    // Nothing more can be done for an editor that declines.
    for (const method of requests) if (method) connection.sendRequest(method).catch(() => {});
  }

  private publish(): void {
    const { connection, workspace, documents } = this;
    const write = new Writer(documents);
    const current = new Map<string, string>();
    for (const { path, diagnostics } of workspaceDiagnostics(workspace).values()) {
      const open = documents.openAt(path);
      for (const { uri, version } of open.length > 0
        ? open
        : [{ uri: write.uri(path), version: undefined }]) {
        const params = { uri, version, diagnostics: diagnostics.map((each) => write.diagnostic(each)) };
        current.set(uri, JSON.stringify(params));
        if (current.get(uri) !== this.published.get(uri)) void connection.sendDiagnostics(params);
      }
    }
    for (const uri of this.published.keys())
      if (!current.has(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    this.published = current;
  }

  /** The editor asks again by itself only about the document that was edited. */
  private announce(): void {
    const { connection, workspace, documents } = this;
    const now = new Map(
      documents.all.map(({ uri, version }) => [
        uri,
        { build: workspace.sourceOf(documents.pathOf(uri))?.build, version },
      ]),
    );
    const renewed = [...now].filter(([uri, { build }]) => this.seen.get(uri)?.build !== build);
    if (renewed.some(([uri, { version }]) => this.seen.get(uri)?.version === version)) this.refresh();
    if (renewed.length > 0) void connection.sendNotification('sam8/analysed' satisfies keyof Notifications);
    this.seen = now;
  }
}
