import type {
  ClientCapabilities,
  Connection,
  Position as LspPosition,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { InitializationOptions } from '../protocol';
import { readSettings, type Settings } from '../settings';
import type { Position, Source, Workspace } from '../workspace';
import type { Documents } from './documents';
import { Publisher } from './publisher';
import { Writer } from './writer';

/** Sets up the handlers of some features and returns their capabilities, so that the two cannot drift apart. */
export type Provider = (session: Session) => ServerCapabilities;

interface InDocument {
  textDocument: TextDocumentIdentifier;
}

/** What every handler works with. */
export class Session {
  readonly publisher: Publisher;
  settings: Settings = readSettings();

  constructor(
    readonly connection: Connection,
    readonly client: ClientCapabilities,
    readonly options: InitializationOptions,
    readonly workspace: Workspace,
    readonly documents: Documents,
  ) {
    this.publisher = new Publisher(connection, client, workspace, documents);
  }

  writer(): Writer {
    return new Writer(this.documents);
  }

  /** A handler of a request about a document. */
  inSource<Params extends InDocument, Result>(
    answer: (source: Source, write: Writer, params: Params) => Result | undefined,
  ): (params: Params) => Result | null {
    return (params) => {
      const source = this.workspace.sourceOf(this.documents.pathOf(params.textDocument.uri));
      return (source && answer(source, this.writer(), params)) ?? null;
    };
  }

  /** A handler of a request about a place in a document. */
  atPosition<Params extends InDocument & { position: LspPosition }, Result>(
    answer: (source: Source, position: Position, write: Writer, params: Params) => Result | undefined,
  ): (params: Params) => Result | null {
    return this.inSource((source, write, params: Params) =>
      answer(source, this.documents.positionOf(params.textDocument.uri, params.position), write, params),
    );
  }
}
