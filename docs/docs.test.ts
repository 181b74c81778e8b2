import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { findProject, readDevice } from '../toolchain/project';
import { assembleText, MAIN, memoryFiles } from '../toolchain/assembler/testing';
import { readScenario } from '../debugger/scenarios';
import manifest from '../package.json';
import { referencePages } from '../scripts/reference';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const read = (path) => readFileSync(path, 'utf8');
const pagesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);
const pages = ['README.md', ...pagesIn('docs'), ...pagesIn('extension/walkthrough')];

function blocks(language) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => [
      page,
      text,
    ]),
  );
}

function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('code in the manual', () => {
  test.each(blocks('sam8'))('source in %s assembles', (_, text) => {
    expect(assembleText(text).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test.each(blocks('yaml'))('a scenario in %s is valid', (_, text) => {
    expect(readScenario(MAIN, text).diagnostics).toEqual([]);
  });

  test.each([...blocks('jsonc'), ...blocks('json')])(
    'a project, device, launch or task in %s is valid',
    (_, text) => {
      const value = parse(text);
      const { debuggers, taskDefinitions } = manifest.contributes;
      const entries = value.configurations ?? value.tasks ?? (value.request && [value]);
      if (entries) {
        const { properties } = value.tasks ? taskDefinitions[0] : debuggers[0].configurationAttributes.launch;
        const fields = ['type', 'request', 'name', 'label', ...Object.keys(properties)];
        expect(fields).toEqual(expect.arrayContaining(entries.flatMap(Object.keys)));
      } else if (value.extends) {
        expect(readDevice(MAIN, { read: () => ({ text }) }).diagnostics).toEqual([]);
      } else {
        const named = [value.main ?? [], (value.includePaths ?? []).map((folder) => `${folder}/file`)].flat();
        const files = memoryFiles({
          'sam8.json': text,
          ...Object.fromEntries(named.map((name) => [name, ''])),
        });
        expect(findProject(MAIN, files).diagnostics).toEqual([]);
      }
    },
  );

  test.each(blocks('sh').filter(([, text]) => /^(npx )?sam8 /m.test(text)))(
    'commands in %s run',
    (_, text) => {
      const cwd = folderWith({});
      cpSync('examples', join(cwd, 'examples'), { recursive: true });
      for (const [, line] of text.matchAll(/^(?:npx )?sam8 (.*?)(?: +[#>].*)?$/gm)) {
        const args = [...line.matchAll(/(['"])(.*?)\1|\S+/g)].map(([word, , quoted]) => quoted ?? word);
        expect(sam8(cwd, ...args), line).toMatchObject({ status: 0 });
      }
    },
  );
});

test.each(pages)('%s names only scripts, pages and headings that exist', (page) => {
  for (const [, script] of read(page).matchAll(/npm run ([\w:]+)/g))
    expect(manifest.scripts).toHaveProperty([script]);
  for (const [link, file, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(target), link).toBe(true);
    if (anchor) expect(anchorsOf(target), link).toContain(anchor);
  }
});

test('the reference pages are up to date with chip/', async () => {
  for (const [path, text] of await referencePages()) expect(read(path), 'run `npm run docs`').toBe(text);
});

test('every command and setting is in the manual', () => {
  const manual = pages.map(read).join();
  const { commands, configuration } = manifest.contributes;
  for (const { title } of commands) expect(manual).toContain(`SAM8: ${title}`);
  for (const name of Object.keys(configuration.properties)) expect(manual).toContain(name);
});

test('the manual and the manifest have the same launch fields', () => {
  const [table] = /^\| Field [^]*?\n\n/m.exec(read('docs/debugging.md'));
  const { properties } = manifest.contributes.debuggers[0].configurationAttributes.launch;
  expect(table.match(/(?<=^\| `)\w+/gm).sort()).toEqual(Object.keys(properties).sort());
});
