import { describe, expect, it } from 'vitest';
import { check, findingsIn, fixed, fixedSource } from '../testing/check';

describe('no-reset-code', () => {
  it.each([
    'LD R0,#1 ;! | a: INC R0 | JR a',
    'LD R0,#1 ;! | RET',
    'ORG 100 | JR $ ;!',
    'ORG 1000H | JR $ ;!',
    'sub: RET | main: CALL sub ;! | JR main',
    'VECTOR 0FAH,tick | tick: IRET | main: JR main ;!',
    'ORG 3EH | DB 39H | ORG 100H | JR $ ;!',
    'main: NOP ;! | REPT 300 | NOP | ENDR | JP main',
    'ORG 100H | JR $',
    'ORG 4000H | library: RET',
    'ORG 0FF00H | JR $',
    'DB 1,2,3',
    'ORG nowhere ;error | JR $',
  ])('%s', (text) => check('no-reset-code', text));

  it('says where the chip starts', () => {
    expect(findingsIn('JR $', 'no-reset-code')[0].message).toBe(
      'the chip starts at 0100H, but this code starts at 0000H; it needs ORG 0100H',
    );
  });

  it.each([
    ['ORG 100 | JR $', 'ORG 0100H | JR $'],
    ['sub: RET | main: CALL sub | JR main', 'sub: RET | ORG 0100H | main: CALL sub | JR main'],
    ['ORG 3EH | DB 39H | ORG 100H | JR $', 'ORG 3EH | DB 39H | ORG 0300H | JR $'],
    ['NOP | JR $ | ORG 101H | DB 1', undefined],
  ])('fixes %s', (before, after) => expect(fixed('no-reset-code', before)).toBe(after));

  it('puts the ORG above the label, in the style of the code', () => {
    expect(fixedSource('no-reset-code', '; Blink\nmain:\n\tinc\tR0\n\tjr\tmain')).toBe(
      '; Blink\n\torg\t0100H\nmain:\n\tinc\tR0\n\tjr\tmain',
    );
  });
});
