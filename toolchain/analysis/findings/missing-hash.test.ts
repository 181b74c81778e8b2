import { describe, expect, it } from 'vitest';
import { check, fixed, started } from '../testing/check';

describe('missing-hash', () => {
  it.each([
    'LD CLKCON,18H ;!',
    'OR T0CON,00000010B ;!',
    'LD SPL,0 ;!',
    'LD CLKCON,18H ;! | CLR @R0',
    'CALL sub | CLR @R0 | JR $ | sub: LD CLKCON,18H ;! | RET',
    'SRP #20H | CLR R8 | LD CLKCON,18H ;!',
    'LD CLKCON,#18H',
    'LD 20H,18H',
    'LD P0,P1',
    'LD P0,0E1H',
    'keys EQU 18H | LD P0,keys',
    'LD P0,18H | INC 18H',
    'LDW 18H,#0 | LD P0,19H',
    'CLR @R0 | LD P0,18H',
    'main: LD P0,18H | LD 10H[R0],R1 | JR main',
    'CALL sub | LD P0,18H | JR $ | sub: CLR @R0 | RET',
    'VECTOR 0FAH,tick | EI | LD P0,18H | JR $ | tick: CLR @R0 | IRET',
    'VECTOR 0FAH,tick | CLR @R0 | EI | JR $ | tick: LD P0,18H | IRET',
    'SRP #10H | CLR R8 | LD P0,18H',
    'LD RP0,P1 | CLR R0 | LD P0,18H',
    'LD SPL,#80H | PUSH R0 | LD P0,7FH',
    'CALL 7000H | LD P0,18H',
    'LD 18H, ;error | LD P0,18H',
  ])('%s', (body) => check('missing-hash', started(`${body} | JR $`)));

  it('is silent in a fragment', () => check('missing-hash', 'ORG 4000H | LD P0,18H | RET'));

  it('is fixed with the #', () => {
    expect(fixed('missing-hash', started('LD CLKCON,11000b | JR $'))).toContain('LD CLKCON,#11000b');
  });
});
