import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { diskFiles } from './disk-files';
import { folderWith } from '../testing/folder';

const onPosix = test.skipIf(process.platform === 'win32');
const problemAt = (...path) => diskFiles.read(join(...path)).problem;

test('a file is read as text, and a folder is listed', () => {
  const folder = folderWith({ 'b.inc': Buffer.from('\ufeffNOP\r\n', 'utf16le'), 'a/empty.inc': '' });
  expect(diskFiles.read(join(folder, 'b.inc'))).toMatchObject({ text: 'NOP\n' });
  expect(diskFiles.read(join(folder, 'a', 'empty.inc'))).toMatchObject({ text: '' });
  expect(diskFiles.list(folder)).toEqual(['a', 'b.inc']);
  expect(diskFiles.list(join(folder, 'b.inc'))).toEqual([]);
});

test('what cannot be read says why', () => {
  const folder = folderWith({ big: '' });
  truncateSync(join(folder, 'big'), 8 * 2 ** 20 + 1);
  expect(problemAt(folder, 'big')).toEqual({ kind: 'too-large', reason: expect.stringContaining('8 MB') });
  expect(problemAt(folder)).toEqual({ kind: 'not-a-file', reason: expect.stringContaining('folder') });
  expect(problemAt(folder, 'absent').kind).toBe('missing');
  expect(problemAt(folder, 'big', 'inside').kind).toBe('missing');
});

onPosix('a pipe and a loop of links are refused without waiting', () => {
  const folder = folderWith();
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  symlinkSync('loop', join(folder, 'loop'));
  expect(problemAt(folder, 'pipe').kind).toBe('not-a-file');
  expect(problemAt(folder, 'loop')).toEqual({ kind: 'unreadable', reason: expect.stringContaining('links') });
});

test('every spelling of a file has one key, whether or not it exists', () => {
  const folder = folderWith({ 'real/a.inc': '' });
  symlinkSync(join(folder, 'real'), join(folder, 'link'), 'junction');
  const key = (...names) => diskFiles.key([folder, ...names].join(sep));
  expect(key('link', 'a.inc')).toBe(key('real', '..', 'real', 'a.inc'));
  expect(key('link', 'unsaved.inc')).toBe(key('real', 'unsaved.inc'));
  expect(key('real', 'a.inc')).not.toBe(key('a.inc'));
});
