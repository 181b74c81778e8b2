import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeText, type FileProblem, type Files } from '../toolchain/project';
import { FileError, systemReason } from './file-error';

const MAX_FILE_MEGABYTES = 8;

export const diskFiles: Files = {
  read(path) {
    const result = tryReadBytes(path);
    return 'problem' in result ? result : decodeText(result.bytes);
  },

  list(folder) {
    try {
      return readdirSync(folder).sort();
    } catch {
      return [];
    }
  },

  key(path) {
    const real = realPath(resolve(path));
    return process.platform === 'win32' ? real.toLowerCase() : real;
  },
};

export function readBytes(path: string): Uint8Array {
  const result = tryReadBytes(path);
  if ('problem' in result) throw new FileError('read', path, result.problem.reason);
  return result.bytes;
}

export function readText(path: string, files = diskFiles): string {
  const result = files.read(path);
  if ('problem' in result) throw new FileError('read', path, result.problem.reason);
  return result.text;
}

export function tryReadBytes(path: string): { bytes: Uint8Array } | { problem: FileProblem } {
  try {
    // Opening a pipe would wait for a writer, and a device may never end, so look before opening.
    const stats = statSync(path);
    if (!stats.isFile()) {
      const what = stats.isDirectory() ? 'a folder' : 'a pipe or a device';
      return { problem: { kind: 'not-a-file', reason: `it is ${what}, not a regular file` } };
    }
    if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      return {
        problem: { kind: 'too-large', reason: `it is larger than the limit of ${MAX_FILE_MEGABYTES} MB` },
      };
    }
    // The kernel's own files claim to be regular and empty, yet some never end.
    return { bytes: stats.size === 0 ? new Uint8Array() : readFileSync(path) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR')
      return { problem: { kind: 'missing', reason: 'no such file' } };
    return { problem: { kind: 'unreadable', reason: systemReason(error) } };
  }
}

/** A file that is not saved yet, or was deleted, keeps the key that it has on disk. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? path : join(realPath(folder), basename(path));
  }
}
