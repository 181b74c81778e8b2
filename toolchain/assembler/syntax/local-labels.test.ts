import { expect, test } from 'vitest';
import { formatSymbols } from '..';
import { assembleText } from '../testing';
import { bytesOf, expectOnly, lines } from '../testing/expectations';

test.each([
  ['a: | @l: DJNZ R0,@l | b: JR @l | @l: RET', '0A FE 8B 00 AF'],
  ['a: | 1$: JR 1$ | b JR 1$ | 1$ RET', '8B FE 8B 00 AF'],
  ['@1 NOP |   @L: JP NZ,@1 |  JP @l |  CALL @L', 'FF ED 00 00 8D 00 01 F6 00 01'],
  ['a: LDW RR0,#@t+1 |  LDC R0,@t | @t |  DW @t |  DB HIGH @t, @t', 'C6 C0 00 09 A7 00 08 00 00 08 00 08'],
  ['a: | @l: NOP | n EQU 1 | v RAM_DS 1 |  IF 0 | b: |  ENDIF |  JR @l', 'FF 8B FD'],
  ['M MACRO | @l: DJNZ R0,@l |  ENDM | a: | @l: M |  M |  JR @l', '0A FE 0A FE 8B FA'],
  ['M MACRO to | here: JR to |  JR @out |  ENDM | a: M @out | @out: RET', '8B 02 8B 00 AF'],
  ['a: | @l: REPT 2 |  JR @l |  ENDR', '8B FE 8B FC'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test('@ still makes a pointer wherever it did', () => {
  expect(bytesOf('p EQU 20H | a: JP @p |  CALL @p |  JP @RR2')).toBe('30 20 F4 20 30 C2');
  expect(bytesOf('p EQU R1 | a: | @p: LD R0,@p |  CPIJE R0,@p,@p')).toBe('C7 01 C2 10 FB');
  expect(bytesOf('p EQU 20H | M MACRO x |  CLR x |  ENDM |  M @p')).toBe('B1 20');
});

test('a local label is known only between two ordinary labels, and there only once', () => {
  expectOnly('a: | @l: NOP | b: JR «@l»', 'undefined-symbol', 'between two ordinary labels');
  expectOnly('a: DJNZ R0,«@gone»', 'undefined-symbol');
  expectOnly('a: | 1$: NOP | «1$»: NOP', 'duplicate-symbol');
});

test('the symbol file leaves local labels out', () => {
  expect(formatSymbols(assembleText(lines('a: | @l: NOP | 1$: NOP')))).toMatch(/^a .*\n$/);
});
