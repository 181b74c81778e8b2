import { describe, expect, it } from 'vitest';
import { check, findingsIn, fixed, started } from '../testing/check';

describe('read-only-register', () => {
  it.each([
    'LD T0CNT,#0 ;!',
    'CLR BTCNT ;!',
    'AND IRQ,#0FEH ;!',
    'LD 0D0H,R0 ;!',
    'POP T1CNTL ;!',
    'SRP #0F0H | CLR R6 ;!',
    'LD FLAGS,20H | CLR BTCNT ;!',
    'LD R0,T0CNT | CP T0CNT,#1 | TM IRQ,#1 | PUSH BTCNT',
    'LD T0DATA,#0',
    'LD R0,#0D0H | CLR @R0',
    'SB1 | CLR 0FDH',
    'SB1 | CLR LVDCON',
    'T0CNT EQU 0E4H | CLR T0CNT | CLR 0D0H',
  ])('%s', (body) => check('read-only-register', started(`${body} | JR $`)));
});

describe('reserved-value', () => {
  it.each([
    'LD BTCON,#0ACH ;!',
    'OR BTCON,#0CH ;!',
    'LD CACON,#30H ;!',
    'LD R0,#0C0H | LD P3CON,R0 ;!',
    'SB1 | LD FMCON,#0F0H ;!',
    'LD PP,#10H ;!',
    'CLR IPR ;! | LD T0CON,#2 | LD P0INT,#1',
    'LD IPR,#10H | LD T0CON,#2 | LD P0INT,#1',
    'LD BTCON,#0A8H | OR BTCON,#2 | TM BTCON,#0CH',
    'SB1 | LD FMCON,#0A1H | CLR FMCON',
    'LD FMCON,#50H',
    'LD P3,#0FFH',
    'FMCON EQU 0ECH | LD CACON,#30H | LD PP,#11H',
  ])('%s', (body) => check('reserved-value', started(`${body} | JR $`)));

  it('names the field', () => {
    expect(findingsIn(started('LD BTCON,#0ACH | JR $'), 'reserved-value')[0].message).toBe(
      '11B in BTCON.3-2 (clock) is reserved: invalid clock',
    );
  });
});

describe('control-register-pointer', () => {
  it.each([
    'LD R0,#T0CON ;! | LD @R0,#1',
    'LD 20H,#P0 ;! | LD R1,@20H',
    'LD R0,#P0CONH ;! | a: CLR @R0 | INC R0 | DJNZ R1,a',
    'LD R0,#P0 ;! | ADD R0,R2 | CLR @R0',
    'LD R0,#P0 ;! | CALL sub | JR $ | sub: CLR @R0 | RET',
    'LD R0,#P0[R1] ;!',
    'LD R0,#0E0H | CLR @R0',
    'buffer EQU 0E0H | LD R0,#buffer | CLR @R0',
    'LD R0,#P0 | LD 20H,R0',
    'LD R0,#P0 | LD R0,#20H | CLR @R0',
    'LD R0,#P0 | CALL sub | CLR @R0 | JR $ | sub: LD R0,#20H | RET',
    'LD R0,#P0 | SRP #20H | CLR @R0',
    'LD R0,P0 | CLR @R0',
  ])('%s', (body) => check('control-register-pointer', started(`${body} | JR $`)));

  it('is fixed by naming the register, where the pointer can be nothing else', () => {
    const fix = (body: string) => fixed('control-register-pointer', started(`${body} | JR $`));
    expect(fix('LD R0,#T0CON | LD @R0,#1')).toContain('LD T0CON,#1');
    expect(fix('LD R0,#P0 | a: CLR @R0 | INC R0 | DJNZ R1,a')).toBeUndefined();
    expect(fix('LD R0,#FMCON | CLR @R0')).toBeUndefined();
  });
});

describe("IPR's undefined order", () => {
  it.each([
    ['CLR IPR | LD T0CON,#2 | LD P0INT,#1', 'warning'],
    ['CLR IPR | LD T0CON,#2 | LD T1CON,#2', 'information'],
    ['LD IPR,#92H', 'information'],
  ])('in %s has severity %s', (body, severity) => {
    expect(findingsIn(started(body), 'reserved-value')).toMatchObject([{ severity }]);
  });
});
