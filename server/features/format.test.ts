import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSettings } from '../settings';
import { fixture, outcomeOf } from '../testing/fixture';
import { brokenProgram, spacedProgram } from '../testing/programs';
import { format } from './format';

const defaults = { ...readSettings().format, tabSize: 8, insertSpaces: true };

function formatted(texts, style = {}, lines?) {
  const { source, edited } = fixture(texts);
  return edited(format(source, { ...defaults, ...style }, lines));
}
const shown = (text, style?, lines?) => formatted({ 'main.sam8': text }, style, lines)['main.sam8'];

test.each([
  ['  go:ld r0 , #1 + 2;why  ', 'go:     ld      r0,#1 + 2               ;why'],
  ['NOP', '        NOP'],
  ['   alone:  ', 'alone:'],
  ['a_long_label: JR $', 'a_long_label: JR $'],
  [' DB "a ,  b" , 1', '        DB      "a ,  b",1'],
  [' TITLE One ,  two', '        TITLE   One ,  two'],
  [
    'A EQU 1\nLONGER_NAME = 2\n\nB EQU 3',
    'A               EQU     1\nLONGER_NAME     =       2\n\nB       EQU     3',
  ],
  ['; margin\n  ; heading\n\t\t\t\t; more', `; margin\n        ; heading\n${' '.repeat(40)}; more`],
  [' LDX  R0 ,  1\n DB  "open\n END\n  my  notes', ' LDX  R0 ,  1\n DB  "open\n        END\n  my  notes'],
  ['a:\n  @l: JR  @l\n1$ JR 1$', 'a:\n@l:     JR      @l\n1$      JR      1$'],
  [' IF 0\n ELSE\tIF 1\n ENDIF', '        IF      0\n        ELSE IF 1\n        ENDIF'],
  [' DB 1 ? .HIGH 2 : 3 , 0?1:2', '        DB      1 ? .HIGH 2 : 3,0?1:2'],
  [' DI\n\f\n\f EI', '        DI\n\f\n\f EI'],
  [' LD R0 ,', '        LD      R0,'],
])('%j', (before, after) => expect(shown(before)).toBe(after));

test('the style follows the settings', () => {
  const style = { case: 'upper', spaceAfterComma: true, insertSpaces: false, tabSize: 4, commentColumn: 26 };
  expect(shown('go: ld r0,go ;a', style)).toBe('go:\t\tLD\t\tR0, go\t  ;a');
});

test('a range leaves the other lines alone', () => {
  expect(shown(' DI\n EI\n NOP', {}, { first: 1, last: 1 })).toBe(' DI\n        EI\n NOP');
});

const styles = fc.record({
  operationColumn: fc.integer({ min: 1, max: 20 }),
  operandColumn: fc.integer({ min: 1, max: 30 }),
  commentColumn: fc.integer({ min: 1, max: 60 }),
  case: fc.constantFrom('keep', 'upper', 'lower'),
  spaceAfterComma: fc.boolean(),
  insertSpaces: fc.boolean(),
  tabSize: fc.constantFrom(2, 4, 8),
});

test.each([
  ['sound', spacedProgram],
  ['half-typed', brokenProgram],
])('formatting %s source changes only its layout, and only once', (_, programs) => {
  const property = fc.property(programs, styles, (texts, style) => {
    const once = formatted(texts, style);
    const words = (each) => each['main.sam8'].replace(/[ \t]/g, '').toUpperCase();
    expect(once).not.toEqual(texts);
    expect(words(once)).toBe(words(texts));
    expect(outcomeOf(once)).toEqual(outcomeOf(texts));
    expect(formatted(once, style)).toEqual(once);
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
