import { expect, test } from 'vitest';
import { findSymbol, formatListing, imageAsRun, lineMapOf } from '..';
import { assembleText, MAIN } from '../testing';
import { bytesOf, codesOf, expectOnly, fixed, lines } from '../testing/expectations';

const source =
  ' ORG 100H |  CALL fast | stored: .PHASE 0FE80H | fast: JP done |  DW $ | done: RET |  .DEPHASE | after: DW stored, after';
const program = assembleText(lines(source), {}, { listing: true });

test('code in PHASE is stored in flash, with the addresses at which it runs', () => {
  expect(bytesOf(source)).toBe('F6 FE 80 8D FE 85 FE 83 AF 01 03 01 09');
  expect(program.image.used.lastIndexOf(1)).toBe(0x10c);
  expect(findSymbol(program, 'fast').value).toBe(0xfe80);
  expect([...imageAsRun(program).bytes.subarray(0xfe80, 0xfe86)]).toEqual([
    0x8d, 0xfe, 0x85, 0xfe, 0x83, 0xaf,
  ]);
});

test('its lines belong to the addresses at which they run', () => {
  expect(lineMapOf(program).statementAt(0xfe85).span.line).toBe(5);
  expect(lineMapOf(program).statementsAt(MAIN, 3)).toMatchObject([{ address: 0xfe80, storedAt: 0x103 }]);
  expect(formatListing(program)).toMatch(/^---- stored from 0103\nFE80 {2}8D FE 85 /m);
});

test('blocks may share the place where they run, and ORG ends one', () => {
  expect(bytesOf(' PHASE 0FF00H |  DW $ | PHASE ram |  DW $ |  ORG 4 |  DW $ | ram EQU 0FF00H')).toBe(
    'FF 00 FF 00 00 04',
  );
});

test('both places are checked', () => {
  expectOnly(' PHASE 0FF00H |  DW 0 |  ORG 1 |  «NOP»', 'overlap');
  expectOnly(' ORG 7FFFH |  PHASE 0FF00H |  «DW 0»', 'outside-memory', 'flash');
  expectOnly(' PHASE 0FFFFH |  «DW 0»', 'outside-memory', 'RAM');
  expectOnly(' «DEPHASE»', 'unbalanced-block');
});

test('phase is still a good name', () => {
  expect(bytesOf('phase | JP phase')).toBe('8D 00 00');
  expect(bytesOf('phase NOP | DB phase')).toBe('FF 00');
  expect(bytesOf(' phase RAM_DS 1 | INC phase')).toBe('20 00');
  expect(bytesOf('phase MACRO n |  DB n |  ENDM |  phase 3')).toBe('03');
  expect(bytesOf('M MACRO phase |  DB PHASE |  ENDM |  M 3')).toBe('03');
});

test('bytes that ORG puts in RAM get one warning, whose fix stores them in flash', () => {
  expectOnly(
    ' ORG 100H |  RET |  .ORG 0FE80H | f: «NOP» |  RET',
    'code-in-ram',
    'unless the program copies them',
  );
  expect(fixed(' ORG 100H |  RET |  .ORG 0FE80H |  RET')).toBe(' ORG 100H |  RET |  .PHASE 0FE80H |  RET');
  expect(codesOf(' ORG 0FE80H | buffer: DS 16')).toEqual([]);
});
