import { basename, isAbsolute, join, parse, resolve } from 'node:path';
import type { Files } from './files';
import { matchFileName } from './text/file-names';

/**
 * Where a path in a source or project file leads from `folder`. It may have backslashes and the wrong case. The
 * result is spelled as on disk as far as it exists.
 */
export function resolvePath(
  folder: string,
  written: string,
  files: Files,
): { path: string; exists: boolean } {
  const slashed = written.replaceAll('\\', '/');
  const { root } = parse(slashed);
  let path = isAbsolute(slashed) ? resolve(folder, root) : folder;
  const names = slashed.slice(root.length).split('/').filter(Boolean);
  for (const [index, name] of names.entries()) {
    const found = name === '.' || name === '..' ? name : entryFor(name, path, files);
    if (!found) return { path: join(path, names.slice(index).join('/')), exists: false };
    path = join(path, found);
  }
  return { path, exists: true };
}

/** A folder's list leaves out the short names of Windows, such as LONGNA~1.INC, but a key spells them out. */
function entryFor(name: string, folder: string, files: Files): string | undefined {
  const entries = files.list(folder);
  const long = name.includes('~') && !entries.includes(name) ? basename(files.key(join(folder, name))) : name;
  return matchFileName(long, entries);
}
