import * as fs from 'node:fs';
import { dirname, join, resolve, win32 } from 'node:path';
import { FileError, systemReason } from './file-error';

/** Each pause is longer than the last, and together they take about a second. */
const ATTEMPTS = 10;
const PAUSE_MS = 20;

/** A file being written. It keeps all of its old content until `commit`. Failures are FileErrors. */
export interface Output {
  write(data: string | Uint8Array): void;
  commit(): void;
  /** Does nothing after `commit`, so it suits a `finally`. */
  discard(): void;
}

export function writeFileAtomically(path: string, data: string | Uint8Array): void {
  const output = openOutput(path);
  output.write(data);
  output.commit();
}

export function openOutput(path: string): Output {
  let output: Output | undefined;
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      output?.discard();
      throw new FileError('write', path, explain(error));
    }
  };
  const opened = (output = attempt(() => open(path)));
  return {
    write: (data) => attempt(() => opened.write(data)),
    commit: () => attempt(opened.commit),
    discard: opened.discard,
  };
}

/** Node would make a file of that name on Windows, which other programs can then neither open nor delete. */
function windowsDevice(path: string): string | undefined {
  if (process.platform !== 'win32') return undefined;
  return /^(NUL|CON|PRN|AUX|(?:COM|LPT)[1-9]):?$/i.exec(win32.basename(path))?.[1].toUpperCase();
}

export function isNullDevice(path: string): boolean {
  return path === '/dev/null' || windowsDevice(path) === 'NUL';
}

function open(path: string): Output {
  const device = windowsDevice(path);
  if (isNullDevice(path)) return toStream(undefined);
  if (device === 'CON') return toStream(process.stdout);
  if (device) throw new Error('Windows keeps that name for a device');
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // Opening /dev/stdout anew fails for a socket, and would empty a log that output is appended to.
  const stream = existing && standardStream(existing);
  if (stream) return toStream(stream);
  if (existing && !existing.isFile()) return inPlace(fs.openSync(path, 'w'));

  const target = followLinks(path);
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.sam8-${Math.random().toString(36).slice(2)}.tmp`);
  const file = inPlace(fs.openSync(temporary, 'wx'));
  return {
    write: file.write,
    commit() {
      file.commit();
      if (existing) fs.chmodSync(temporary, existing.mode);
      replace(target, temporary);
    },
    discard() {
      file.discard();
      fs.rmSync(temporary, { force: true });
    },
  };
}

/**
 * Windows does not rename onto a file that another program has open. A viewer mostly lets others write into it, and
 * a virus scanner soon lets go.
 */
function replace(target: string, temporary: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      if (attempt % 2 === 0) return fs.renameSync(temporary, target);
      const data = fs.readFileSync(temporary);
      fs.writeFileSync(target, data, { flag: 'r+' });
      fs.truncateSync(target, data.length);
      return fs.rmSync(temporary);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      const isHeld = ['EPERM', 'EACCES', 'EBUSY'].includes(code) || (code === 'ENOENT' && attempt % 2 === 1);
      if (!isHeld) throw error;
      if (attempt === ATTEMPTS) throw new Error('another program has it open', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, attempt * PAUSE_MS);
    }
  }
}

function toStream(stream: NodeJS.WriteStream | undefined): Output {
  return { write: (data) => void stream?.write(data), commit() {}, discard() {} };
}

function inPlace(descriptor: number): Output {
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(descriptor);
  };
  return { write: (data) => fs.writeFileSync(descriptor, data), commit: close, discard: close };
}

function standardStream({ dev, ino }: fs.Stats): NodeJS.WriteStream | undefined {
  const isOpenAs = (descriptor: number): boolean => {
    const stats = fs.fstatSync(descriptor);
    return ino !== 0 && stats.ino === ino && stats.dev === dev;
  };
  if (isOpenAs(1)) return process.stdout;
  return isOpenAs(2) ? process.stderr : undefined;
}

export function isStream(path: string): boolean {
  if (windowsDevice(path)) return true;
  try {
    const stats = fs.statSync(path);
    return !stats.isFile() || standardStream(stats) !== undefined;
  } catch {
    return false;
  }
}

/** Unlike realpath, this also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function explain(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return 'its folder does not exist';
  return code === 'EISDIR' ? 'it is a folder' : systemReason(error);
}
