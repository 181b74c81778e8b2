import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { diskFiles, mainFileFor, nearbySources, ProgramSearch } from '.';

test("an include stands for the project's main file, and any other file for itself", () => {
  const folder = folderWith({
    'sam8.json': '{ "main": "main.sam8" }',
    'main.sam8': ' INCLUDE "LIB\\part.inc"',
    'lib/part.inc': '',
    'other.sam8': '',
  });
  expect(mainFileFor(join(folder, 'lib', 'part.inc'))).toBe(join(folder, 'main.sam8'));
  expect(mainFileFor(join(folder, 'other.sam8'))).toBe(join(folder, 'other.sam8'));
});

const withoutProject = {
  'src/main.asm': ' INCLUDE "../parts/keys.sam8"\n INCLUDE "tables.txt"\n IF 0\n INCLUDE "off.sam8"\n ENDIF',
  'src/tables.txt': ' INCLUDE "sine"',
  'src/sine': ' DB 0',
  'src/off.sam8': ' NOP',
  'parts/keys.sam8': ' RET',
};

test.each([
  ['parts/keys.sam8', 'src/main.asm'],
  ['src/tables.txt', 'src/main.asm'],
  ['src/sine', 'src/main.asm'],
  ['src/off.sam8', 'src/off.sam8'],
])('without a project file, %s is in the program %s', (file, main) => {
  const folder = folderWith(withoutProject);
  expect(mainFileFor(join(folder, file), { folders: [folder] })).toBe(join(folder, main));
});

test("a folder's programs are each found once", () => {
  const folder = folderWith(withoutProject);
  const mains = new ProgramSearch({ folders: [folder] }).mainsAmong(nearbySources(folder, folder, diskFiles));
  expect(mains).toEqual([join(folder, 'src/main.asm'), join(folder, 'src/off.sam8')]);
});
