import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const read = (folder, name) => readFileSync(join(folder, name), 'latin1');
const wide = (text) => Buffer.from(text, 'utf16le').toString('latin1');

const [rough, neat] = ['go: JR go ;', `go:     JR      go${' '.repeat(22)};`];

test.each([
  ['GBK with CRLF', (line) => `;\xb6\xa8\xca\xb1\r\n${line}\xd6\xd0\xb6\xcf\r\n`],
  ['EUC-KR with no last line end', (line) => `${line}\xc5\xb8\xc0\xcc\xb8\xd3`],
  ['a comment whose last byte reads as a space', (line) => `${line} caf\xe9 \xa0\n`],
  ['UTF-8 with a mark and a stray byte', (line) => `\xef\xbb\xbf${line}\xe5\xae\x9a\xff\n`],
  ['mixed line ends and a Ctrl-Z', (line) => `;a\r;b\n${line}\r\n\x1a`],
  ['UTF-16', (line) => `\xff\xfe${wide(`${line}定\r\n`)}`],
])('%s keeps all but its spacing', (_, file) => {
  const folder = folderWith({ 'a.src': Buffer.from(file(rough), 'latin1') });
  expect(sam8(folder, 'fmt', 'a.src')).toEqual({ status: 0, stdout: 'a.src: formatted\n', stderr: '' });
  expect(read(folder, 'a.src')).toBe(file(neat));
});

test('--check names the first line to change, and a formatted file is not written again', () => {
  const folder = folderWith({ 'a.sam8': `\n${rough}`, 'b.sam8': neat });
  const stamp = statSync(join(folder, 'b.sam8')).ino;
  expect(sam8(folder, 'fmt', '--check')).toMatchObject({ status: 1, stdout: 'a.sam8:2: not formatted\n' });
  expect(read(folder, 'a.sam8')).toBe(`\n${rough}`);
  expect(sam8(folder, 'fmt').stdout).toBe('a.sam8: formatted\n');
  expect(sam8(folder, 'fmt', '--check')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(statSync(join(folder, 'b.sam8')).ino).toBe(stamp);
});

test('a folder gives its programs with their includes, and a file only itself', () => {
  const folder = folderWith({
    'a.sam8': 'wait MACRO\n NOP\n ENDM\n INCLUDE b.txt\n INCLUDE c.inc',
    'b.txt': ' DI',
    'c.inc': 'wait',
    'other.asm': ' nop',
    'notes.txt': ' NOP',
  });
  expect(sam8(folder, 'fmt', 'b.txt').stdout).toBe('b.txt: formatted\n');
  expect(sam8(folder, 'fmt').stdout).toBe('a.sam8: formatted\n');
  expect(['b.txt', 'c.inc', 'other.asm', 'notes.txt'].map((name) => read(folder, name))).toEqual([
    '        DI',
    'wait',
    ' nop',
    ' NOP',
  ]);
});

test("a file keeps to its tabs, and to VS Code's settings for the folder", () => {
  const folder = folderWith({
    '.vscode/settings.json': '{ // ours\n "sam8.format.case": "upper", "[sam8]": { "editor.tabSize": 4 }, }',
    'src/a.sam8': '\tinc r0\n\tdi\n  ei',
  });
  sam8(folder, 'fmt');
  expect(read(folder, 'src/a.sam8')).toBe('\t\tINC\t\tR0\n\t\tDI\n\t\tEI');
});

test('a mistake in the project file stops it', () => {
  const folder = folderWith({ 'sam8.json': '{ "defines": 1 }', 'a.sam8': rough });
  expect(sam8(folder, 'fmt')).toMatchObject({ status: 1, stderr: expect.stringContaining('project-value') });
  expect(read(folder, 'a.sam8')).toBe(rough);
});

test.each([
  ['a.sam8 gone.sam8', 'no such file'],
  ['a.sam8 a.hex', 'is an image'],
  ['a.sam8 notes.txt', 'does not assemble'],
  ['a.sam8 junk.src', 'binary file'],
])('sam8 fmt %s is a wrong call, and changes nothing', (call, cause) => {
  const files = {
    'a.sam8': rough,
    'a.hex': ':00000001FF',
    'notes.txt': 'To do:\n call  Kim',
    'junk.src': '\0\0\0\x01\0\0\0\x02',
  };
  const folder = folderWith(files);
  expect(sam8(folder, 'fmt', ...call.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  for (const [name, text] of Object.entries(files)) expect(read(folder, name)).toBe(text);
});
