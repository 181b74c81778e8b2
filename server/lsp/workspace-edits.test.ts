import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../../testing/folder';
import { sam8Path } from '../../testing/sam8';
import { startClient } from '../testing/client';
import { riskOfEditing } from './edit-risk';

const MAIN = ' INCLUDE "defs.inc"\n ORG 100H\n LD FMCON,#old\n JR $\n';
const GBK = Buffer.from('old EQU 0 ; \xb6\xa8\xca\xb1\n', 'latin1');
const position = { line: 2, character: 12 };

async function editor(options) {
  const folder = folderWith({ 'main.sam8': MAIN, 'defs.inc': GBK });
  const uri = (name) => pathToFileURL(join(folder, name)).href;
  const client = await startClient(sam8Path, { rootUri: uri(''), ...options });
  onTestFinished(() => void client.child.kill());
  await client.open(uri('main.sam8'), MAIN);
  const ask = (method, more) =>
    client.request(`textDocument/${method}`, { textDocument: { uri: uri('main.sam8') }, ...more });
  return {
    ...client,
    uri,
    rename: () => ask('rename', { position, newName: 'fresh' }),
    actions: () =>
      ask('codeAction', { range: { start: position, end: position }, context: { diagnostics: [] } }),
  };
}

test('a rename waits until the editor has read a file in a code page rightly', async () => {
  const client = await editor({});
  const warnings = [];
  client.connection.onNotification('window/showMessage', ({ message }) => warnings.push(message));
  await expect(client.rename()).rejects.toThrow(/defs.inc seems to be in gbk.*Open it first/);
  await client.open(client.uri('defs.inc'), GBK.toString());
  await expect(client.rename()).rejects.toThrow('could not read all of defs.inc');
  expect(warnings).toEqual([expect.stringContaining('could not read all of defs.inc')]);
  await client.change(client.uri('defs.inc'), 'old EQU 0 ; 定时\n');
  expect(Object.keys((await client.rename()).changes)).toHaveLength(2);
});

test('an editor that keeps bytes may edit a closed file in any encoding', async () => {
  const client = await editor({ initializationOptions: { keepsBytes: true } });
  expect(Object.keys((await client.rename()).changes)).toHaveLength(2);
});

test.each([
  [Buffer.from('\ufeffa ; 定\r\nb\r\n'), undefined],
  [Buffer.from('\ufeffa ; 定\r\nb\r\n', 'utf16le'), undefined],
  [Buffer.from('a ; b\r\n', 'utf16le'), 'without a byte-order mark'],
  [Buffer.concat([Buffer.from('; 定时器中断'), Buffer.of(0xff)]), 'not utf8'],
  ['a\r\nb\n', 'line ends'],
  ['a\rb\r', 'line ends'],
])('the risk of editing a closed file of %j is %s', (content, risk) => {
  const path = join(folderWith({ 'a.inc': content }), 'a.inc');
  expect(riskOfEditing(path, undefined)).toEqual(risk && expect.stringContaining(risk));
});

test('code actions have only the parts that the editor announced', async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };
  const actions = await (await editor({ capabilities: { textDocument: { codeAction } } })).actions();
  const parts = actions.flatMap((action) => [...Object.keys(action), ...Object.keys(action.edit)]);
  expect(new Set(parts)).toEqual(new Set(['title', 'kind', 'diagnostics', 'edit', 'changes']));
});

test('an editor without code action literals gets commands, if it can apply their edits', async () => {
  const client = await editor({ capabilities: { workspace: { applyEdit: true } } });
  const applied = [];
  client.connection.onRequest('workspace/applyEdit', ({ edit }) => (applied.push(edit), { applied: true }));
  const [fix] = await client.actions();
  expect(client.capabilities).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: [fix.command] },
  });
  await client.request('workspace/executeCommand', fix);
  expect(applied[0].changes[client.uri('main.sam8')][0].newText).toContain('SB1');
  expect(await (await editor({})).actions()).toEqual([]);
});
