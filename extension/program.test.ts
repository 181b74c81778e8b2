import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../testing/folder';
import { isInFirmware, isInOtherLanguage, programsFor } from './program';
import { Uri, workspace } from './testing/vscode';

vi.mock('vscode', () => import('./testing/vscode'));

const files = {
  'blink/README.md': '',
  'blink/main.sam8': ' INCLUDE "parts/tick.sam8"\n INCLUDE "table.txt"',
  'blink/parts/tick.sam8': ' IRET',
  'blink/table.txt': ' DB 1',
  'blink/spare.inc': ' SB1',
  'blink/main.hex': '',
  'blink/read-out.txt': ':040100000C2A8BFE3C\n:00000001FF\n',
  'blink/chip.rom': Buffer.from([0, 0x0c, 0x2a, 0x8b, 0xfe]),
  'blink/board.jpg': Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, 0x10]),
  'blink/docs/notes.md': '',
  'blink/tool.py': '',
  'new/first.asm': ' JR nowhere',
  'old/fw.asm': ' SB1',
  'old/x86.asm': ' mov eax, 1',
  'old/NOTES': '',
  'named/sam8.json': '{ "main": "b.src" }',
  'named/a.src': ' NOP',
  'named/b.src': ' NOP',
  'named/a.sam8test.yaml': '',
  'web/package.json': '{}',
  'web/README.md': '',
};

const isOurs = (file) => isInFirmware(file) && !(file && isInOtherLanguage(file));

function open(name, languageId) {
  workspace.root = folderWith(files);
  const uri = name && Uri.file(join(workspace.root, name));
  workspace.textDocuments = languageId ? [{ uri, languageId }] : [];
  return uri;
}

test.each([
  ['blink/parts/tick.sam8', 'sam8', ['blink/main.sam8']],
  ['blink/table.txt', 'plaintext', ['blink/main.sam8']],
  ['blink/README.md', 'markdown', ['blink/main.sam8']],
  ['blink/docs/notes.md', 'markdown', ['blink/main.sam8']],
  ['blink/main.hex', 'plaintext', ['blink/main.hex']],
  ['blink/read-out.txt', 'plaintext', ['blink/read-out.txt']],
  ['blink/chip.rom', undefined, ['blink/chip.rom']],
  ['blink/board.jpg', undefined, ['blink/main.sam8']],
  ['new/first.asm', 'plaintext', ['new/first.asm']],
  ['old/NOTES', 'plaintext', ['old/fw.asm']],
  ['named/sam8.json', 'jsonc', ['named/b.src']],
  ['named/a.sam8test.yaml', 'yaml', ['named/b.src']],
  ['named/a.src', 'sam8', ['named/a.src']],
  [undefined, undefined, ['blink/main.sam8', 'named/a.src', 'named/b.src', 'old/fw.asm']],
])('F5 in %s, as %s, means %j', async (name, language, programs) => {
  const file = open(name, language);
  expect(isOurs(file)).toBe(true);
  expect((await programsFor(file)).map((path) => relative(workspace.root, path))).toEqual(
    programs.map((path) => join(path)),
  );
});

test.each([
  ['blink/tool.py', 'python'],
  ['web/README.md', 'markdown'],
  ['web/package.json', 'json'],
])('F5 in %s is left to VS Code', (name, language) => {
  expect(isOurs(open(name, language))).toBe(false);
});
