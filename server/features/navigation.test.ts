import { expect, test } from 'vitest';
import { fixture, nameOf } from '../testing/fixture';
import { definition, highlights, links, references } from './navigation';

test.each([
  'JP la$0ter | «later»: NOP',
  '«Size» EQU 1 | DB SIZ$0E+1',
  'size EQU 1 | «SIZE» EQU 2 | DB SIZE$0',
  '«M» MACRO | ENDM | $0M',
  'who EQU 1 | M MACRO «who» | INC w$0ho | ENDM | M who',
  'loop: NOP | M MACRO | «loop»: JR lo$0op | ENDM | M | M',
  'loop: NOP | M MACRO | «loop»: JR lo$0op | ENDM',
  '«ticks» EQU 20H | LD ti$0cks,',
  'LD T0$0CON,#0',
  'a: | @l: NOP | b: CALL @$0l | «@l»: RET',
  'a: | 1$: NOP | b: | IF 0 | JR $01$ | ENDIF | «1$»: RET',
  { 'main.sam8': ' INCLUDE "a.inc"\n DB $0x', 'a.inc': '«x» EQU 1', 'b.inc': 'x EQU 2' },
  { 'main.sam8': ' INCLUDE "a.$0inc"', 'a.inc': '«» NOP' },
])('the definition in %j', (text) => {
  const { source, position, expectMarked } = fixture(text);
  expectMarked([definition(source, position) ?? []].flat());
});

test.each([
  '«a$0b» EQU 1 | DB «ab»,«AB»+abc,"ab" ; ab | TITLE ab | END | ab',
  'LD «T0$0CON»,#0 | OR «t0con»,#1',
  'a: | «@$0l»: DJNZ R0,«@l» | DW «@l» | b: | @l: JR @l',
  '«$0C» EQU 1 | JR C,$ | DB «C»',
  '«$0n» EQU 1 | IF 0 | DB «n» | ENDIF | UNUSED MACRO | DB «n» | ENDM | OTHER MACRO n | DB n | ENDM | OTHER «n»',
  { 'main.sam8': ' INCLUDE "a.inc"\n DB «x»', 'a.inc': '«$0x» EQU 1', 'other.sam8': 'x EQU 2' },
])('the references in %j', (text) => {
  const { source, position, expectMarked } = fixture(text);
  expectMarked(references(source, position, true));
});

test('highlights tell writes from reads', () => {
  const { source, position, expectMarked } = fixture(
    '«$0n» EQU 20H | INC «n» | CP n,#1 | LD R0,n | LD @n,R0',
  );
  const all = highlights(source, position);
  expect(all).toHaveLength(5);
  expectMarked(all.filter(({ isWrite }) => isWrite).map(({ span }) => span));
});

test('an include that is found is a link', () => {
  const { source, expectMarked } = fixture('INCLUDE «"LIB\\a.inc"» | INCLUDE "missing.inc"', {
    'lib/a.inc': '',
  });
  expectMarked(links(source).map(({ span }) => span));
  expect(nameOf(links(source)[0].path)).toBe('lib/a.inc');
});
