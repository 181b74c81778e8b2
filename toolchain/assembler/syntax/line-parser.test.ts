import { expect, test } from 'vitest';
import { parseLine, tokenize } from '..';
import { bytesOf, expectOnly } from '../testing/expectations';

test('tokens have their kind, columns and value', () => {
  const line = "a: .db #-0AH,rr2,R15.b,'A' ; x";
  expect(tokenize(line).every(({ text, start, end }) => line.slice(start, end) === text)).toBe(true);
  expect(tokenize(line).filter(({ kind }) => kind !== 'operator')).toMatchObject([
    { kind: 'name', text: 'a' },
    { kind: 'name', text: '.db' },
    { kind: 'number', value: 10 },
    { kind: 'pair', value: 2 },
    { kind: 'register', value: 15 },
    { kind: 'name', text: 'b' },
    { kind: 'string', value: 65 },
    { kind: 'comment', text: '; x' },
  ]);
});

test.each([
  ['here:', 'here', undefined],
  ['here::  NOP', 'here', 'NOP'],
  ['   here: NOP', 'here', 'NOP'],
  ['here:.ORG 1', 'here', '.ORG'],
  ['here', 'here', undefined],
  ['here NOP', 'here', 'NOP'],
  ['  here DB 1', 'here', 'DB'],
  ['  here EQU -1', 'here', 'EQU'],
  ['here=1', 'here', '='],
  ['NOP', undefined, 'NOP'],
  ['org 100H', undefined, 'org'],
  ['JP next', undefined, 'JP'],
  ['  JP next', undefined, 'JP'],
  ['DW next+1', undefined, 'DW'],
  ['LD set,#1', undefined, 'LD'],
  ['DB LOW next', undefined, 'DB'],
  ['next LD R0,#1', 'next', 'LD'],
  ['stop RET', 'stop', 'RET'],
  ['end: END', 'end', 'END'],
  ['page EQU 1', 'page', 'EQU'],
  ['list EQU -1', 'list', 'EQU'],
  ['add EQU -1', 'add', 'EQU'],
  ['error', 'error', undefined],
  ['repeat NOP', 'repeat', 'NOP'],
  ['ERROR "no"', undefined, 'ERROR'],
  ['IF set', undefined, 'IF'],
  ['TITLE Stop watch', undefined, 'TITLE'],
  ['title DB "x"', 'title', 'DB'],
  ['MACRO add a,b', undefined, 'MACRO'],
  ['wait MACRO', 'wait', 'MACRO'],
  ['delay 10', undefined, 'delay'],
  ['LDD count,#1', undefined, 'LDD'],
])('%j has the label %s and the operation %s', (line, label, operation) => {
  const parsed = parseLine(line);
  expect([parsed.label?.text, parsed.operation?.text]).toEqual([label, operation]);
});

test('a half-typed line has an empty operand where one is still to come', () => {
  expect(parseLine(' LD R0, ; c')).toMatchObject({
    mnemonic: 'LD',
    operands: [
      { start: 4, end: 6 },
      { start: 7, end: 7, tokens: [] },
    ],
    comment: { start: 8 },
  });
});

test('labels may be named like conditions and operations', () => {
  expect(bytesOf('c: JR C,c | z JP z | next: JP NZ,next | RR: RR RR | f EQU 5 |  DA f')).toBe(
    '7B FE 8D 00 02 ED 00 05 E0 08 40 05',
  );
  expectOnly('next |  JR «next»', 'undefined-symbol', 'needs a colon');
});

test('line ends, odd spaces, a byte order mark and a final Ctrl-Z change nothing', () => {
  expect(bytesOf('\uFEFFtop\r\n\tLD\u00A0R0,\u3000#1 ; \0\u2028 "\\\r JR top\n\f\x1A')).toBe('0C 01 8B FC');
});
