import { expect, test } from 'vitest';
import { formatListing, formatSymbols, formatUsage } from '..';
import { assembleText } from '../testing';
import { bytesOf, lines } from '../testing/expectations';

test('a listing has addresses, bytes, cycles, values and expansions', () => {
  const source = lines(
    'put MACRO n |  LD R0,#n ; c |  ENDM | i SET 1 | i SET 2 |  ORG 100H | main: |  put LOW i |  INCLUDE a.inc | ' +
      ' LIST OFF |  NOP |  LIST ON |  DB "Hello" |  DS 2 |  JP main',
  );
  expect(formatListing(assembleText(source, { 'a.inc': ' RET' }, { listing: true }))).toBe(`\
Addr  Bytes       Cycles   Line  Source

==== main.sam8
                              1  put MACRO n
                              2   LD R0,#n ; c
                              3   ENDM
      = 01H                   4  i SET 1
      = 02H                   5  i SET 2
                              6   ORG 100H
0100                          7  main:
                              8   put LOW i
0100  0C 02            4      2+  LD R0,#LOW i ; c
                              9   INCLUDE a.inc

==== a.inc
0102  AF               8      1   RET

==== main.sam8
                             10   LIST OFF
0104  48 65 6C 6C            13   DB "Hello"
0108  6F
0109                         14   DS 2
010B  8D 01 00         8     15   JP main

12 of 32768 bytes of flash used (0.0%), 32756 free
`);
});

test('a symbol file can be included to get the same values', () => {
  const symbols = formatSymbols(
    assembleText(lines('w EQU RR2 | b EQU v.1 | n EQU -200 | v RAM_DS 2 |  ORG 0A00H | Main:: CLR P0')),
  );
  expect(symbols.split('\n').map((line) => line.replace(/ +/g, ' '))).toEqual([
    'b EQU 00H.1 ; bit',
    'Main EQU 0A00H ; label, exported',
    'n EQU -0C8H ; number',
    'v EQU 00H ; variable, 2 bytes',
    'w EQU RR2 ; working pair',
    '',
  ]);
  expect(bytesOf(' INCLUDE s |  LDW w,#n |  JP Main |  LDB R0,b', { s: symbols })).toBe(
    'C6 C2 FF 38 8D 0A 00 47 02 00',
  );
});

test('code in executable RAM is counted apart from flash', () => {
  expect(formatUsage(assembleText(' DS 1024,0\n DS 5\n ORG 0FE80H\n JP 0'))).toBe(
    '1024 of 32768 bytes of flash used (3.1%), 31744 free; 3 bytes in executable RAM',
  );
});
