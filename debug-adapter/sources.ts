import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Program } from '../toolchain/assembler';
import { resolvePath, type Span } from '../toolchain/project';
import { diskFiles } from '../host';
import { BuiltFile } from './built-file';
import { nativePath, type Client } from './client';

export interface ClientPlace {
  source: DebugProtocol.Source;
  line: number;
  column: number;
}

/** A client's path as it is on disk. One that was written on Windows may have backslashes or another case. */
export function pathOnDisk(spelling: string, folder = process.cwd()): string {
  const written = nativePath(spelling);
  const plain = resolve(folder, written);
  if (existsSync(plain)) return plain;
  const { path, exists } = resolvePath(folder, written, diskFiles);
  return exists ? path : plain;
}

/** Matches the client's files with those of the build by what they are, and answers in the client's spelling. */
export class Sources {
  private readonly spellings = new Map<string, string>();
  private readonly keys = new Map<string, string>();
  private files = new Map<string, BuiltFile>();

  constructor(
    private readonly client: Client,
    private readonly identify = (path: string): string => diskFiles.key(pathOnDisk(path)),
  ) {}

  /** The same for every spelling of a file. */
  keyOf(spelling: string): string {
    if (!this.keys.has(spelling)) this.keys.set(spelling, this.identify(spelling));
    return this.keys.get(spelling)!;
  }

  load({ files }: Program): void {
    this.keys.clear();
    this.files = new Map(files.map((file) => [this.keyOf(file.path), new BuiltFile(file)]));
  }

  /** From now on the file is spelled this way, so that a stop does not open it a second time. */
  adopt(spelling: string): void {
    this.spellings.set(this.keyOf(spelling), spelling);
  }

  find(spelling: string | undefined): BuiltFile | undefined {
    return spelling ? this.files.get(this.keyOf(spelling)) : undefined;
  }

  /** Looks at the disk again, and gives a file that differs from the build. */
  firstEdited(): BuiltFile | undefined {
    const files = [...this.files.values()];
    for (const file of files) file.refresh();
    return files.find(({ isEdited }) => isEdited);
  }

  all(): DebugProtocol.Source[] {
    return [...this.files.values()].map(({ path }) => this.source(path));
  }

  source(path: string): DebugProtocol.Source {
    const origin = this.find(path)?.isEdited ? 'edited since the running build was made' : undefined;
    return {
      name: basename(path),
      path: this.spellings.get(this.keyOf(path)) ?? this.client.spell(path),
      origin,
    };
  }

  /** A place in the build, as it is now in the saved file. */
  saved(span: Span): Span {
    return { ...span, line: this.find(span.file)?.savedLine(span.line) ?? span.line };
  }

  place(span: Span): ClientPlace {
    return this.savedPlace(this.saved(span));
  }

  savedPlace({ file, line, start }: Span): ClientPlace {
    return {
      source: this.source(file),
      line: line + this.client.firstLine,
      column: start + this.client.firstColumn,
    };
  }
}
