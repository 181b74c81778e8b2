import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const names = ['S3F80J9', 'S3F80J5', 'S3F80JB', 'S3F8S28', 'S3F8S45', 'S3C9488', 'SAM88RC', 'SAM88RCRI'];

/** It never serves a watchdog. */
const counting = `
        ORG 100H
        LD CLKCON,#18H
        LD 0D9H,#0C0H
        CLR 40H
loop:   INC 40H
        JR loop
`;

const mine = `{
  "name": "MINE",
  "registers": [{ "name": "ADCON", "address": "0F7H", "bank": 1, "reset": "08H" }],
}`;

test('`sam8 device` lists the built-in devices, and refuses any other', () => {
  expect(sam8('.', 'device').stdout.match(/^\w+/gm)).toEqual(names);
  expect(sam8('.', 'device', 'Z80')).toMatchObject({ status: 2, stderr: expect.stringContaining('S3F80J9') });
});

test.each(names)('a program runs the same with the printed %s', (name) => {
  const cwd = folderWith({ 'a.sam8': counting, 'a.sam8device.json': sam8('.', 'device', name).stdout });
  const run = (device) => sam8(cwd, 'run', 'a.sam8', '--for', '200ms', '--json', '--device', device);
  const builtIn = run(name);
  expect(JSON.parse(builtIn.stdout).cycles).toBeGreaterThan(100_000);
  expect(run('a.sam8device.json')).toEqual(builtIn);
});

test("a device file's registers have their names and reset values", () => {
  const cwd = folderWith({
    'a.sam8': ' ORG 100H\n SB1\n LD 40H,ADCON\n JR $\n',
    'sam8.json': '{ "device": "mine.sam8device.json" }',
    'mine.sam8device.json': mine,
  });
  expect(sam8(cwd, 'run', 'a.sam8', '--for', '1ms', '--print', 'reg[40H]').stdout).toContain('08H');
  expect(sam8(cwd, 'asm', 'a.sam8').status).toBe(0);
  expect(sam8(cwd, 'disasm', 'a.hex').stdout).toContain('40H,ADCON');
});

test('every command gives the line of a mistake in a device file, and blames the program for nothing', () => {
  const cwd = folderWith({
    'a.sam8': ' ORG 100H\n SB1\n LD 40H,ADCON\n JR $\n',
    'a.bin': Buffer.from([0xff]),
  });
  writeFileSync(join(cwd, 'mine.sam8device.json'), mine.replace('0F7H', '1F7H'));
  const only = /^mine\.sam8device\.json:3:\d+: error: [^\n]*\[device-value\]\n(?![^]*a\.sam8:\d)/;
  for (const call of ['asm a.sam8', 'run a.sam8 --for 1ms', 'check a.sam8', 'fmt a.sam8', 'disasm a.bin']) {
    const { status, stdout, stderr } = sam8(cwd, ...call.split(' '), '--device', 'mine.sam8device.json');
    expect([status, stderr + stdout], call).toEqual([1, expect.stringMatching(only)]);
  }
  expect(sam8(cwd, 'check', 'mine.sam8device.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(only),
  });
  expect(sam8(cwd, 'asm', 'a.sam8', '--device', 'gone.sam8device.json').status).toBe(2);
});

test.each(['mine', 'S3F8S28'])('a device file stands in for the missing %s.REG', (name) => {
  const cwd = folderWith({
    'a.sam8': ` INCLUDE "${name}.REG"\n ORG 100H\n CLR TACON\n JR $\n`,
    'a.sam8device.json': '{ "name": "MINE", "extends": "S3F8S28", "watchdog": false }',
  });
  expect(sam8(cwd, 'check', 'a.sam8', '--device', 'a.sam8device.json').stdout).toMatch(
    /^a.sam8: .*\n0 errors, 0 warnings\n$/,
  );
});

test('no output replaces a device file', () => {
  const cwd = folderWith({ 'a.sam8': counting, 'mine.sam8device.json': mine });
  const { status, stderr } = sam8(cwd, 'asm', 'a.sam8', '--listing', 'mine.sam8device.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('it is a device file')]);
  expect(readFileSync(join(cwd, 'mine.sam8device.json'), 'utf8')).toBe(mine);
});
