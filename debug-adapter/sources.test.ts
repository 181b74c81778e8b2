import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { Client } from './client';
import { Sources } from './sources';
import { counting, withMacros } from './testing/programs';
import { connect, launch } from './testing/session';

function linkTo(folder) {
  const link = join(folderWith(), 'link');
  symlinkSync(folder, link, 'junction');
  return link;
}

describe('a file is answered in the spelling of its breakpoint', () => {
  test.each([
    ['through a link', (folder) => join(linkTo(folder), 'lib', 'main.sam8')],
    ['with ..', (folder) => `${folder}/lib/../lib/./main.sam8`],
    ['with backslashes and another case', (folder) => `${folder}\\LIB\\Main.sam8`],
  ])('%s', async (_, spell) => {
    const client = connect(withMacros);
    await client.hitBreakpoint({ program: client.program }, { path: spell(client.folder), line: 2 });
    expect((await client.frames())[1].source.path).toBe(client.program);
  });

  test('when the launch went through a link', async () => {
    const client = connect(withMacros);
    const program = join(linkTo(client.folder), 'main.sam8');
    await client.hitBreakpoint({ program }, client.find('helper'));
    expect((await client.frames())[1].source.path).toBe(program);
  });

  test("with the drive letter in the other case, by Windows' rules", () => {
    const sources = new Sources(new Client(), (path) => win32.resolve(path).toLowerCase());
    sources.load({ files: [{ path: 'C:\\Work\\main.sam8', lines: [] }] });
    sources.adopt('c:/work/main.sam8');
    expect(sources.find('c:/work/main.sam8')?.path).toBe('C:\\Work\\main.sam8');
    expect(sources.source('C:\\Work\\main.sam8').path).toBe('c:/work/main.sam8');
  });
});

test('a client may count from 0 and use URIs', async () => {
  const client = connect(withMacros);
  const uri = (name) => pathToFileURL(client.pathOf(name)).href;
  await client.load(
    { program: uri('main.sam8') },
    { linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' },
  );
  await client.ask('setBreakpoints', { source: { path: uri('lib/main.sam8') }, breakpoints: [{ line: 1 }] });
  await client.go('configurationDone');
  expect(await client.frames()).toMatchObject([
    { source: { path: uri('lib/main.sam8') }, line: 1, column: 8 },
    { source: { path: uri('main.sam8') }, line: client.find('call').line - 1 },
  ]);
});

test('a source with only a reference has no place for a breakpoint', async () => {
  const client = await launch(counting);
  const source = { name: 'eval.js', sourceReference: 7 };
  expect(await client.ask('setBreakpoints', { source, breakpoints: [{ line: 1 }] })).toMatchObject({
    breakpoints: [{ verified: false, message: 'This source is not part of the running program' }],
  });
  expect(await client.ask('breakpointLocations', { source, line: 1 })).toEqual({ breakpoints: [] });
});

test('a source that was deleted can still be read', async () => {
  const client = await launch(counting);
  rmSync(client.program);
  const { content } = await client.ask('source', { source: { path: client.program }, sourceReference: 0 });
  expect(content).toBe(counting.trimEnd());
});

describe('a source that is saved during a run', () => {
  test("has the extension's notice until it is put back, or the program is restarted", async () => {
    const client = await launch(counting, { __extension: true });
    const shown = [];
    client.on('sam8/notice', ({ body }) => shown.push(body.text !== undefined));
    for (const text of [`; new\n${counting}`, counting, `; newer\n${counting}`]) {
      writeFileSync(client.program, text);
      await client.go('next');
    }
    await client.go('restart');
    expect(shown).toEqual([true, false, true, false]);
  });

  test('is said to be newer than the build, once', async () => {
    const client = await launch(counting);
    writeFileSync(client.program, counting.replaceAll('\n', '\r\n'));
    await client.go('next');
    expect(client.printed).toBe('');
    writeFileSync(client.program, `; new\n${counting}`);
    await client.walk('next', 'next');
    expect(client.printed.match(/main.sam8 has changed, and the running build is older/g)).toHaveLength(1);
  });

  test('keeps its breakpoints and stops on the lines that have only moved', async () => {
    const client = await launch(counting);
    const edited = `; new\n; lines\n${counting.replace('inner:  INCW', 'inner:  DECW')}`;
    writeFileSync(client.program, edited);
    client.files = { 'main.sam8': edited };
    expect(await client.breakAt('outer', 'inner')).toMatchObject([
      { verified: true, line: client.find('outer').line },
      { verified: false, message: expect.stringContaining('restart') },
    ]);
    expect(await client.walk('continue', 'stepIn')).toEqual(['outer', 'inner']);
    await client.go('restart');
    expect(await client.walk('continue', 'continue')).toEqual(['outer', 'inner']);
  });
});
