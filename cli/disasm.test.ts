import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const files = {
  'a.hex': ':020100008FAFBF\n:00000001FF\n',
  'a.bin': Buffer.from('40888faf9faf', 'hex'),
  'bad.hex': '\n:0000000100',
};

test('the output assembles to the same file', () => {
  const folder = folderWith(files);
  for (const name of ['a.hex', 'a.bin']) {
    writeFileSync(join(folder, 'a.sam8'), sam8(folder, 'disasm', name).stdout);
    expect(sam8(folder, 'asm', 'a.sam8', '-o', `again-${name}`).status).toBe(0);
    expect(readFileSync(join(folder, `again-${name}`))).toEqual(Buffer.from(files[name]));
  }
});

test('a binary has an origin and any number of entries', () => {
  const { stdout } = sam8(
    folderWith(files),
    ...'disasm a.bin --origin FF00H --entry 0xFF02 --entry 65284'.split(' '),
  );
  expect(stdout).toMatch(/ORG +0FF00H\s+DB +40H,88H.*entry_FF02:\s+DI.*entry_FF04:\s+EI/s);
});

test('--data includes both ends', () => {
  const { stdout } = sam8(
    folderWith(files),
    ...'disasm a.bin --origin 100H --data 102H..103H --entry 104H'.split(' '),
  );
  expect(stdout).toMatch(/DA +88H.*DB +8FH,0AFH .*EI/s);
});

test('with no entry in it, a binary is followed from its first byte', () => {
  const { stdout } = sam8(folderWith(files), 'disasm', 'a.bin', '--origin', '0FF00H');
  expect(stdout).toMatch(/entry_FF00:\s+DA +88H/);
});

test('code from a chip with more memory is read, with a warning', () => {
  const folder = folderWith({ 'a.txt': 'FF F6 80 06 8B FE AF' });
  const { status, stdout, stderr } = sam8(folder, 'disasm', 'a.txt', '--origin', '8000H');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: data at 8001H is outside/)]);
  expect(stdout).toMatch(/ORG +8000H.*NOP.*CALL +sub_8006.*sub_8006:\s+RET/s);
});

test.each([
  ['bad.hex', 1, /^bad\.hex:2:10: error: bad checksum.* \[hex-checksum\]\n$/],
  ['a.bin --origin 0FFFFH', 1, /data at 10000H is outside the S3F80J9's memory/],
  ['absent.hex', 2, /cannot read absent\.hex: no such file/],
  ['a.hex --origin 200H', 2, /--origin is for a raw binary/],
  ['a.hex --entry 200H', 2, /nothing at the entry 0200H/],
  ['a.hex --data 200H..201H', 2, /nothing in 0200H\.\.0201H/],
  ['a.hex --data 100H', 2, /as 0108H\.\.010BH/],
  ['a.hex --data 101H..100H', 2, /lower address first/],
  ['a.hex --data 100H..101H --entry 101H', 2, /the entry 0101H lies in the data/],
  ['a.bin --origin 0100', 2, /as 0100H, 0x100 or 256/],
  ['a.bin --entry 10000H', 2, /up to 0FFFFH/],
])('disasm %s ends with status %i', (args, status, message) => {
  const result = sam8(folderWith(files), 'disasm', ...args.split(' '));
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
});
