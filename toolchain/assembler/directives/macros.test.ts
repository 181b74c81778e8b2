import { expect, test } from 'vitest';
import { chainOf, findSymbol, lineMapOf } from '..';
import { assembleText, MAIN } from '../testing';
import { bytesOf, codesOf, expectOnly, lines } from '../testing/expectations';

test.each([
  ['put MACRO a,b |  LD a,#b |  ENDM |  put R1,2 | PUT 20H,3', '1C 02 E6 20 03'],
  [' MACRO put a,b |  LD a,b |  ENDMAC | here put R1,#2[R3] |  DB here', '87 13 02 00'],
  ['.macro put, a |  DB \\a | .endm | there: put "x,y"', '78 2C 79'],
  ['idle_: .MACRO |  NOP |  MEND | idle_ | idle_', 'FF FF'],
  ['m MACRO x |  DB x |  ENDM | top: NOP | m top', 'FF 00'],
  ['m MACRO op,cc,r,n |  op r.n |  JR cc,$ |  ENDM |  m BITS,NZ,R2,7', '77 2F EB FE'],
  ['m MACRO r1,Value |  LD r1,#VALUE |  INC R1 |  ENDM |  m R5,1', '5C 01 1E'],
  ['COUNT EQU 20H | m MACRO count,c |  LD COUNT,#count |  JR C,c |  ENDM |  m 1,0', 'E6 20 01 7B FB'],
  ['wait MACRO | spin: DJNZ R0,spin |  ENDM |  wait |  wait', '0A FE 0A FE'],
  ['wait MACRO |  LOCAL spin,n | n EQU $ | spin DB n,spin |  ENDM |  wait |  wait', '00 00 02 02'],
  ['skip MACRO |  JR out |  NOP | out: ENDM |  skip |  skip', '8B 01 FF 8B 01 FF'],
  ['m MACRO to | loop: DB loop,to |  ENDM | loop: NOP |  m loop', 'FF 01 00'],
  ['in MACRO to |  DB to |  ENDM | out MACRO | at: in at |  ENDM |  out |  out', '00 01'],
  ['m MACRO name | name: NOP |  ENDM |  m a |  m b |  DB a,b', 'FF FF 00 01'],
  [' DB entry | m MACRO | entry: NOP |  ENDM |  m', '01 FF'],
  ['m MACRO n |  INC R\\n | l\\@: DB l\\@ |  ENDM |  m 1 |  m 12', '1E 01 CE 03'],
  ['m MACRO n | \\n\\_end: NOP |  ENDM |  m a |  m b |  DB a_end,b_end', 'FF FF 00 01'],
  ['down MACRO n |  IF n == 0 |  EXITM |  ENDIF |  DB n |  down n-1 |  ENDM |  down 3', '03 02 01'],
  ['make MACRO name,v | name MACRO |  DB v |  ENDM |  ENDM |  make one,1 |  one', '01'],
  ['page MACRO n |  DB n |  ENDM |  page 1 |  .page 2', '01'],
  [' REPT 3 |  NOP |  ENDR |  REPT 0 |  RET |  ENDM', 'FF FF FF'],
  ['i SET 0 |  .rept 2 |  REPEAT 2 |  DB i | i SET i+1 |  ENDM |  .endr', '00 01 02 03'],
  [' REPT n | here: DB here |  ENDR | n EQU 2', '00 01'],
  ['m MACRO n |  REPT n | a: DB a,z |  ENDR | z: |  ENDM |  m 2', '00 04 02 04'],
  [' REPT 9 |  NOP |  IF $ == 2 |  EXITM |  ENDIF |  ENDR', 'FF FF'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test.each([
  ['m MACRO a,b |  ENDM |  «m typo»', 'invalid-operands', 'takes 2 arguments, not 1'],
  [' «m» | m MACRO |  ENDM', 'unknown-operation', 'before it is defined'],
  ['m «MACRO» |  NOP | a: m', 'unbalanced-block', 'no ENDM'],
  [' «ENDM»', 'unbalanced-block', 'no MACRO'],
  [' «LOCAL» a', 'unbalanced-block', 'in the body'],
  ['m MACRO a,«a» |  ENDM |  m 1,2', 'duplicate-symbol', 'parameter'],
  [' MACRO «ld» |  ENDM', 'reserved-name', ''],
  ['m MACRO |  ENDM | «m» MACRO |  ENDM', 'duplicate-symbol', ''],
  ['m MACRO | x: NOP |  ENDM |  m |  m |  JP «x»', 'undefined-symbol', 'its own label'],
  ['m MACRO | x EQU $ |  NOP |  ENDM |  m |  «m»', 'duplicate-symbol', 'LOCAL'],
  ['m MACRO a |  JP a |  ENDM |  m «typo»', 'undefined-symbol', ''],
  ['m MACRO |  IF 1 |  ENDM |  «m»', 'unbalanced-block', 'no ENDIF'],
  ['i SET 0 |  REPT 300 |  DB «i» | i SET i+1 |  ENDR', 'out-of-range', '256'],
  [' REPT 2000 |  «FROB» |  ENDR', 'unknown-operation', ''],
  [' REPT «-1» |  ENDR', 'out-of-range', 'negative'],
])('%s gets one message', (source, code, message) => {
  expectOnly(source, code, message);
});

test('a mistake in a macro points at the use and at the body', () => {
  const { related } = expectOnly('m MACRO a |  LD R0,#a |  ENDM |  m 1 |  «m 300»', 'out-of-range');
  expect(related).toEqual([
    { span: { file: MAIN, line: 1, start: 7, end: 9 }, message: 'in the body of macro "m"', isInMacro: true },
  ]);
});

test("a mistake in the body is reported once, and each use's own mistake by itself", () => {
  const { related } = expectOnly('m MACRO |  PUSH #1 |  ENDM |  «m» |  m', 'invalid-operands');
  expect(related.map(({ span }) => span.line)).toEqual([1, 4]);
  expect(codesOf('m MACRO a |  DB a |  ENDM |  m 300 |  m 300')).toEqual(['out-of-range', 'out-of-range']);
  expect(codesOf('m MACRO a |  ADD @a,#1 |  FROB a |  ENDM |  m R1')).toEqual([
    'invalid-operands',
    'unknown-operation',
  ]);
});

test('a line maps to every expansion, and an address to its whole chain', () => {
  const macros = lines('m MACRO r |  INC r |  DEC total |  ENDM');
  const program = assembleText(lines('total EQU 1 |  INCLUDE m.inc |  m total |  INCLUDE use.inc'), {
    'm.inc': macros,
    'use.inc': ' m R1',
  });
  const [main, body, use] = program.files.map(({ path }) => path);
  const map = lineMapOf(program);
  const addresses = (file, line) => map.statementsAt(file, line).map(({ address }) => address);
  expect([addresses(body, 1), addresses(main, 2), addresses(main, 3), addresses(main, 0)]).toEqual([
    [0, 4],
    [0, 2],
    [4, 5],
    [],
  ]);
  expect(chainOf(map.statementAt(6))).toMatchObject([
    { file: body, line: 2 },
    { file: use, line: 0 },
    { file: main, line: 3 },
  ]);
  expect(map.statementAt(7)).toBeUndefined();
  expect(findSymbol(program, 'total').references).toMatchObject([
    { file: main, line: 2, start: 3 },
    { file: body, line: 2 },
  ]);
  expect(findSymbol(program, 'm').references).toHaveLength(2);
});
