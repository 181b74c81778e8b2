import { describe, expect, it } from 'vitest';
import { check, findingsIn, fixed, started } from '../testing/check';

const TIMER = 'VECTOR 0FCH,tick | LD T0CON,#4AH | LD IMR,#1 | EI | JR $';

describe('handler-ends-in-ret', () => {
  it.each([
    `${TIMER} | tick: RET ;!`,
    `${TIMER} | tick: PUSH R0 | RET ;!`,
    `${TIMER} | tick: JR Z,a | IRET | a: RET ;!`,
    `CALL sub | ${TIMER} | tick: JP sub | sub: RET ;!`,
    'JR $ | tick: RET ;! | ORG 0FCH | DW tick',
    'LDW IPH,#fast | LD SYM,#2 | JR $ | fast: RET ;!',
    `${TIMER} | tick: CALL sub | IRET | sub: RET`,
    `${TIMER} | tick: POP FLAGS | EI | RET`,
    `${TIMER} | tick: LDW RR0,#a | PUSH R1 | PUSH R0 | RET | a: IRET`,
    `${TIMER} | tick: JP @20H | a: IRET | b: RET | DW a,b`,
    'CALL #0FCH | JR $ | sub: RET | ORG 0FCH | DW sub',
    'JR $ | sub: RET | VECTOR 40H,sub',
  ])('%s', (body) => check('handler-ends-in-ret', started(body)));

  it('is fixed with IRET, unless a subroutine shares the RET', () => {
    expect(fixed('handler-ends-in-ret', started(`${TIMER} | tick: RET`))).toContain('tick: IRET');
    expect(
      fixed('handler-ends-in-ret', started(`CALL sub | ${TIMER} | tick: NOP | sub: RET`)),
    ).toBeUndefined();
  });
});

describe('pending-not-cleared', () => {
  const KEYS = 'VECTOR 0E8H,key | LD P0INT,#30H | EI | JR $';
  it.each([
    `${TIMER} | tick: INC 20H ;! | IRET`,
    `${TIMER} | tick: IRET ;!`,
    `${TIMER} | tick: OR T0CON,#1 ;! | IRET`,
    `${TIMER} | tick: AND T1CON,#0FEH ;! | IRET`,
    `${KEYS} | key: LD P0PND,#0EFH ;! | IRET`,
    `${TIMER} | tick: PUSH R0 ;! | RET`,
    'VECTOR 0FCH,tick | JR $ | tick: INC 20H ;! | IRET',
    `${TIMER} | tick: AND T0CON,#0FEH | IRET`,
    `${TIMER} | tick: LD T0CON,#4AH | IRET`,
    `${TIMER} | tick: LD R0,T0CON | BITR R0.0 | LD T0CON,R0 | IRET`,
    `${TIMER} | tick: CALL sub | IRET | sub: AND 0D2H,#0FEH | RET`,
    `${TIMER} | tick: SRP #0D0H | BITR R2.0 | SRP #0C0H | IRET`,
    `${TIMER} | tick: AND T0CON,#0FDH | IRET`,
    `${TIMER} | tick: CALL 7000H | IRET`,
    `${TIMER} | tick: AND T0CON, ;error | IRET`,
    `${KEYS} | key: LD P0PND,#0CFH | IRET`,
    'VECTOR 0FAH,tick | LD T0CON,#4 | EI | JR $ | tick: INC 20H | IRET',
    'VECTOR 0FCH,spare | VECTOR 0F6H,spare | EI | JR $ | spare: INC 20H | IRET',
    `FMCON EQU 0ECH | ${TIMER} | tick: IRET`,
  ])('%s', (body) => check('pending-not-cleared', started(body)));

  it('is fixed by clearing just those flags', () => {
    expect(fixed('pending-not-cleared', started(`${TIMER} | tick: IRET`))).toContain(
      'tick: AND T0CON,#0FEH | IRET',
    );
    expect(fixed('pending-not-cleared', started(`${KEYS} | key: SB0 | IRET`))).toContain(
      'key: SB0 | LD P0PND,#0CFH | IRET',
    );
  });
});

describe('missing-vector', () => {
  it.each([
    'LD T0CON,#4AH ;! | LD IMR,#1 | EI | JR $',
    'EI | OR P2INT,#1 ;! | JR $',
    'VECTOR 0FAH,tick | CALL init | EI | JR $ | init: LD T0CON,#2 ;! | RET | tick: IRET',
    `${TIMER} | tick: IRET`,
    'LD T0CON,#2 | EI | JR $ | tick: IRET | ORG 0FCH | DW tick',
    'LD T0CON,#48H | EI | JR $',
    'LD T0CON,#4AH | JR $',
    'LD T0CON,#4AH | LD IMR,#0FEH | EI | JR $',
    'LD P0INT,#1 | IDLE | CLR P0INT | EI | JR $',
    'LDW IPH,#fast | LD SYM,#2 | LD T0CON,#2 | EI | JR $ | fast: IRET',
    'LDW IPH,#fast | LD SYM,#2 | LD T1CON,#2 ;! | EI | JR $ | fast: IRET',
    'FMCON EQU 0ECH | LD T0CON,#2 | EI | JR $',
  ])('%s', (body) => check('missing-vector', started(body)));

  it('names each source and vector', () => {
    expect(findingsIn(started('LD T0CON,#6 | EI | JR $'), 'missing-vector')[0].message).toBe(
      'this enables the interrupt of Timer 0 overflow and Timer 0 match/capture, but the program has no vectors at 0FAH and 0FCH',
    );
  });

  it('is fixed by pointing the vector at the one handler that has none', () => {
    expect(fixed('missing-vector', started('LD T0CON,#4 | EI | JR $ | tick: IRET'))).toContain(
      'VECTOR 0FAH,tick',
    );
  });
});
