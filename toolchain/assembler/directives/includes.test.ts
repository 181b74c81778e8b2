import { expect, test } from 'vitest';
import { S3F8S28 } from '../../../chip';
import { assemble } from '..';
import { assembleText, MAIN, memoryFiles, pathOf } from '../testing';
import { bytesOf, codesOf, expectOnly } from '../testing/expectations';

test.each([
  '.INCLUDE "lib/Two Words.inc"',
  " include 'LIB\\two words.INC' ; c",
  ' INCLUDE .\\lib\\..\\lib\\Two Words.inc',
  ' INCLUDE <lib/Two Words.inc>',
])('%s', (line) => expect(bytesOf(line, { 'lib/Two Words.inc': ' NOP' })).toBe('FF'));

test('a file is sought beside its includer, beside the main file, then on the include path', () => {
  const files = {
    'lib/a.inc': ' INCLUDE b.inc\n INCLUDE c.inc\n INCLUDE "C:\\OLD\\d.inc"',
    'lib/b.inc': ' DB 1',
    'b.inc': ' DB 2',
    'c.inc': ' DB 3',
    'more/c.inc': ' DB 4',
    'more/d.inc': ' DB 5',
  };
  expect(bytesOf(' INCLUDE lib/a.inc', files, { includePaths: [pathOf('more')] })).toBe('01 03 05');
});

test.each([
  '.INCLUDE "S3F80J9.reg"',
  ' CHIP DEF\\S3F80J9.DEF',
  ' include "c:\\openice\\s3f80j5.REG"',
  ' CHIP S3F80J9',
])('%s needs no file', (line) => expect(bytesOf(`${line} |  CLR T0CON`)).toBe('B0 D2'));

test('a register file that is there is read', () => {
  expect(bytesOf(' INCLUDE S3F80J9.reg |  CLR T0CON', { 'S3F80J9.reg': 'T0CON EQU 1' })).toBe('B0 01');
});

test("another chip's missing register file is named, with what it must hold", () => {
  const { message } = expectOnly(
    ' INCLUDE «"S3F84B8.reg"» |  CLR UDATA |  CLR P0',
    'missing-include',
    'S3F84B8.reg',
  );
  expect(message).toMatch(/EQU.*needs UDATA, P0$/);
  expectOnly(' CHIP «DEF\\S3C8454.DEF»', 'missing-include', 'S3C8454.DEF');
});

test("the register names are the device's, and its register file needs no file", () => {
  const source = ' INCLUDE "S3F8S28.reg" |  CLR UDATA |  CLR T1CON |  CLR fmusr';
  expect(bytesOf(source, {}, { device: S3F8S28 })).toBe('B0 F8 B0 E4 B0 ED');
  expectOnly(
    ' CHIP S3F8S28 |  CLR «TBDATA»',
    'undefined-symbol',
    'not every register',
    {},
    { device: S3F8S28 },
  );
  expect(codesOf(' CLR T0CON', {}, { device: S3F8S28 })).toEqual(['undefined-symbol']);
});

test('the register file of a built-in chip that is not the device says what to set', () => {
  expectOnly(' INCLUDE «"S3F8S28.reg"» |  CLR UDATA', 'missing-include', '"device": "S3F8S28"');
  expectOnly(
    ' CHIP «S3F80J9» |  CLR T0CON',
    'missing-include',
    '"device": "S3F80J9"',
    {},
    { device: S3F8S28 },
  );
});

test('a file that cannot be read accounts for the names and macros that it might define', () => {
  expectOnly(' INCLUDE «"gone.inc"» |  CALL there |  its_macro 1', 'missing-include', 'gone.inc');
  expectOnly(' INCLUDE «lib» |  CALL there', 'unreadable-file', 'folder', { 'lib/a': '' });
  expect(codesOf(' INCLUDE "gone.inc" |  PUSH #1')).toEqual(['missing-include', 'invalid-operands']);
  expect(assemble(MAIN, memoryFiles({})).diagnostics).toMatchObject([{ code: 'unreadable-file' }]);
});

test('a cycle is reported once, unless IFNDEF guards it', () => {
  const { diagnostics } = assembleText('a: INCLUDE b.inc', { 'b.inc': 'b: INCLUDE MAIN.sam8' });
  expect(diagnostics).toMatchObject([
    {
      code: 'include-cycle',
      span: { file: pathOf('b.inc') },
      message: expect.stringContaining('main.sam8 includes b.inc includes main.sam8'),
    },
  ]);
  const guarded = (name, other) => ` IFNDEF ${name}\n${name}: INCLUDE ${other}\n NOP\n ENDIF`;
  expect(bytesOf(' INCLUDE a', { a: guarded('a', 'b'), b: guarded('b', 'a') })).toBe('FF FF');
});

test('END ends only the included file', () => {
  expect(bytesOf(' INCLUDE a |  DB 3', { a: ' DB 1\n END\n Notes follow.' })).toBe('01 03');
});

test('a file that is included twice is listed, referred to and faulted once', () => {
  const program = assembleText('x EQU 1\n INCLUDE a\n INCLUDE A', { a: ' DB x\n PUSH #1' });
  expect(program.files).toHaveLength(2);
  expect(program.includes.map(({ path }) => path)).toEqual([pathOf('a'), pathOf('a')]);
  expect(program.symbols[0].references).toHaveLength(1);
  expect(program.diagnostics).toHaveLength(1);
});
