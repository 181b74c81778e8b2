import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { StreamMessageReader } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderWith } from '../../testing/folder';
import { sam8Path } from '../../testing/sam8';
import { startClient } from '../testing/client';
import { unmarked } from '../testing/fixture';

const patiently = { timeout: 20_000 };
const formatting = { tabSize: 8, insertSpaces: true };
const everything = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

async function editor(files = {}, options = {}) {
  const folder = folderWith(files);
  const uri = (name) => pathToFileURL(join(folder, name)).href;
  const client = await startClient(sam8Path, { rootUri: uri(''), ...options });
  onTestFinished(() => void client.child.kill());
  return {
    ...client,
    folder,
    uri,
    codes: (target) => client.published.get(target)?.diagnostics.map(({ code }) => code),
    /** Opens a text with a cursor in it, and gives a function that asks about that place. */
    async openAt(target, marked) {
      const { text, position = { line: 0, column: 0 } } = unmarked(marked);
      await client.open(target, text);
      const params = {
        textDocument: { uri: target },
        position: { line: position.line, character: position.column },
      };
      return (method, more = {}) =>
        client.request(method.startsWith('sam8') ? method : `textDocument/${method}`, { ...params, ...more });
    },
  };
}

test('a second initialize and a request after shutdown are refused', async () => {
  const client = await editor();
  await expect(client.request('initialize', { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
  await client.request('shutdown');
  await expect(client.request('workspace/symbol', { query: '' })).rejects.toMatchObject({ code: -32600 });
});

test('a request before initialize is refused, and the end of input ends the server', async () => {
  const child = spawn(process.execPath, [sam8Path, 'lsp', '--stdio']);
  onTestFinished(() => void child.kill());
  const request = JSON.stringify({
    jsonrpc: '2.0',
    id: 1,
    method: 'workspace/symbol',
    params: { query: '' },
  });
  child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  const answer = await new Promise((resolve) => new StreamMessageReader(child.stdout).listen(resolve));
  expect(answer).toMatchObject({ id: 1, error: { code: -32002 } });
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('a place past the end of a line is its end', async () => {
  const client = await editor();
  const ask = await client.openAt(client.uri('main.sam8'), 'here: NOP\r\n JP here\r\n');
  const found = await ask('definition', { position: { line: 1, character: 999 } });
  expect(found).toMatchObject({ range: { start: { line: 0, character: 0 } } });
});

test.each([
  { snippetSupport: true, hasSnippets: false, isOffered: true },
  { snippetSupport: true, hasSnippets: true, isOffered: false },
  { snippetSupport: false, hasSnippets: false, isOffered: false },
])(
  'snippets go to an editor that takes them and has none: %o',
  async ({ snippetSupport, hasSnippets, isOffered }) => {
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport } } } };
    const client = await editor({}, { capabilities, initializationOptions: { hasSnippets } });
    const { items } = await (await client.openAt(client.uri('main.sam8'), ' tim$0'))('completion');
    const snippet = { insertTextFormat: 2, textEdit: { newText: expect.stringContaining('T0CON') } };
    expect(items.filter(({ label }) => label === 'timer0')).toMatchObject(isOffered ? [snippet] : []);
  },
);

test.each([
  { valueSet: undefined, kinds: [12, 14] },
  { valueSet: [14, 21, 24], kinds: [21, 24] },
  { valueSet: [21], kinds: [21, undefined] },
])('completion kinds are those that the editor knows: %o', async ({ valueSet, kinds }) => {
  const capabilities = { textDocument: { completion: { completionItemKind: { valueSet } } } };
  const client = await editor({}, { capabilities });
  const { items } = await (await client.openAt(client.uri('main.sam8'), 'N EQU 1\n DB $0'))('completion');
  expect(['N', 'HIGH'].map((name) => items.find(({ label }) => label === name).kind)).toEqual(kinds);
});

test('diagnostics follow each edit, and an answer straight after an edit is of the new text', async () => {
  const client = await editor();
  const main = client.uri('main.sam8');
  const ask = await client.openAt(main, ' LD T0$0CON,#nope');
  expect(await client.diagnostics(main)).toMatchObject([
    {
      code: 'undefined-symbol',
      severity: 1,
      source: 'sam8',
      range: { start: { character: 11 }, end: { character: 15 } },
    },
  ]);
  void client.change(main, 'x EQU T1CON');
  expect((await ask('hover')).contents.value).toContain('Timer 1 control');
  expect(await client.diagnostics(main)).toEqual([]);
  expect(await client.stop()).toBe(0);
});

test('an editor that offers nothing gets plain text and flat symbols, and is asked nothing', async () => {
  const client = await editor();
  const ask = await client.openAt(client.uri('main.sam8'), 'go: LD T0$0CON,#4AH');
  const { contents } = await ask('hover');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).not.toMatch(/\*\*|`/);
  expect(await ask('documentSymbol')).toMatchObject([
    { name: 'go', location: { uri: client.uri('main.sam8') } },
  ]);
  expect((await ask('completion')).items.find(({ label }) => label === 'T0CON')).toMatchObject({
    textEdit: { range: { start: { character: 7 }, end: { character: 12 } } },
    documentation: { kind: 'plaintext' },
  });
  expect(client.asked).toEqual([]);
});

test('every capability has a handler that answers', async () => {
  const capabilities = {
    textDocument: { hover: { contentFormat: ['markdown'] }, rename: { prepareSupport: true } },
  };
  const client = await editor({ 'a.inc': '' }, { capabilities });
  const text = ' INCLUDE "a.inc"\n ORG 100H\nmain: LD BTCON,#0A0H\n CALL su$0b\n JR main\nsub:\n RET\n';
  const ask = await client.openAt(client.uri('main.sam8'), text);
  expect((await ask('hover')).contents).toMatchObject({
    kind: 'markdown',
    value: expect.stringContaining('0108H'),
  });
  expect((await ask('definition')).range.start).toEqual({ line: 5, character: 0 });
  expect(await ask('references', { context: { includeDeclaration: false } })).toHaveLength(1);
  expect(await ask('documentHighlight')).toHaveLength(2);
  expect(await ask('prepareRename')).toMatchObject({ placeholder: 'sub' });
  await expect(ask('rename', { newName: 'main' })).rejects.toThrow('The name main is taken.');
  expect(await ask('documentLink')).toMatchObject([{ target: client.uri('a.inc') }]);
  expect(await ask('foldingRange')).toMatchObject([
    { startLine: 2, endLine: 4 },
    { startLine: 5, endLine: 6 },
  ]);
  expect((await ask('codeLens')).map(({ command }) => command.title)).toEqual([
    '8 bytes · stack 2 bytes',
    '1 byte · stack 0 bytes',
  ]);
  expect((await ask('signatureHelp')).signatures[0].label).toBe('CALL target');
  expect((await ask('semanticTokens/full')).data.slice(0, 5)).toEqual([2, 0, 4, 1, 1]);
  expect((await ask('semanticTokens/range', { range: everything })).data).toHaveLength(25);
  expect(await ask('formatting', { options: formatting })).toHaveLength(6);
  expect(
    await ask('rangeFormatting', {
      options: formatting,
      range: { ...everything, end: { line: 2, character: 0 } },
    }),
  ).toHaveLength(2);
  expect(await ask('sam8/status', { range: everything })).toMatchObject({
    main: client.uri('main.sam8'),
    flash: { used: 9, size: 32768 },
    selection: { cycles: 34 },
  });
  const [item] = await ask('prepareCallHierarchy');
  const [caller] = await client.request('callHierarchy/incomingCalls', { item });
  expect(await client.request('callHierarchy/outgoingCalls', { item: caller.from })).toMatchObject([
    { to: { name: 'sub' } },
  ]);
  expect(await client.request('workspace/symbol', { query: 'sb' })).toMatchObject([{ name: 'sub' }]);
});

test('a long completion list leaves the documentation to be asked for', async () => {
  const client = await editor();
  const labels = Array.from({ length: 300 }, (_, index) => `at${index}: NOP ; place ${index}\n`).join('');
  const { items } = await (await client.openAt(client.uri('main.sam8'), `${labels} CALL $0`))('completion');
  expect(items[7].documentation).toBeUndefined();
  expect((await client.request('completionItem/resolve', items[7])).documentation.value).toContain('place 7');
});

test("a closed include's errors are published, follow the disk unasked, and are cleared", async () => {
  const client = await editor({ 'a.inc': ' DB nope' });
  const [main, include] = [client.uri('main.sam8'), client.uri('a.inc')];
  await client.open(main, ' INCLUDE "a.inc"');
  await expect.poll(() => client.codes(include), patiently).toEqual(['undefined-symbol']);
  writeFileSync(join(client.folder, 'a.inc'), ' DB 1000');
  await expect.poll(() => client.codes(include), patiently).toEqual(['out-of-range']);
  rmSync(join(client.folder, 'a.inc'));
  await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: include, type: 3 }] });
  await expect
    .poll(() => [client.codes(main), client.codes(include)], patiently)
    .toEqual([['missing-include'], []]);
  await client.close(main);
  await expect.poll(() => client.codes(main), patiently).toEqual([]);
});

test("an include's unsaved text counts until it is closed, and the other documents are refreshed", async () => {
  const client = await editor(
    { 'a.inc': 'ONE EQU 1' },
    { capabilities: { workspace: { inlayHint: { refreshSupport: true } } } },
  );
  const [main, include] = [client.uri('main.sam8'), client.uri('a.inc')];
  await client.open(main, ' INCLUDE "a.inc"\n DB ONE');
  expect(await client.diagnostics(main)).toEqual([]);
  await client.open(include, 'TWO EQU 2');
  await expect.poll(() => client.codes(main), patiently).toEqual(['undefined-symbol']);
  await expect.poll(() => client.asked, patiently).toEqual(['workspace/inlayHint/refresh']);
  await client.close(include);
  await expect.poll(() => client.codes(main), patiently).toEqual([]);
});

test("the project file's errors are shown on it", async () => {
  const client = await editor({ 'sam8.json': '{ "clock": "fast" }' });
  await client.open(client.uri('main.sam8'), ' NOP');
  await expect.poll(() => client.codes(client.uri('sam8.json')), patiently).toEqual(['project-value']);
  await client.open(client.uri('sam8.json'), '{ "clock": "4MHz" }');
  await expect.poll(() => client.codes(client.uri('sam8.json')), patiently).toEqual([]);
});

test('an untitled document is analysed, and includes from the open folder', async () => {
  const client = await editor({ 'a.inc': 'ONE EQU 1' });
  const ask = await client.openAt('untitled:Untitled-1', ' INCLUDE "a.inc"\n DB O$0NE,nope');
  expect(await client.diagnostics('untitled:Untitled-1')).toMatchObject([
    { code: 'undefined-symbol', severity: 1 },
  ]);
  expect((await ask('definition')).uri).toBe(client.uri('a.inc'));
});

test("answers keep the editor's spelling of a URI, through a link too", async () => {
  const client = await editor({ 'real/main.sam8': '', 'real/a.inc': 'ONE EQU 1', 'real/b.inc': '' });
  symlinkSync(join(client.folder, 'real'), join(client.folder, 'link'), 'junction');
  const folder = `${client.uri('')}/%6cink`;
  await client.open(client.uri('real/b.inc'), ' DB ONE');
  const ask = await client.openAt(`${folder}/m%61in.sam8`, ' INCLUDE "a.inc"\n INCLUDE "b.inc"\n DB O$0NE');
  const { changes } = await ask('rename', { newName: 'UNO' });
  expect(Object.keys(changes).sort()).toEqual([
    `${folder}/a.inc`,
    `${folder}/m%61in.sam8`,
    client.uri('real/b.inc'),
  ]);
});

test('settings are asked for, or taken as they are sent', async () => {
  const client = await editor(
    {},
    { capabilities: { workspace: { configuration: true } }, settings: { inlayHints: { cycles: true } } },
  );
  const ask = await client.openAt(client.uri('main.sam8'), ' SRP #40H');
  const hints = async () => (await ask('inlayHint', { range: everything })).map(({ label }) => label);
  await expect.poll(hints, patiently).toEqual(['→ 4 cycles · R0-R15 at 40H-4FH']);
  await client.notify('workspace/didChangeConfiguration', {
    settings: { sam8: { inlayHints: { values: false, cycles: 'yes' } } },
  });
  expect(await hints()).toEqual([]);
});

test('edits keep CRLF and allow for a byte order mark', async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  const client = await editor({}, { capabilities: { textDocument: { codeAction } } });
  const [main, text] = [
    client.uri('main.sam8'),
    '\uFEFFs$0tart EQU 100H\r\n ORG start\r\n LD FMCON,#0\r\n JR $\r\n',
  ];
  const ask = await client.openAt(main, text);
  const edited = ({ changes }) =>
    TextDocument.applyEdits(TextDocument.create(main, 'sam8', 1, unmarked(text).text), changes[main]);
  expect(edited(await ask('rename', { newName: 'top' }))).toMatch(/^\uFEFFtop EQU 100H\r\n ORG top\r\n/);
  const actions = await ask('codeAction', { range: everything, context: { diagnostics: [] } });
  const fixed = edited(actions.find(({ diagnostics }) => diagnostics[0].code === 'wrong-bank').edit);
  expect(fixed).toMatch(/SB1\r\n LD FMCON/);
  expect(fixed).not.toMatch(/[^\r]\n/);
});

test.each(['banks/banks.sam8', 'nec-remote/remote.sam8', 'nec-remote/nec.sam8'])(
  'the example %s raises nothing',
  async (name) => {
    const client = await editor();
    const url = new URL(`../../examples/${name}`, import.meta.url);
    await client.open(url.href, readFileSync(url, 'utf8'));
    await client.diagnostics(url.href);
    expect([...client.published.values()].flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  },
);

test('a program follows its device file, saved or not, and is not blamed for a mistake in it', async () => {
  const device = (register) => `{ "name": "MINE", "registers": [\n{ ${register} }] }`;
  const client = await editor({
    'sam8.json': '{ "device": "mine.sam8device.json" }',
    'mine.sam8device.json': device('"name": "OTHER", "address": "0F7H"'),
  });
  const [source, file] = ['a.sam8', 'mine.sam8device.json'].map(client.uri);
  const ask = await client.openAt(source, ' ORG 100H\n CLR AD$0CON\n JR $\n');
  await expect.poll(() => client.codes(source), patiently).toContain('undefined-symbol');

  writeFileSync(join(client.folder, 'mine.sam8device.json'), device('"name": "ADCON", "address": "1F7H"'));
  await expect.poll(() => client.codes(file), patiently).toEqual(['device-value']);
  expect(client.published.get(file).diagnostics[0].range.start.line).toBe(1);
  expect(client.codes(source)).toEqual([]);

  await client.open(file, device('"name": "ADCON", "address": "0F7H", "description": "<b>A\\n# [b](c)"'));
  expect(await client.diagnostics(file)).toEqual([]);
  expect((await ask('hover')).contents.value).toContain('<b>A # [b](c)');
});
