import { expect, test } from 'vitest';
import { bytesOf, expectOnly } from '../testing/expectations';

test.each([
  ['0FFH,0ffh,0xfF,007H,0B1H,0BH', 'FF FF FF 07 B1 0B'],
  ['1010B,000001010b,0b1010,10,010', '0A 0A 0A 0A 0A'],
  [`'A',"B",'A'+1,'''',"';,",'say "x"',''`, '41 42 42 27 27 3B 2C 73 61 79 20 22 78 22'],
  ['2+3*4,(2+3)*4,10-3-2,7/2,-7/2,7%4,1<<2+1,80H>>4', '0E 14 05 03 FD 03 08 08'],
  ['6&3,6|3,6^3,1|2&0,1^3&2,~0,!0,!5,- -1', '02 07 05 01 03 FF 01 00 01'],
  ['1<2,2<=1,2>1,1>=2,1==1,1=2,1!=2,1<>1,2&&0,2||0,1||0&&0', '01 00 01 00 01 00 01 00 00 01 01'],
  ['HIGH 1234H,low(1234H),HIGH 1234H+1,HIGH(12FFH+1),LOW -2,HIGH -2', '12 34 13 13 FE FF'],
  ['~80H,~(80H|1),~80H&~1,~0FFH', '7F 7E 7E 00'],
  ['8000000/256/1000,0FFFFFFFFH>>24,(0FFFFFFFFH&0FF000000H)>>24,1<<31>>31', '1F FF FF 01'],
  ['$,$+1', '00 01'],
])('DB %s', (operands, bytes) => expect(bytesOf(` DB ${operands}`)).toBe(bytes));

test('HIGH and LOW can be names too', () => {
  expect(bytesOf('low EQU 5 | high EQU 9 |  DB low,high-low,low - 1,LOW high')).toBe('05 04 04 09');
});

test('an inverted mask keeps counting as a byte through a name', () => {
  expect(bytesOf('mask EQU ~80H |  AND R0,#mask')).toBe('56 C0 7F');
});

test('a bit number and its register may be expressions', () => {
  expect(bytesOf('n EQU 2 | base EQU 20H |  BITS R1.n |  BOR R0,base+1.n+1 |  BOR R0,(base).(n)')).toBe(
    '77 15 07 06 21 07 04 20',
  );
});

test.each([
  [' DB «1/0»', 'invalid-expression', 'division by zero'],
  [' DB 1+«1%later» | later EQU 0', 'invalid-expression', 'division by zero'],
  [' DB «1<<40»', 'invalid-expression', '32 bits'],
  [' DB «R1»+1', 'invalid-expression', 'working register'],
  [' BITS «RR2.1»', 'invalid-expression', 'single register'],
  [' DB «~100H»', 'out-of-range', ''],
  [' DB «100000000H»', 'invalid-number', '32 bits'],
  [' DB «12B3X»', 'invalid-number', 'numbers look like'],
  [' DB «00000002B»', 'invalid-number', 'numbers look like'],
  [' DB «(1+2»', 'syntax', 'closing )'],
  [' DB 1«+»', 'syntax', 'expected a value'],
  [' DB 1 «AND» 2', 'syntax', 'did you mean &?'],
  [' DB 1 «2»', 'syntax', 'expected a comma'],
  [' DB «"abc ; d»', 'invalid-string', 'no closing'],
  [' DB "gr«ü»n"', 'invalid-string', 'not ASCII'],
  [" LD R0,#'«é»'", 'invalid-string', 'not ASCII'],
  [' DW «"abc"»', 'invalid-string', '1 or 2 characters'],
  [' DB «"a\\n"»', 'backslash-in-string', 'no escapes'],
  ['gr«ü»n: NOP', 'syntax', 'U+00FC'],
])('%s gets one message', (source, code, message) => {
  expectOnly(source, code, message);
});

test.each([
  [' DB 1 ? 2 : 3, 0 ? 2 : 3', '02 03'],
  ['n EQU 2 |  DB n?5:6, (n>2)?5:6, 0?1:n, n==1?7:n==2?8:9', '05 06 02 08'],
  ['ok? EQU 0 | x?y: DB ok? ? 1 : 2, x?y', '02 00'],
  [' DB 1 ? 0 ? 3 : 4 : 5, 1 + (0 ? 1 : 2) * 2', '04 05'],
  [' DB n ? 100 / n : 0 | n EQU 0', '00'],
  [' LD fast ? R1 : 30H, #1 |  BITS fast ? R2.1 : R3.4 | fast EQU 1', '1C 01 77 23'],
  [' DB .HIGH 1234H, .low(1234H), 1+.HIGH t |  LD R0,#.LOW t | t EQU 5678H', '12 34 57 0C 78'],
  [' IF 0 |  DB 1 |  ELSE IF 0 |  DB 2 | .else  .if 1 |  DB 3 |  ELSE |  DB 4 |  ENDIF', '03'],
  ['x EQU 1 | IF 0 | ELSE IFNDEF x | DB 1 | ELSE IFDEF x | DB 2 | ENDIF', '02'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test('?: needs both of its values, and a bounded depth', () => {
  expectOnly(' DB «1 ? 2»', 'syntax', 'has no :');
  expectOnly(` DB «${'0 ? 1 : '.repeat(5000)}2»`, 'limit-exceeded');
});

test('a division by a zero from further down is called that', () => {
  expectOnly(' LD R0,#«1/z» | z EQU 0', 'invalid-expression', 'division by zero');
});
