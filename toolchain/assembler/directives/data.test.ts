import { expect, test } from 'vitest';
import { findDevice } from '../../../chip';
import { assembleText } from '../testing';
import { bytesOf, codesOf, expectOnly } from '../testing/expectations';

test.each([
  ['.DB 1 | db 2 |   .Db 3 |  BYTE 4', '01 02 03 04'],
  [" DW 1234H,-1,'AB','A',later | later:", '12 34 FF FF 41 42 00 41 00 0A'],
  [' DS 3 |  DB $ |  DS 2,0AAH |  ALIGN 8 |  DB $', '03 AA AA 08'],
  ['a: ORG 10H |  ORG 20H |  DB a,$', '10 20'],
  [' ORG base |  DS size | here: DB here | base EQU 10H | size EQU 2', '12'],
  [' ORG 100H |  VECTOR 0FCH,handler | handler: IRET', '01 00 BF'],
  [' VECTOR where,1234H | where EQU 10H', '12 34'],
  [' DS 100H |  VECTOR 10H,0', '00 00'],
  [' ORG 7FFEH |  NOP |  PHASE 0FFFFH |  RET | end_:', 'FF AF'],
  ["main: NOP |  END main | it's all ignored", 'FF'],
  [" .list off |  NOLIST |  LIST |  TITLE Bob's remote |  PAGE 60,132 |  NOP", 'FF'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test('DS leaves a gap', () => {
  expect([...assembleText(' NOP\n DS 2\n NOP').image.used.slice(0, 5)]).toEqual([1, 0, 0, 1, 0]);
});

test.each([
  [' DB 1,«256»', 'out-of-range', 'LOW and HIGH'],
  [' DW «-32769»', 'out-of-range', 'a word'],
  [' «DB»', 'invalid-operands', 'DB value'],
  [' DS «-1»', 'out-of-range', ''],
  [' NOP |  ORG «10000H» |  NOP', 'out-of-range', ''],
  [' NOP |  «ORG» |  NOP', 'invalid-operands', 'ORG address'],
  [' DB 1,2,3,4 |  ORG 1 |  «NOP» |  NOP |  NOP', 'overlap', 'overlaps data at 0001H'],
  [' VECTOR 0FCH,0 |  «VECTOR 0FCH,1»', 'overlap', 'a vector at 00FCH'],
  [' ORG 7FFEH |  «JP 0» |  NOP |  NOP', 'outside-memory', "3 bytes past the end of the S3F80J9's flash"],
  [' ORG 7FFFH |  NOP |  «NOP»', 'outside-memory', '1 byte past'],
  [' ORG 9000H |  «NOP» |  NOP', 'outside-memory', '9000H is past the end'],
  [' ORG 0FE7FH |  «DW 0»', 'outside-memory', 'below its executable RAM'],
  [' ORG 0FFFFH |  «JP a» |  NOP | a: JP a', 'outside-memory', 'executable RAM'],
  [' ORG 7FFFH |  «DS 8000H+1»', 'outside-memory', 'flash'],
  [' «ERROR "no such board"»', 'user-error', 'no such board'],
  [' «WARNING untested»', 'user-warning', 'untested'],
])('%s gets one message', (source, code, message) => {
  expectOnly(source, code, message);
});

test('the S3F80J5 has half the flash', () => {
  expect(codesOf(' ORG 4000H |  NOP')).toEqual([]);
  expect(codesOf(' ORG 4000H |  NOP', {}, { device: findDevice('S3F80J5') })).toEqual(['outside-memory']);
});
