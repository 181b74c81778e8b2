import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../testing/folder';
import { sam8Path } from '../testing/sam8';
import { registerBuildTask } from './build-task';
import { tasks, TaskScope, workspace } from './testing/vscode';

vi.mock('vscode', () => import('./testing/vscode'));
vi.mock('./sam8', async (original) => ({
  ...(await original()),
  cli: { node: process.execPath, script: sam8Path },
}));

async function build(source) {
  workspace.root = folderWith({ 'src/main.sam8': source });
  registerBuildTask();
  const definition = { type: 'sam8', source: '${file}', output: 'main.bin' };
  const { execution } = tasks.provider.resolveTask({ definition, scope: TaskScope.Workspace });
  const terminal = await execution.callback({ ...definition, source: 'src/main.sam8' });
  let printed = '';
  terminal.onDidWrite((text) => (printed += text));
  const closed = new Promise(terminal.onDidClose);
  terminal.open();
  return { status: await closed, printed };
}

test('a task that belongs to no folder starts its paths in the first one', async () => {
  expect(await build(' EI\n RET')).toMatchObject({
    status: 0,
    printed: expect.stringContaining('2 of 32768'),
  });
  expect([...readFileSync(join(workspace.root, 'main.bin'))]).toEqual([0x9f, 0xaf]);
});

test('a task that fails has printed its errors, line by line, when it ends', async () => {
  expect(await build(' ORG 100H\n JP nowhere')).toEqual({
    status: 1,
    printed: expect.stringMatching(/^src.main.sam8:2:5: error: .*\[undefined-symbol\]\r\n/),
  });
});
