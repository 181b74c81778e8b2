import { isAbsolute, join, parse, resolve } from 'node:path';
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
    const found = name === '.' || name === '..' ? name : matchFileName(name, files.list(path));
    if (!found) return { path: join(path, names.slice(index).join('/')), exists: false };
    path = join(path, found);
  }
  return { path, exists: true };
}
