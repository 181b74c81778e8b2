import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toIntelHex } from '../toolchain/image';
import { FileError } from './file-error';
import { loadProgram } from './load-program';
import { folderWith } from '../testing/folder';

const codes = ({ program }) => program.diagnostics.map(({ code, severity }) => `${severity} ${code}`);

test("source is assembled with the project's settings, and overrides come first", () => {
  const folder = folderWith({
    'sam8.json': '{ "includePaths": ["lib"], "defines": { "A": "10H", "B": 2 }, "clock": "4MHz" }',
    'src/main.sam8': ' INCLUDE "value.inc"\n DB A,B,VALUE',
    'lib/value.inc': 'VALUE EQU 3',
    'other/value.inc': 'VALUE EQU 4',
  });
  const load = (overrides) => {
    const { program, project } = loadProgram(join(folder, 'src', 'main.sam8'), overrides);
    return [...program.image.bytes.subarray(0, 3), project.clockHz];
  };
  expect(load({ clockHz: undefined })).toEqual([0x10, 2, 3, 4e6]);
  expect(load({ defines: { B: 5 }, includePaths: [join(folder, 'other')], clockHz: 1e6 })).toEqual([
    0x10, 5, 4, 1e6,
  ]);
});

test('a damaged image gives diagnostics', () => {
  const folder = folderWith({ 'a.hex': ':0000000100' });
  expect(codes(loadProgram(join(folder, 'a.hex')))).toEqual(['error hex-checksum']);
});

test('a mistake in the project file gives one message', () => {
  const folder = folderWith({ 'sam8.json': '{ "defines": { "A" 1 } }', 'a.sam8': ' DB A' });
  expect(codes(loadProgram(join(folder, 'a.sam8')))).toEqual(['error project-syntax']);
});

test('source in GBK with CRs finds its include and keeps its line numbers', () => {
  const name = Buffer.from('b6a8d2e5', 'hex').toString('latin1');
  const folder = folderWith({
    'a.src': Buffer.from(`; ${name}\x81\r INCLUDE "${name}.INC"\r DB\xa1\xa1VALUE\r\x1a`, 'latin1'),
    '定义.inc': 'VALUE EQU 7',
  });
  const { image, statements, diagnostics } = loadProgram(join(folder, 'a.src')).program;
  expect([diagnostics, image.bytes[0], statements[0].span.line]).toEqual([[], 7, 2]);
});

test('the project sets the severity of warnings, but cannot lower an error', () => {
  const settings = { 'user-warning': 'error', 'project-unknown-key': 'off', 'user-error': 'off' };
  const folder = folderWith({
    'sam8.json': JSON.stringify({ colour: 1, diagnostics: settings }),
    'a.sam8': ' WARNING "w"\n ERROR "e"',
  });
  expect(codes(loadProgram(join(folder, 'a.sam8')))).toEqual([
    'warning project-fixed-severity',
    'error user-warning',
    'error user-error',
  ]);
});

test.each([
  [' CLR 0C2H ; sam8-ignore numeric-working-register\n CLR 0C2H', [1]],
  [' CLR 0C2H ; sam8-ignore user-warning', [0]],
  [' CLR nothing ; sam8-ignore', [0]],
  ['m MACRO\n CLR 0C2H ; sam8-ignore\n ENDM\n m\n m', []],
  ['m MACRO\n CLR 0C2H\n ENDM\n m ; sam8-ignore\n m', [4]],
])('a comment silences a warning, and no error: %j', (source, lines) => {
  const { program } = loadProgram(join(folderWith({ 'a.sam8': source }), 'a.sam8'));
  expect(program.diagnostics.map(({ span }) => span.line)).toEqual(lines);
});

test.each(['a.bin', 'a.hex'])(
  'erased stretches of the dump %s were never programmed, unlike its first NOP',
  (name) => {
    const bytes = Buffer.alloc(0x8000, 0xff).fill(0xaf, 0x101, 0x102);
    const content = name === 'a.bin' ? bytes : toIntelHex({ bytes, used: bytes });
    const { used } = loadProgram(join(folderWith({ [name]: content }), name)).program.image;
    expect([...used.subarray(0xff, 0x103)]).toEqual([0, 1, 1, 0]);
  },
);

test.each(['a.sam8', 'a.hex'])('a missing %s is a FileError', (name) => {
  expect(() => loadProgram(join(folderWith(), name))).toThrow(FileError);
});

test.each([
  ['a.a43', ':020100008FAFBF\n:00000001FF'],
  ['a.sam8', ':020100008FAFBF\n:00000001FF'],
  ['a.rom', Buffer.from([...Array(0x100).fill(0xff), 0x8f, 0xaf])],
  ['a.txt', '0100: 8F AF'],
  ['source.txt', Buffer.from(' ORG 100H ; \xb6\xa8\xca\xb1\xc6\xf7\n DI\n RET', 'latin1')],
])('%s is read as what it holds', (name, content) => {
  const { image, diagnostics } = loadProgram(join(folderWith({ [name]: content }), name)).program;
  expect([diagnostics, ...image.bytes.subarray(0x100, 0x102)]).toEqual([[], 0x8f, 0xaf]);
});

test('source that reads as hex pairs too stays source', () => {
  const { image } = loadProgram(join(folderWith({ 'a.tbl': ' DB 10\n DB 20' }), 'a.tbl')).program;
  expect([...image.bytes.subarray(0, 3)]).toEqual([10, 20, 0xff]);
});

test('an include is found by its short name of Windows, where one file fits that', () => {
  const folder = folderWith({
    'a.src': ' INCLUDE MYLIBR~1\\REGIST~1.INC\n INCLUDE TIMERS~1.INC',
    'My Library/register names.inc': ' DB 7',
    'timers-old.inc': '',
    'timers-new.inc': '',
  });
  const { image, diagnostics } = loadProgram(join(folder, 'a.src')).program;
  expect([image.bytes[0], diagnostics]).toMatchObject([7, [{ code: 'missing-include', span: { line: 1 } }]]);
});
