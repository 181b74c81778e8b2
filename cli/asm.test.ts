import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const read = (folder, name, encoding = 'utf8') => readFileSync(join(folder, name), encoding);

test('without -o, Intel HEX goes beside the source', () => {
  const folder = folderWith({ 'src/v1.2.src': ' ORG 200H\n EI\n RET' });
  expect(sam8(folder, 'asm', 'src/v1.2.src')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('2 of 32768 bytes'),
  });
  expect(read(folder, 'src/v1.2.hex')).toBe(':020200009FAFAE\n:00000001FF\n');
});

test('every option together, over the project file', () => {
  const folder = folderWith({
    'sam8.json': '{ "defines": { "A": 1, "B": 2 } }',
    'main.sam8': ' ORG 1\nstart: DB A,B,C,D\n INCLUDE x.inc\n INCLUDE y.inc\n CLR 0C0H',
    'one/x.inc': ' DB 5',
    'two/y.inc': ' DB 6',
  });
  const options = '-o out.bin --listing l.txt --symbols s.txt -I one -Itwo -D B=0AH -DC -D D=B+1'.split(' ');
  const { status, stderr } = sam8(folder, 'asm', 'main.sam8', ...options);
  expect(stderr).toMatch(/^main\.sam8:5:6: warning: .* \[numeric-working-register\]\n$/);
  expect(status).toBe(0);
  expect(read(folder, 'out.bin', 'hex')).toBe('ff010a010b0506b0c0');
  expect(read(folder, 'l.txt')).toMatch(/^0007 +B0 C0 +4 +5 +CLR/m);
  expect(read(folder, 's.txt')).toMatch(/^start +EQU 0001H/m);
});

test('a failed build names each place and leaves the old output whole', () => {
  const folder = folderWith({ 'a.src': 'm MACRO x\n DB x\n ENDM\n m 300', 'a.hex': 'old' });
  const { status, stdout, stderr } = sam8(folder, 'asm', 'a.src', '--listing', 'a.lst');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^a\.src:4:2: error: 300 .* \[out-of-range\]\na\.src:2:5: note: /);
  expect(read(folder, 'a.hex')).toBe('old');
  expect(readdirSync(folder).sort()).toEqual(['a.hex', 'a.src']);
});

test.each(['', '; nothing yet\nsize EQU 4\n ORG 100H', ' IFDEF RELEASE\n NOP\n ENDIF'])(
  'a build with no bytes replaces nothing: %j',
  (source) => {
    const folder = folderWith({ 'a.src': source, 'a.hex': 'old', 'a.vcd': 'old' });
    for (const call of ['asm a.src', 'run a.src --for 1ms --vcd a.vcd'])
      expect(sam8(folder, ...call.split(' '))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('no bytes'),
      });
    expect([read(folder, 'a.hex'), read(folder, 'a.vcd')]).toEqual(['old', 'old']);
  },
);

test('a build replaces its own earlier outputs, though they pass for source', () => {
  const symbols = 'n EQU -1\nflag EQU 40H.1\nsum EQU R2\nat EQU RR4\nport EQU P0\n RAM_ORG 40H\nv RAM_DS 2\n';
  const folder = folderWith({ 'a.src': `${symbols}start:: DB N2`, 'b.src': ' INCLUDE a.inc' });
  for (const value of [1, 2]) {
    const call = `asm a.src -D N2=${value} -o a.bin --symbols a.inc --listing a.asm`;
    expect(sam8(folder, ...call.split(' '))).toMatchObject({ status: 0 });
    expect(read(folder, 'a.bin', 'hex')).toBe(`0${value}`);
  }
});

test.each([
  ['gone.src', 'no such file'],
  ['a.src --listing a.src', 'input'],
  ['a.src --symbols b.inc', 'input'],
  ['a.src --listing a.hex', 'two outputs'],
  ['a.src --listing gone/a.lst', 'folder does not exist'],
  ['a.src -o a.rom', '.hex or .bin'],
  ['a.src -D 1=2', 'NAME=VALUE'],
  ['a.hex', 'is an image'],
  ['a.src --listing other.src', 'it is a source file'],
])('sam8 asm %s is a wrong call, and changes nothing', (call, cause) => {
  const files = { 'a.hex': 'old', 'a.src': ' INCLUDE b.inc', 'b.inc': ' NOP', 'other.src': ' NOP' };
  const folder = folderWith(files);
  expect(sam8(folder, 'asm', ...call.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, read(folder, name)]))).toEqual(files);
});
