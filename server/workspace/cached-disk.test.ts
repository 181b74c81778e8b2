import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../testing/folder';
import { cachedDisk } from './cached-disk';

test('a file that has settled is read once, and again when it changes or goes', () => {
  const path = join(folderWith({ 'a.inc': 'one' }), 'a.inc');
  const disk = cachedDisk();
  vi.setSystemTime(Date.now() + 60_000);
  onTestFinished(() => void vi.useRealTimers());
  expect(disk.read(path)).toBe(disk.read(path));
  writeFileSync(path, 'three');
  expect(disk.read(path)).toMatchObject({ text: 'three' });
  rmSync(path);
  expect(disk.read(path)).toMatchObject({ problem: { kind: 'missing' } });
});
