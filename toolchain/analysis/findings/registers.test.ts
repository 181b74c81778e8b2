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
      '11B in BTCON.3-2 (clock) is reserved: invalid clock (assumed: as on related chips)',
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

describe('imr-while-enabled', () => {
  it.each([
    'EI | LD IMR,#1 ;!',
    'main: OR IMR,#1 ;! | EI | JR main',
    'EI | DI | LD IMR,#1',
    'EI | TM IMR,#1 | PUSH IMR',
    'JR Z,a | EI | NOP | a: JR Z,b | CLR R0 | b: DI | CLR IMR',
    'CALL 7000H | CLR IMR',
  ])('%s', (body) => check('imr-while-enabled', started(`${body} | JR $`)));

  it('is fixed with DI and EI, where interrupts are on for sure', () => {
    expect(fixed('imr-while-enabled', started('EI | CLR IMR | JR $'))).toContain('EI | DI | CLR IMR | EI');
    expect(fixed('imr-while-enabled', started('main: CLR IMR | EI | JR main'))).toBeUndefined();
  });
});

describe('pending-bits-lost', () => {
  it.each([
    'AND P0PND,#0FEH ;!',
    'OR P2PND,#1 ;!',
    'LD R0,P0PND | AND R0,#0FEH | LD P0PND,R0 ;!',
    'LD P0PND,#0FEH | CLR P0PND | AND P0PND,#0 | TM P0PND,#1',
    'LD R0,P0PND | COM R0 | LD P0PND,R0',
    'AND T0CON,#0FEH',
  ])('%s', (body) => check('pending-bits-lost', started(`${body} | JR $`)));

  it.each([
    ['LD P0INT,#3', 'warning'],
    ['LD P0INT,#1', 'information'],
  ])('after %s has severity %s', (body, severity) => {
    expect(findingsIn(started(`${body} | AND P0PND,#0FEH`), 'pending-bits-lost')).toMatchObject([
      { severity },
    ]);
  });

  it('is fixed with LD', () => {
    expect(fixed('pending-bits-lost', started('AND P0PND,#~1 | JR $'))).toContain('LD P0PND,#~1');
  });
});

describe('division-overflow', () => {
  it.each([
    'LDW RR2,#200H | DIV RR2,#2 ;!',
    'LDW RR2,#1FFH | DIV RR2,#2',
    'DIV RR2,#0 ;!',
    'DIV RR2,#2',
    'LDW RR2,#200H | DIV RR2,#2 | LD R0,R3 | JR NOV,$',
    'LDW RR2,#200H | DIV RR2,#2 | PUSH FLAGS',
  ])('%s', (body) => check('division-overflow', started(`${body} | JR $`)));
});

it.each([
  ['imr-while-enabled', 'EI | CLR IMR'],
  ['pending-bits-lost', 'AND P0PND,#0FEH'],
  ['stop-without-stopcon', 'LD STOPCON,#0A5H | STOP | STOP'],
  ['stop-without-stopcon', 'LD STOPCON,#0A5H | a: STOP | JR a'],
  ['missing-vector', 'LD P2INT,#80H | EI'],
  ['reserved-value', 'LD CACON,#30H'],
  ['speed-grade', 'JR $ | ORG 3FH | DB 0FBH | ORG 200H'],
] as const)('says that %s rests on an assumption in %s', (code, body) => {
  expect(findingsIn(started(`${body} | JR $`), code)[0].message).toContain('(assumed: ');
});
