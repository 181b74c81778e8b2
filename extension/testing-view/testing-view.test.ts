import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../testing/folder';
import { sam8Path } from '../../testing/sam8';
import { events, tests, Uri, workspace } from '../testing/vscode';
import { TestingView } from '.';

vi.mock('vscode', () => import('../testing/vscode'));
vi.mock('../sam8', async (original) => ({
  ...(await original()),
  cli: { node: process.execPath, script: sam8Path },
}));

const scenario = (name) => `version: 1\ntests:\n  - name: ${name}\n    steps:\n      - wait: 1ms\n`;
const inWorkspace = (path) => join(workspace.root, path);

async function open(files) {
  workspace.root = folderWith({
    'sam8.json': '{ "main": "a.sam8" }',
    'a.sam8': ' ORG 100H\n JR $',
    ...files,
  });
  const view = new TestingView();
  onTestFinished(() => {
    view.dispose();
    events.removeAllListeners();
  });
  await nextTurn();
}

test('a scenario file with a mistake is an error in the run, and the others still run', async () => {
  await open({ 'good.sam8test.yaml': scenario('good'), 'bad.sam8test.yaml': 'version: 1\ntests: 5' });
  expect(await tests.runAll('run')).toEqual({ good: 'passed', 'bad.sam8test.yaml': 'errored' });
});

test('a folder that is deleted without an event for its files does not fail the other tests', async () => {
  await open({ 'a.sam8test.yaml': scenario('stays'), 'old/a.sam8test.yaml': scenario('goes') });
  expect(await tests.runAll('run')).toEqual({ stays: 'passed', goes: 'passed' });
  rmSync(inWorkspace('old'), { recursive: true });
  expect(await tests.runAll('run')).toEqual({ stays: 'passed' });
});

test('tests follow their folder when it is renamed', async () => {
  await open({ 'old/a.sam8test.yaml': scenario('moves') });
  renameSync(inWorkspace('old'), inWorkspace('new'));
  events.emit('onDidRenameFiles');
  await nextTurn();
  expect(await tests.runAll('run')).toEqual({ moves: 'passed' });
});

test('a run straight after a save has the saved tests', async () => {
  await open({ 'a.sam8test.yaml': scenario('before') });
  expect(await tests.runAll('run')).toEqual({ before: 'passed' });
  writeFileSync(inWorkspace('a.sam8test.yaml'), scenario('after'));
  events.emit('onDidSaveTextDocument', { uri: Uri.file(inWorkspace('a.sam8test.yaml')) });
  expect(await tests.runAll('run')).toEqual({ after: 'passed' });
});

test('the scenarios of an installed package are left out', async () => {
  const theirs = 'node_modules/sam8-tools/a.sam8test.yaml';
  await open({ 'a.sam8test.yaml': scenario('ours'), [theirs]: scenario('theirs') });
  events.emit('onDidCreate', Uri.file(inWorkspace(theirs)));
  expect(await tests.runAll('run')).toEqual({ ours: 'passed' });
});

test('a run of everything fits in a Windows command line', async () => {
  const names = Array.from({ length: 400 }, (_, index) => `${'a long name '.repeat(8)}${index}`);
  const more = names.map((name) => `  - name: ${name}\n    steps:\n      - wait: 1ms\n`);
  await open({ 'a.sam8test.yaml': scenario('first') + more.join('') });
  const children = [];
  const note = ({ process }) => children.push(process);
  subscribe('child_process', note);
  onTestFinished(() => unsubscribe('child_process', note));
  expect(Object.values(await tests.runAll('run'))).toEqual(Array(401).fill('passed'));
  expect(children.at(-1).spawnargs.join(' ').length).toBeLessThan(32_000);
});

test('cancelling ends a run that stands in the debugger', async () => {
  await open({ 'a.sam8test.yaml': scenario('debugged') });
  const outcomes = tests.runAll('debug');
  await once(events, 'startDebugging');
  events.emit('cancel');
  expect(await Promise.race([outcomes, nextTurn('still running')])).toEqual({ debugged: 'skipped' });
});

test('a test of the same name in another file is not run with a chosen one', async () => {
  const both = `${scenario('same')}  - { name: other, steps: [wait: 1ms] }\n`;
  await open({ 'a.sam8test.yaml': both, 'b.sam8test.yaml': both });
  await tests.runAll('run');
  let printed = '';
  const listen = ({ process }) =>
    process.once('spawn', () => process.stdout.on('data', (data) => (printed += data)));
  subscribe('child_process', listen);
  onTestFinished(() => unsubscribe('child_process', listen));
  await tests.runAll('run', ({ id, parent }) => (id === 'same') === (parent.label === 'a.sam8test.yaml'));
  expect(JSON.parse(printed.trim().split('\n').at(-1))).toMatchObject({ type: 'summary', passed: 2 });
});

test.each([
  ['run', 'cancel', { waits: 'skipped' }],
  ['run', 'cancelRequest', { waits: 'skipped' }],
  ['debug', 'cancelRequest', {}],
])(
  'a %s that is stopped by "%s" while its files are still read does not go on',
  async (kind, how, expected) => {
    await open({ 'a.sam8test.yaml': scenario('waits') });
    const outcomes = tests.runAll(kind);
    events.emit(how);
    expect(await outcomes).toEqual(expected);
  },
);

test("a test's name reaches the debugger past VS Code's variables", async () => {
  await open({ 'a.sam8test.yaml': scenario('costs ${env:HOME}') });
  const outcomes = tests.runAll('debug');
  const [configuration] = await once(events, 'startDebugging');
  events.emit('cancel');
  await outcomes;
  expect(JSON.stringify(configuration)).not.toContain('${');
  expect(JSON.parse(decodeURIComponent(configuration.__verbatim)).test).toBe('costs ${env:HOME}');
});
