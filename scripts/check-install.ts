// Installs the `sam8` command outside the checkout, both ways, runs the example with it, and inspects the .vsix.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../package.json';
import { run } from './system';
import { packageExtension } from './vscode/package';

const VSIX_LIMIT = 2_000_000;
const scratch = mkdtempSync(join(tmpdir(), 'sam8-install-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

function installAndRun(name: string, source: string): void {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{}');
  run('npm', ['install', source], { cwd });
  const example = join('node_modules', manifest.name, 'examples', 'nec-remote');
  const sam8 = (...args: string[]): string => run('npm', ['exec', '--no', '--', 'sam8', ...args], { cwd });
  const { ir } = JSON.parse(
    sam8('run', join(example, 'remote.sam8'), '--for', '150ms', '--press', '5@20ms+50ms', '--json'),
  );
  assert.deepEqual([ir[0].protocol, ir[0].address, ir[0].command], ['NEC', 0x04, 0x15]);
  assert.match(sam8('test', example), /[1-9]\d* passed, 0 failed/);
  console.log(`ok - installed from a ${name}, sam8 runs the example and its tests`);
}

const tarball = run('npm', ['pack', '--silent', '--pack-destination', scratch]).trim().split('\n').at(-1);
installAndRun('tarball', join(scratch, tarball ?? ''));
installAndRun('git URL', `git+${pathToFileURL(resolve())}`);

const { size } = statSync(packageExtension());
const files = await listFiles({ packageManager: PackageManager.None });
assert.ok(size < VSIX_LIMIT, `the .vsix has ${size} bytes`);
assert.deepEqual(
  files.filter((file) => /\.(node|ts|map)$|node_modules/.test(file)),
  [],
);
for (const file of ['LICENSE', manifest.icon, 'dist/third-party-notices.txt'])
  assert.ok(files.includes(file), file);
console.log(`ok - the .vsix has ${size} bytes, with its licence, icon and notices`);
