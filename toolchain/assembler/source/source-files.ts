import { dirname, win32 } from 'node:path';
import type { FileProblem, Files } from '../../project/files';
import { totalLimits, type Budget } from '../limits';
import { resolvePath } from '../../project/paths';
import type { SourceFile } from '../program';

export type Opened = SourceFile | FileProblem;

/** Finds and reads each file once, however often it is included and however many passes there are. */
export class SourceFiles {
  private readonly byKey = new Map<string, Opened>();
  private readonly byName = new Map<string, Opened | undefined>();
  private readonly listings = new Map<string, string[]>();
  private readonly files: Files;

  constructor(
    files: Files,
    private readonly searchPath: string[],
    private readonly budget: Budget,
  ) {
    this.files = {
      read: (path) => files.read(path),
      key: (path) => files.key(path),
      list: (folder) => cached(this.listings, folder, () => files.list(folder)),
    };
  }

  open(path: string): Opened {
    return cached(this.byKey, this.files.key(path), () => {
      const result = this.files.read(path);
      if ('problem' in result) return result.problem;
      return { path, lines: splitLines(result.text) };
    });
  }

  /** Looks beside the including file, then along the search path. */
  find(name: string, from: SourceFile): Opened | undefined {
    return cached(this.byName, `${from.path}\0${name}`, () => {
      this.budget.spend('tokens', SEARCH_COST + name.length);
      // A drive letter in an old project seldom means anything today, but the file may have come along.
      const names = /^[a-z]:/i.test(name) ? [name, win32.basename(name)] : [name];
      for (const each of names) {
        for (const folder of [dirname(from.path), ...this.searchPath]) {
          const { path, exists } = resolvePath(folder, each, this.files);
          if (exists) return this.open(path);
        }
      }
      return undefined;
    });
  }
}

/** In tokens. */
const SEARCH_COST = 200;

function cached<T>(cache: Map<string, T>, key: string, compute: () => T): T {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key)!;
}

export function splitLines(text: string): string[] {
  // A byte order mark would push the first line's label out of column 1.
  return text.replace(/^\uFEFF/, '').split(/\r\n?|\n/, totalLimits.lines + 1);
}
