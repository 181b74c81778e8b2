import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { directives } from '../toolchain/assembler';
import { devices, mnemonics } from '../chip';
import { folderWith } from '../testing/folder';
import { textMateGrammar } from './grammar';

const tester = createRequire(import.meta.url).resolve('vscode-tmgrammar-test/dist/unit.js');

/** The tester takes a glob, so it runs inside the folder, whose own name may hold anything. */
function checkScopes(fixture) {
  const cwd = folderWith({ 'grammar.json': JSON.stringify(textMateGrammar()), 'case.sam8': fixture });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [tester, '-g', 'grammar.json', 'case.sam8'],
    {
      cwd,
      encoding: 'utf8',
    },
  );
  return { status, output: stdout + stderr };
}

const header = '; SYNTAX TEST "source.sam8"\n';
const expecting = (before, word, scope) =>
  `${before}${word}\n${';'.padEnd(before.length)}${'^'.repeat(word.length)} ${scope}\n`;

test('each kind of token has its scope', () => {
  const { status, output } = checkScopes(readFileSync(new URL('testing/scopes.sam8', import.meta.url)));
  expect(status, output).toBe(0);
});

test('every mnemonic, directive and control register is known', () => {
  const spellings = directives
    .flatMap(({ name, aliases }) => [name, ...aliases])
    .filter((name) => name !== '=');
  const operations = [...Object.keys(mnemonics), ...spellings, ...spellings.map((name) => `.${name}`)];
  const lines = [
    ...operations.map((name) => expecting('  ', name.toLowerCase(), '- entity.name.function.macro.sam8')),
    ...devices
      .flatMap(({ registers }) => registers.all)
      .map(({ name }) => expecting('  CLR ', name, 'support.variable.control-register.sam8')),
  ];
  const { status, output } = checkScopes(header + lines.join(''));
  expect(status, output).toBe(0);
});

test('a word that is no operation is taken for a macro, and the tester notices', () => {
  expect(checkScopes(header + expecting('  ', 'ldx', '- entity.name.function.macro.sam8')).status).not.toBe(
    0,
  );
});
