import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FileError } from './file-error';
import { folderWith } from '../testing/folder';
import { openOutput, writeFileAtomically } from './write-file';

// A copy of the module, whose functions can be replaced.
vi.mock('node:fs', async (original) => ({ ...(await original()) }));

const onPosix = test.skipIf(process.platform === 'win32');

test.each([
  ['commit', 'new'],
  ['discard', 'old'],
])('after %s the file is %s, and no other is left', (ending, content) => {
  const folder = folderWith({ out: 'old' });
  const output = openOutput(join(folder, 'out'));
  output.write('n');
  output.write(Buffer.from('ew'));
  expect(fs.readFileSync(join(folder, 'out'), 'utf8')).toBe('old');
  output[ending]();
  output.discard();
  expect(fs.readFileSync(join(folder, 'out'), 'utf8')).toBe(content);
  expect(fs.readdirSync(folder)).toEqual(['out']);
});

test('a failure names the file and the cause, and leaves nothing behind', () => {
  const folder = folderWith();
  expect(() => writeFileAtomically(join(folder, 'no', 'out'), '')).toThrow(
    /write .*out: its folder does not exist/,
  );
  expect(() => writeFileAtomically(folder, '')).toThrow(/it is a folder/);

  const output = openOutput(join(folder, 'out'));
  fs.mkdirSync(join(folder, 'out'));
  expect(output.commit).toThrow(FileError);
  expect(fs.readdirSync(folder)).toEqual(['out']);
});

onPosix('a link stays a link, even to a new file, and a file keeps its permissions', () => {
  const folder = folderWith({ old: '' });
  fs.chmodSync(join(folder, 'old'), 0o600);
  for (const name of ['old', 'new']) {
    fs.symlinkSync(name, join(folder, `to-${name}`));
    writeFileAtomically(join(folder, `to-${name}`), 'data');
    expect(fs.readFileSync(join(folder, name), 'utf8')).toBe('data');
    expect(fs.readlinkSync(join(folder, `to-${name}`))).toBe(name);
  }
  expect(fs.statSync(join(folder, 'old')).mode & 0o777).toBe(0o600);
});

onPosix('a pipe is written, not replaced', () => {
  const pipe = join(folderWith(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const reader = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  writeFileAtomically(pipe, 'data');
  expect(fs.readFileSync(reader, 'utf8')).toBe('data');
  fs.closeSync(reader);
});

describe('on Windows', () => {
  afterEach(() => void vi.restoreAllMocks());
  const held = () => {
    throw Object.assign(new Error('held'), { code: 'EPERM' });
  };

  test('a file that a viewer has open is written in place', () => {
    const folder = folderWith({ out: 'old and long' });
    vi.spyOn(fs, 'renameSync').mockImplementation(held);
    writeFileAtomically(join(folder, 'out'), 'new');
    expect([fs.readFileSync(join(folder, 'out'), 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['out']]);
  });

  test('a file that stays locked keeps its content, and the message says why', () => {
    const folder = folderWith({ out: 'old' });
    const output = openOutput(join(folder, 'out'));
    output.write('new');
    vi.spyOn(fs, 'renameSync').mockImplementation(held);
    vi.spyOn(fs, 'writeFileSync').mockImplementation(held);
    expect(output.commit).toThrow(/out: another program has it open/);
    expect([fs.readFileSync(join(folder, 'out'), 'utf8'), fs.readdirSync(folder)]).toEqual(['old', ['out']]);
  });

  test("a device's name does not become a file", () => {
    const folder = folderWith();
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    writeFileAtomically(join(folder, 'nul'), 'data');
    expect(() => writeFileAtomically(join(folder, 'PRN'), 'data')).toThrow(/device/);
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});
