import { expect, test } from 'vitest';
import { bytesOf, codesOf, expectOnly, fixed } from '../testing/expectations';

test.each([
  [' LD «W0»,#1', 'JP1'],
  [' LD R0,«RC1»', 'JP1'],
  [' DEC «R05»', 'JP1'],
  [' LDCI R0,@«WW2»', 'JP1'],
  [' BITS «WA».3', 'JP1'],
  ['timer = «RR52» |  INCW timer', 'JP1'],
  [' LD R0,#«$3F»', 'JP1'],
  ['top: DEC R12 |  «JRNE» top', 'JP1'],
  [' ORG FF00H | top: LD «W2»,R05 |  DEC R12 |  JRNE top |  JP XmitIR', 'JP1'],
  [' «RSEG» CODE |  LD R0,#size', 'IAR'],
  ['«RSEG» CODE:CODE:ROOT(1)', 'IAR'],
  [' «NAME» main |  ASEG |  DC8 1', 'IAR'],
  ['«#include» "ioS3F80J9.h" |  CLR TACON', 'IAR'],
  [' NOP «//» wait', 'IAR'],
  [' LD R0,#1 «/*» one */', 'IAR'],
  [' LDC R0,«4(RR2)»', 'Super8'],
  [' LD «table(r5)»,r0', 'Super8'],
  [' bits «r5,#2»', 'Super8'],
  [' band r5,«40h,#2»', 'Super8'],
  [' «cpu» z88c01 |  org 0', 'Super8'],
  ['port «sfr» 0d0h', 'Super8'],
  [' LD R0,#«%3F»', 'Zilog'],
  [' «XDEF» main', 'Zilog'],
])('%s is refused as %s source', (source, dialect) => {
  expectOnly(source, 'foreign-dialect', dialect);
});

test('a single foreign line is fixed, and leaves other mistakes in view', () => {
  expect(fixed(' LDC R0,-3(rr6)')).toBe(' LDC R0,#-3[rr6]');
  expect(fixed(' band 40h,#2,r5')).toBe(' band 40h.2,r5');
  expect(fixed(' JRNZ 0')).toBe(' JR NZ, 0');
  expect(codesOf(' CLR R16 |  PUSH #1')).toEqual(['foreign-dialect', 'invalid-operands']);
});

test("another dialect's words are ordinary names", () => {
  expect(
    bytesOf('name | common NOP | rseg: DB W0,$3F | W0 EQU 1 | $3F EQU 2 | jrne MACRO |  ENDM |  jrne'),
  ).toBe('FF 01 02');
  expect(codesOf(' CLR RED | name EQ 5 | common LDD R0,#1')).toEqual([
    'undefined-symbol',
    'unknown-operation',
    'unknown-operation',
  ]);
});
