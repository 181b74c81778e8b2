import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { folderWith } from '../../testing/folder';
import { sam8 } from '../../testing/sam8';

/** Eight bytes that set the stack and switch the watchdog off, around `code`. */
const program = (code = '', after = '') =>
  ` ORG 100H\n LD SPL,#0\n LD BTCON,#0A0H\n${code}\n JR $\n${after}\n`;
const wrongBank = program(' LD FMCON,#0');

function report(files, ...args) {
  const { status, stdout, stderr } = sam8(folderWith(files), 'check', '--format', 'json', ...args);
  expect(stderr).toBe('');
  const { diagnostics, programs } = JSON.parse(stdout);
  const found = diagnostics.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`);
  return { status, diagnostics, programs, found, mains: programs.map(({ file }) => file) };
}

test('a sound program gets its sizes, and no word of its unused name', () => {
  const main = program(' CALL keep', 'keep: PUSH R0\n POP R0\n RET\nspare EQU 1');
  expect(sam8(folderWith({ 'a.sam8': main }), 'check', '--strict')).toEqual({
    status: 0,
    stdout: 'a.sam8: 16 bytes of flash; stack: at most 3 bytes\n0 errors, 0 warnings\n',
    stderr: '',
  });
});

test('an error has its place from 1, and leaves the stack unknown', () => {
  const { status, diagnostics, programs } = report({ 'a.src': program(' JP nowhere') }, 'a.src');
  expect(status).toBe(1);
  expect(diagnostics).toEqual([
    {
      file: 'a.src',
      line: 4,
      column: 5,
      severity: 'error',
      code: 'undefined-symbol',
      message: expect.stringContaining('nowhere'),
    },
  ]);
  expect(programs).toMatchObject([{ file: 'a.src', stackBytes: null }]);
});

test('a finding fails the check only with --strict', () => {
  const folder = folderWith({ 'a.sam8': wrongBank });
  expect(sam8(folder, 'check')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^a\.sam8:4:5: warning: .* \[wrong-bank\]\n[^]*0 errors, 1 warning\n$/),
  });
  expect(sam8(folder, 'check', '--strict').status).toBe(1);
});

test('the project file and comments set the severities', () => {
  const { status, found } = report({
    'sam8.json': '{ "diagnostics": { "unused-symbol": "error" } }',
    'a.sam8': program(' LD FMCON,#0 ; sam8-ignore wrong-bank', 'spare EQU 1'),
  });
  expect([status, found]).toEqual([1, ['a.sam8:6 error unused-symbol']]);
});

test('the stack counts an interrupt on top of the deepest call, and recursion has no bound', () => {
  const start = ' LD T0CON,#2\n LD IMR,#1\n EI\n CALL work';
  const handler = ' VECTOR 0FCH,tick\ntick: PUSH R0\n AND T0CON,#0FEH\n POP R0\n IRET';
  const { programs } = report({
    'a.sam8': program(start, `work: RET\n${handler}`),
    'b.sam8': program(start, `work: DEC R0\n JR Z,out\n CALL work\nout: RET\n${handler}`),
  });
  expect(programs.map(({ stackBytes }) => stackBytes)).toEqual([2 + 3 + 1, null]);
});

const family = {
  'app/a.sam8': program(' CALL shared', ' INCLUDE ../lib/shared.sam8'),
  'app/b.sam8': program(' CALL shared', ' INCLUDE ../lib/shared.sam8'),
  'app/a.hex': ':00000001FF\n',
  'lib/shared.sam8': 'shared: LD FMCON,#0\n RET\n',
  'lib/spare.inc': ' LD T0CON,#MODE\n',
  'tools/boot.asm': 'start: mov ax,1\n',
};

test('a folder gives each program once, and what they share once', () => {
  const { status, found, mains } = report(family);
  expect(mains).toEqual([join('app', 'a.sam8'), join('app', 'b.sam8')]);
  expect(found).toEqual([
    `${join('lib', 'shared.sam8')}:1 warning wrong-bank`,
    `${join('lib', 'spare.inc')}:1 information undefined-symbol`,
  ]);
  expect(status).toBe(0);
});

test('an include is checked within its program', () => {
  expect(report(family, 'lib/shared.sam8').mains).toEqual([join('app', 'a.sam8')]);
});

test('a project file is checked with its main file, of any name', () => {
  const files = { 'sam8.json': '{ "main": "code.txt", "clok": 1 }', 'code.txt': program() };
  for (const path of ['.', 'sam8.json']) {
    const { found, mains } = report(files, path);
    expect([found, mains]).toEqual([['sam8.json:1 warning project-unknown-key'], ['code.txt']]);
  }
});

test('--device, -I and -D count', () => {
  const files = { 'a.sam8': program(' INCLUDE b.inc'), 'inc/b.inc': ' SB1\n LD UARTCON,#MODE\n SB0' };
  expect(report(files, 'a.sam8').status).toBe(1);
  expect(report(files, 'a.sam8', '--device', 'S3F8S28', '-I', 'inc', '-D', 'MODE=0').found).toEqual([]);
});

test('an image gives its sizes, or its damage', () => {
  // CLR SPL, PUSH R0 and JR $, at 0100H.
  const files = {
    'a.hex': ':06010000B0D970C08BFEB7\n:00000001FF\n',
    'b.hex': ':01010000FF00\n:00000001FF\n',
  };
  expect(report(files, 'a.hex').programs).toEqual([{ file: 'a.hex', flashBytes: 6, stackBytes: 1 }]);
  expect(report(files, 'b.hex')).toMatchObject({ status: 1, found: ['b.hex:1 error hex-checksum'] });
});

test('SARIF follows its schema, and leads to the place', () => {
  const name = 'my #1 定.sam8';
  const folder = folderWith({ [name]: 'm MACRO x\n DB x\n ENDM\n m 300\n DB {', 'b.sam8': wrongBank });
  const { status, stdout } = sam8(folder, 'check', '--format', 'sarif');
  const log = JSON.parse(stdout);
  // The schema is of a draft that Ajv no longer knows by name.
  const ajv = new Ajv({ validateFormats: false, unicodeRegExp: false, strict: false }).removeKeyword('id');
  ajv.validate({ ...sarifSchema, $schema: undefined }, log);
  expect(ajv.errors).toBeNull();
  expect(status).toBe(1);

  const [{ results, tool, originalUriBaseIds }] = log.runs;
  const place = ({ physicalLocation: { artifactLocation, region } }) => [
    fileURLToPath(new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri)),
    region,
  ];
  expect(results.map(({ level, ruleIndex }) => `${level} ${tool.driver.rules[ruleIndex].id}`)).toEqual([
    'warning wrong-bank',
    'error out-of-range',
    'error syntax',
  ]);
  expect(place(results[0].locations[0])).toEqual([
    join(folder, 'b.sam8'),
    { startLine: 4, startColumn: 5, endColumn: 10 },
  ]);
  expect(place(results[1].relatedLocations[0])).toMatchObject([join(folder, name), { startLine: 2 }]);
  expect(results[2].message.text).toContain('{{');
});

test.each([
  ['gone.sam8', 'no such file'],
  ['notes', 'no SAM8 source'],
  ['junk.src', 'binary file'],
  ['a.sam8test.yaml', 'sam8 test'],
  ['--format xml', 'text, json, sarif'],
])('sam8 check %s is a wrong call', (call, cause) => {
  const folder = folderWith({
    'notes/a.txt': 'text',
    'a.sam8test.yaml': 'tests: []',
    'junk.src': '\x7fELF\0\0\x01\x02\x80\x81\x82\x83',
  });
  expect(sam8(folder, 'check', ...call.split(' '))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
