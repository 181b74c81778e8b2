import { isAbsolute, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';

/** A file that cannot be read or written. */
export class FileError extends Error {
  constructor(action: 'read' | 'write', path: string, reason: string) {
    super(`cannot ${action} ${displayPath(path)}: ${reason}`);
  }
}

/** Relative for a file under `folder`, which is the working folder unless one is given. */
export function displayPath(path: string, folder = ''): string {
  const near = relative(folder, path);
  return near === '' || near.split(sep)[0] === '..' || isAbsolute(near) ? path : near;
}

/** "permission denied", without the code, the call and the path that Node's message adds. */
export function systemReason(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
