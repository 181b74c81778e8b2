import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';
import { noCircles } from './scripts/no-circles.js';

/** The folders of toolchain/. Each may import those before it. */
const stages = ['project', 'image', 'assembler', 'analysis', 'disassembler'];
/** The folders that each folder's source may import. */
const layers = {
  chip: [],
  toolchain: ['chip'],
  emulator: ['chip'],
  board: ['chip', 'toolchain', 'emulator'],
  debugger: ['chip', 'toolchain', 'emulator', 'board'],
  host: ['chip', 'toolchain'],
  'debug-adapter': ['chip', 'toolchain', 'emulator', 'board', 'debugger', 'host'],
  server: ['chip', 'toolchain', 'host', 'syntaxes'],
  syntaxes: ['chip', 'toolchain'],
  cli: ['chip', 'toolchain', 'emulator', 'board', 'debugger', 'host', 'debug-adapter', 'server'],
  extension: ['chip', 'toolchain', 'board', 'host'],
};
const cores = ['chip', 'toolchain', 'emulator', 'board', 'debugger'];
const tests = ['**/*.test.ts', '**/testing/**'];

function importRules(folder, stage) {
  const forbidden = Object.keys(layers).filter((other) => ![folder, ...layers[folder]].includes(other));
  if (stage) forbidden.push(...stages.slice(stages.indexOf(stage) + 1));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      allowTypeImports: folder === 'extension',
      message: 'See the layers in docs/architecture.md.',
    },
  ];
  if (folder !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only extension/ knows VS Code.' });
  if (cores.includes(folder)) {
    patterns.push({
      regex: '^(node:(?!path$)|@vscode/|vscode-)',
      message: 'The cores do no I/O and know no protocol.',
    });
  }
  return {
    files: [stage ? `${folder}/${stage}/**/*.ts` : `${folder}/**/*.ts`],
    ignores: tests,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['dist', '.vscode-test', '**/*.generated.*']),
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.ts'],
    plugins: { local: { rules: { 'no-circles': noCircles } } },
    rules: { 'local/no-circles': 'error' },
  },
  Object.keys(layers).map((folder) => importRules(folder)),
  stages.map((stage) => importRules('toolchain', stage)),
);
