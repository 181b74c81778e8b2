import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { diskFiles, FileError } from '../host';
import { systemReason } from '../host/file-error';

/** The files that are named, and the wanted ones below the folders. Each once, in the same order on every machine. */
export function findFiles(paths: readonly string[], isWanted: (path: string) => boolean): string[] {
  const files = paths
    .map((path) => resolve(path))
    .flatMap((path) => (isFolder(path) ? search(path).filter(isWanted) : path));
  return [...new Map(files.map((file) => [diskFiles.key(file), file])).values()];
}

export function isFolder(path: string): boolean {
  return attempt(path, () => statSync(path).isDirectory());
}

/** Links to folders are not followed, since they can form a loop. */
function search(folder: string): string[] {
  return attempt(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? search(path) : path;
    });
}

function attempt<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new FileError('read', path, systemReason(error));
  }
}
