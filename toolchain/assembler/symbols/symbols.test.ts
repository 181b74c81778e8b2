import { expect, test } from 'vitest';
import { S3F80J9 } from '../../../chip';
import { findSymbol } from '..';
import { assembleText } from '../testing';
import { bytesOf, codesOf, expectOnly, lines } from '../testing/expectations';

test.each([
  ['a EQU 1 | b: EQU 2 | c = 3 |  .EQU d,4 |   e .equ 5 | f: = 6 |  DB a,b,c,d,e,f', '01 02 03 04 05 06'],
  [
    'r EQU 20H | w EQU R3 | p EQU RR4 |  LD r,#r |  LD w,@w |  LDC w,@p |  LD w,#r[w]',
    'E6 20 20 C7 33 C3 34 87 33 20',
  ],
  ['state EQU 20H | busy EQU state.2 | mine = R1.7 |  LDB R0,busy |  BITR mine', '47 04 20 77 1E'],
  [' DB a | a EQU b+1 | b EQU c*2 | c EQU end_ | end_:', '03'],
  ['n SET 1 |  DB n | n SET n+1 |  DB n |  .SET n,n*4 |  DB n', '01 02 08'],
  ['n SET 1 |  DB n+later | n SET later+n |  DB n | n SET 0 | later EQU 10H', '11 11'],
  [' NOP | here EQU $+later |  NOP |  DB here | later EQU 1', 'FF FF 02'],
  ['a EQU 1 | a EQU 1 |  DB a', '01'],
  [
    ' RAM_ORG 10H | a RAM_DS 2 | b: .RAM_DS 1 | c: |  RAM_DS 3 |  RAM_DS d,1 |  DB a,b,c,d,$',
    '10 12 13 16 00',
  ],
  [' PUBLIC a,b |  EXTERN b,unused | a: DB b | b::', '01'],
  ['Count EQU 1 |  DB COUNT,count,LATER | later EQU 2', '01 01 02'],
  ['loop: NOP |  DB Loop,loop | Loop:', 'FF 03 00'],
  [' LD t0con,#1 |  CLR FMCON', 'E6 D2 01 B0 EF'],
  [' CLR P0 | P0 EQU 40H |  CLR P0', 'B0 40 B0 40'],
  [' JP SYM | SYM:', '8D 00 03'],
  [' INCLUDE "S3F80J9.reg" | flags EQU 20H |  PUSH flags |  PUSH FLAGS', '70 20 70 D5'],
  ['W0 EQU 20H | RC1 EQU 21H | R05: LD W0,RC1 |  JP R05', 'E4 21 20 8D 00 00'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test.each([
  [' JR «nowhere» |  JP nowhere |  CALL NOWHERE', 'undefined-symbol', '"nowhere" is not defined'],
  ['a EQU «typo» | b EQU a+1 |  LD R0,#b |  DJNZ a,$ |  JR b+1000', 'undefined-symbol', ''],
  [' NOP |  ORG «typo» | a: NOP |  JR a+1000', 'undefined-symbol', ''],
  [' IF «typo» | a EQU 1 |  ELSE | b EQU 2 |  ENDIF |  DB a,b', 'undefined-symbol', ''],
  [' ORG 200H | count «EQ» 5 |  LD count,#1', 'unknown-operation', ''],
  ['  «start» |  JP start', 'unknown-operation', 'a label needs a colon'],
  ['a «EQU» |  DB a', 'invalid-operands', 'name EQU value'],
  [' JP a |  IF «typo» |  INCLUDE gone |  ENDIF', 'undefined-symbol', 'typo'],
  ['m MACRO |  ENDM |  JP «m»', 'undefined-symbol', 'it is a macro'],
  ['a: «b»: JP b', 'syntax', 'only one label'],
  [' RAM_ORG 20H | a «DS» 1 | b DS 1', 'ds-after-ram-org', 'RAM_DS'],
  [' EXTERN far |  CALL «far»', 'undefined-symbol', 'no linker'],
  [' PUBLIC «gone»', 'undefined-symbol', ''],
  ['a: NOP | «a»: NOP |  JP a', 'duplicate-symbol', 'already defined'],
  ['a EQU 1 | «a» EQU 2', 'duplicate-symbol', 'use SET'],
  ['a EQU 1 | «a» SET 1', 'duplicate-symbol', ''],
  ['«R5» EQU 1', 'reserved-name', 'working register'],
  ['loop: NOP | Loop: JR «LOOP»', 'ambiguous-symbol', '"loop" or "Loop"'],
  ['loop: JR «LOOP» | Loop:', 'ambiguous-symbol', '"loop" or "Loop"'],
  [' DB «n» | n SET 1 | n SET 2', 'ambiguous-symbol', 'before its first SET'],
  ['«a» EQU a+1 |  DB a', 'circular-definition', 'circular'],
  ['«a» EQU b | b EQU c | c EQU a | d EQU b |  DB a,d', 'circular-definition', 'through "c"'],
  [' ORG «a» | a: NOP', 'circular-definition', 'circular'],
  [' IF «a» | a EQU 1 |  ENDIF', 'circular-definition', 'circular'],
  [' «DS a+1» | a:', 'circular-definition', 'not settled'],
  ['flags EQU 20H |  PUSH «FLAGS»', 'shadowed-register', 'not the control register'],
  [' RAM_ORG 0FEH | a «RAM_DS 3» | b RAM_DS 1 |  CLR b', 'outside-memory', '1 byte past'],
])('%s gets one message', (source, code, message) => {
  expectOnly(source, code, message);
});

test('all mistakes are reported at once, in source order', () => {
  expect(codesOf(' JP typo |  LD R0,#256 |  FROB |  DB 300,other,400')).toEqual([
    'undefined-symbol',
    'out-of-range',
    'unknown-operation',
    'out-of-range',
    'undefined-symbol',
    'out-of-range',
  ]);
});

test('defines are numbers or expressions, and are there for IFDEF', () => {
  const defines = { A: 5, B: 'A+0AH', PTR: 'R2', PORT: 'P0' };
  expect(bytesOf(' IFDEF a |  DB A,B,PORT |  INC PTR |  ENDIF', {}, { defines })).toBe('05 0F E0 2E');
  expectOnly('«» DB A', 'invalid-define', '"FFH"', {}, { defines: { A: 'FFH' } });
  expectOnly('«» NOP', 'invalid-define', 'not a name', {}, { defines: { 'a b': 1 } });
  expectOnly('«A» EQU 2', 'duplicate-symbol', 'IFNDEF', {}, { defines: { A: 1 } });
});

test('a program tells what each symbol is and where it is written', () => {
  const program = assembleText(
    lines(
      'ticks EQU 20H | STEP EQU 2 | word_ EQU 22H | timer EQU T0CON | busy EQU R1.3 | buffer RAM_DS 4 | ' +
        'main:: ADD ticks+1,#STEP |  INCW word_ |  JP main |  DW main',
    ),
  );
  const symbol = (name) => findSymbol(program, name);
  expect(symbol('TICKS')).toMatchObject({ kind: 'number', value: 0x20, isRegister: true, size: 1 });
  expect(symbol('STEP')).toMatchObject({ isRegister: false, definition: { line: 1, start: 0, end: 4 } });
  expect(symbol('word_')).toMatchObject({ isRegister: true, size: 2 });
  expect(symbol('timer').controlRegister).toBe(S3F80J9.registers.named('T0CON'));
  expect(symbol('busy')).toMatchObject({ kind: 'working-register', value: 1, bit: 3 });
  expect(symbol('buffer')).toMatchObject({ kind: 'variable', value: 0, size: 4, isRegister: true });
  expect(symbol('main')).toMatchObject({
    kind: 'label',
    exported: true,
    references: [{ line: 8 }, { line: 9 }],
  });
  expect(symbol('t0con')).toMatchObject({ kind: 'control-register', references: [{ line: 3 }] });
  expect(symbol('fmcon')).toMatchObject({ value: 0xef, references: [] });
  expect(symbol('nothing')).toBeUndefined();
  expect(program.statements[0].operands).toEqual([
    { span: expect.objectContaining({ start: 11, end: 18 }), symbol: symbol('ticks') },
    { span: expect.objectContaining({ start: 19, end: 24 }), symbol: symbol('STEP') },
  ]);
});

test.each([
  ['flags EQU 40H', { flags: 0x40, FLAGS: 0x40, Flags: 0x40, sym: 0xde }],
  [' CHIP S3F80J9\nflags EQU 40H', { flags: 0x40, FLAGS: 0xd5, Flags: 0x40 }],
  [' CHIP S3F80J9\nflags EQU 40H\n CLR FLAGS', { flags: 0x40, FLAGS: 0xd5, Flags: 0x40 }],
  ['ab EQU 1\nAB EQU 2', { ab: 1, AB: 2, Ab: undefined }],
])('findSymbol gives a name the meaning that it has in the source: %j', (source, values) => {
  const program = assembleText(source);
  for (const [name, value] of Object.entries(values)) {
    expect(findSymbol(program, name)?.value, name).toBe(value);
    expect(assembleText(`${source}\n CLR ${name}`).statements.at(-1).instruction?.operands[0].value).toBe(
      value,
    );
  }
});
