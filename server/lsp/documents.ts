import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Connection, Position as LspPosition, Range } from 'vscode-languageserver';
import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Lines, Position, Workspace } from '../workspace';

/** Keeps the workspace's open files as the editor has them, and translates between paths and the editor's URIs. */
export class Documents {
  private readonly synced = new TextDocuments(TextDocument);
  readonly onDidOpen = this.synced.onDidOpen;
  /** By URI. */
  private readonly paths = new Map<string, string>();
  /** The editor's own URI of each of its folders, by path. */
  private folders = new Map<string, string>();

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
    onChange: () => void,
  ) {
    this.synced.onDidChangeContent(({ document }) => {
      const path = this.pathOf(document.uri);
      this.paths.set(document.uri, path);
      workspace.edit(path, document.getText());
      onChange();
    });
    this.synced.onDidClose(({ document }) => {
      workspace.close(this.pathOf(document.uri));
      this.paths.delete(document.uri);
      // The same file may still be open under another name.
      for (const other of this.synced.all()) workspace.edit(this.pathOf(other.uri), other.getText());
      onChange();
    });
    this.synced.listen(connection);
  }

  get folderUris(): string[] {
    return [...this.folders.values()];
  }

  set folderUris(uris: string[]) {
    const onDisk = uris.filter((uri) => uri.startsWith('file:'));
    this.folders = new Map(onDisk.map((uri) => [resolve(URI.parse(uri).fsPath), uri.replace(/\/$/, '')]));
    this.workspace.folders = [...this.folders.keys()];
  }

  get all(): TextDocument[] {
    return this.synced.all();
  }

  /** A document that is no file gets a name in the folder where it is likeliest to be saved. */
  pathOf(uri: string): string {
    const known = this.paths.get(uri);
    if (known) return known;
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme === 'file') return resolve(fsPath);
    const folder = scheme === 'untitled' && isAbsolute(fsPath) ? dirname(fsPath) : this.workspace.folders[0];
    return join(folder ?? resolve('/', 'untitled'), encodeURIComponent(uri));
  }

  /** Under any spelling of the path. */
  openAt(path: string): TextDocument[] {
    const { files } = this.workspace;
    const key = files.key(path);
    return this.all.filter(({ uri }) => files.key(this.pathOf(uri)) === key);
  }

  /** A closed file's URI continues that of the nearest folder which the editor has spelled. */
  uriOf(path: string): string {
    const open = this.openAt(path);
    if (open.length > 0) return (open.find(({ uri }) => this.pathOf(uri) === path) ?? open[0]).uri;
    const spelled = new Map(this.folders);
    for (const { uri } of this.all) {
      if (!uri.startsWith('file:')) continue;
      for (let at = uri; at.lastIndexOf('/') > 'file://'.length;)
        spelled.set(this.pathOf((at = at.slice(0, at.lastIndexOf('/')))), at);
    }
    const whole = URI.file(path).toString().split('/');
    for (
      let folder = dirname(path), depth = 1;
      folder !== dirname(folder);
      folder = dirname(folder), depth++
    ) {
      if (spelled.has(folder)) return [spelled.get(folder), ...whole.slice(-depth)].join('/');
    }
    return whole.join('/');
  }

  positionOf(uri: string, { line, character }: LspPosition): Position {
    const document = this.synced.get(uri);
    // A place past the end of a line means its end.
    const column = document?.positionAt(document.offsetAt({ line, character })).character ?? character;
    return { line, column: Math.max(0, column - (line === 0 ? markLength(document) : 0)) };
  }
}

/** The assembler does not count a byte order mark, which a few editors leave in the text. */
export function markLength(document: TextDocument | undefined): number {
  return document?.getText().startsWith('\uFEFF') ? 1 : 0;
}

/** A range that ends at the start of a line holds nothing of that line. */
export function linesOf({ start, end }: Range): Lines {
  return { first: start.line, last: end.character === 0 && end.line > start.line ? end.line - 1 : end.line };
}
