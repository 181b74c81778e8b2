import { describe, expect, it } from 'vitest';
import { analyseFlow, deepestStack } from '.';
import { S3F80J9 } from '../../../chip';
import { assembleFixture, started } from '../testing/fixture';

/** The flow of a program, and its statement that is marked `;?`. */
function at(body: string) {
  const program = assembleFixture(started(body));
  const statement = program.statements.find(({ span }) => program.files[0].lines[span.line].includes(';?'))!;
  return { flow: analyseFlow(program), statement };
}

describe('stateAt', () => {
  const HANDLER = 'VECTOR 0FAH,tick';
  const unknown = undefined;
  it.each([
    ['NOP ;?', 0, 0xc0, 0xc8],
    ['SB1 | SRP #40H | NOP ;?', 1, 0x40, 0x48],
    ['SRP0 #18H | LD RP1,#77H | NOP ;?', 0, 0x18, 0x70],
    ['LDW RP0,#2030H | LD R0,#1 | LD FLAGS,R0 | NOP ;?', 1, 0x20, 0x30],
    ['LD RP0,20H | AND FLAGS,#7FH | NOP ;?', 0, unknown, 0xc8],
    ['SRP0 #0D0H | LD R5,#1 | NOP ;?', 1, 0xd0, 0xc8],
    ['JR Z,a | SB1 | SRP0 #0 | a: NOP ;?', unknown, unknown, 0xc8],
    [
      'SRP #10H | CALL sub | SRP #20H | CALL sub | JR $ ;? | sub: PUSH RP0 | SRP0 #0 | POP RP0 | RET',
      0,
      0x20,
      0x28,
    ],
    ['LD R0,#10H | PUSH R0 | PUSH RP0 | POP RP1 | POP RP0 | NOP ;?', 0, 0x10, unknown],
    ['CALL a | JR $ ;? | a: SB1 | JP b | b: SRP #0 | RET', 1, 0, 8],
    ['CALL a | JR $ ;? | a: JR Z,b | CALL a | b: SB1 | RET', 1, 0xc0, 0xc8],
    ['SB1 | LDW RR0,#sub | CALL @RR0 | JR $ | sub: RET ;?', 1, 0xc0, 0xc8],
    ['CALL @20H | JR $ ;? | DW a,b | a: RET | b: SRP0 #0 | RET', 0, unknown, 0xc8],
    ['DB 5FH | NOP ;?', 1, 0xc0, 0xc8],
    ['CALL 7000H | NOP ;?', unknown, unknown, unknown],
    ['CALL sub | JR $ | dead: SB1 | CALL sub | sub: RET ;?', 0, 0xc0, 0xc8],
    [`${HANDLER} | SRP #10H | EI | JR $ | tick: IRET ;?`, 0, 0x10, 0x18],
    [`${HANDLER} | EI | SB1 | SRP0 #0 | JR $ | tick: IRET ;?`, unknown, unknown, 0xc8],
    [`${HANDLER} | EI | JR $ ;? | tick: SB1 | PUSH RP0 | SRP0 #0 | POP RP0 | IRET`, 0, 0xc0, 0xc8],
    [`${HANDLER} | EI | DI | JR $ ;? | tick: SRP0 #0 | IRET`, 0, unknown, 0xc8],
    [`${HANDLER} | NOP ;? | EI | JR $ | tick: SRP0 #0 | IRET`, 0, 0xc0, 0xc8],
    [`${HANDLER} | EI | JR $ | tick: SRP0 #0 | IRET ;?`, 0, 0, 0xc8],
  ])('%s', (body, bank, rp0, rp1) => {
    const { flow, statement } = at(body);
    expect(flow.stateAt(statement)).toEqual({ bank, rp0, rp1 });
  });
});

describe('constantAt', () => {
  it.each([
    ['NOP ;?', 0xff],
    ['LD T1DATAL,#7CH | NOP ;?', 0x7c],
    ['LDW T1DATAH,#022FH | OR T1DATAL,#80H | NOP ;?', 0xaf],
    ['LD T1DATAL,#1 | CALL sub | CLR T1DATAL | CALL sub | JR $ ;? | sub: RET', 0],
    ['CALL sub | JR $ ;? | sub: LD T1DATAL,#5 | RET', 5],
    ['LD T1DATAL,#5 | CALL sub | JR $ | sub: RET ;?', 5],
    ['VECTOR 0FAH,tick | LD T1DATAL,#5 | EI | JR $ | tick: IRET ;?', 5],
    ['SB1 | LD 0F9H,#1 | NOP ;?', 0xff],
    ['JR Z,a | LD T1DATAL,#1 | a: NOP ;?', undefined],
    ['LD T1DATAL,R0 | NOP ;?', undefined],
    ['CALL sub | JR $ ;? | sub: JP 7000H', undefined],
    ['VECTOR 0FAH,tick | EI | LD T1DATAL,#5 | JR $ ;? | tick: INC T1DATAL | IRET', undefined],
    ['LD T1DATAL,#5 | LD T1DATAL, ;error | NOP ;?', undefined],
  ])('%s', (body, value) => {
    const { flow, statement } = at(body);
    expect(flow.constantAt(statement, S3F80J9.registers.named('T1DATAL')!)).toBe(value);
  });
});

describe('valueLoaded', () => {
  it.each([
    ['LD R1,#4AH | LD R0,R1 | LD T0CON,R0 ;?', 0x4a],
    ['LD R0,#1 | a: LD T0CON,R0 ;? | DJNZ R0,a', undefined],
    ['SRP #20H | LD R0,#1 | CLR 20H | LD T0CON,R0 ;?', undefined],
    ['LD R0,#1 | LD RP0,#0 | LD T0CON,R0 ;?', undefined],
  ])('%s', (body, value) => {
    const { flow, statement } = at(body);
    expect(flow.valueLoaded(statement)).toBe(value);
  });
});

describe('registerReached', () => {
  it.each([
    ['CLR 0EFH ;?', 'P3CON'],
    ['SB1 | CLR 0EFH ;?', 'FMCON'],
    ['CLR FMCON ;?', 'P3CON'],
    ['SRP #0E0H | CLR R1 ;?', 'P1'],
    ['LD FLAGS,20H | CLR FMCON ;?', 'FMCON'],
    ['LD FLAGS,20H | CLR 0EFH ;?', undefined],
    ['CLR 20H ;?', undefined],
    ['FMCON EQU 0ECH | CLR FMCON ;?', undefined],
    ['FMCON EQU 0ECH | CLR SPL ;?', 'SPL'],
  ])('%s', (body, name) => {
    const { flow, statement } = at(body);
    expect(flow.registerReached(statement, 0)?.name).toBe(name);
  });
});

describe('routines', () => {
  it('have a size, a stack depth, calls and vectors', () => {
    const { flow } = at(`VECTOR 0FAH,tick | CALL outer | JR $
      outer: PUSH R0 | CALL inner | POP R0 | JP inner
      inner: PUSH R0 | POP R0 | RET
      tick: CALL again | IRET
      again: JR Z,done | CALL again | done: RET`);
    const nameAt = (address: number) => flow.routines.find(({ entry }) => entry === address)?.symbol?.name;
    expect(
      flow.routines.map((each) => [
        each.symbol?.name,
        each.size,
        each.stackDepth,
        each.calls.map(({ target }) => nameAt(target)),
        each.vectors,
      ]),
    ).toEqual([
      ['reset', 10, 6, ['outer'], []],
      ['outer', 10, 4, ['inner', 'inner'], []],
      ['inner', 5, 1, [], []],
      ['tick', 4, undefined, ['again'], [0xfa]],
      ['again', 6, undefined, ['again'], []],
    ]);
  });
});

describe('deepestStack', () => {
  const TICKING = 'VECTOR 0FAH,tick | LD T0CON,#4 | LD IMR,#1';
  const SUB = 'sub: PUSH R0 | CALL leaf | POP R0 | RET | leaf: RET';
  it.each([
    ['JR $', 0],
    [`CALL sub | JR $ | ${SUB}`, 5],
    [`${TICKING} | EI | CALL sub | JR $ | ${SUB} | tick: PUSH R0 | POP R0 | IRET`, 9],
    [`${TICKING} | CALL sub | EI | JR $ | ${SUB} | tick: IRET`, 5],
    [`LDW IPH,#fast | LD SYM,#3 | CALL sub | JR $ | ${SUB} | a: IRET | fast: CALL leaf | JR a`, 7],
    ['CALL sub | JR $ | sub: PUSH R0 | JP reset', 3],
    ['CLR R2 | LDC R4,#t[RR2] | LDC R5,#t+1[RR2] | CALL @RR4 | JR $ | t: DW leaf,sub | ' + SUB, 5],
    ['JR $ | dead: CALL dead', 0],
    ['CALL sub | JR $ | sub: JR Z,a | CALL sub | a: RET', undefined],
    [`${TICKING} | EI | JR $ | tick: EI | NOP | IRET`, undefined],
    [
      `${TICKING} | VECTOR 0F4H,slow | LD IMR,#3 | EI | JR $ | tick: PUSH R0 | POP R0 | IRET
       slow: PUSH IMR | LD IMR,#1 | EI | NOP | DI | POP IMR | IRET`,
      8,
    ],
    ['a: PUSH R0 | DJNZ R1,a | JR $', undefined],
    ['CALL 7000H | JR $', undefined],
    ['LD SPL,20H | JR $', undefined],
    ['PUSH ;error | JR $', undefined],
  ])('%s', (body, bytes) => expect(deepestStack(at(body).flow)).toBe(bytes));
});

describe('code that runs from RAM', () => {
  const block = (name: string, body: string) => `PHASE 0FE80H | ${name}: ${body} | RET | DEPHASE`;
  it.each([
    [`CALL one | JR $ ;? | ${block('one', 'SB1')}`, 1],
    [`CALL one | CALL two | JR $ ;? | ${block('one', 'SB1')} | ${block('two', 'SB0')}`, undefined],
  ])('%s', (body, bank) => {
    const { flow, statement } = at(body);
    expect(flow.stateAt(statement).bank).toBe(bank);
  });
});

describe('programs that are hard to follow', () => {
  const repeated = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join(' | ');

  it.each(
    Object.entries({
      'a chain of 5,000 calls': `CALL sub0 | JR $ ;? | ${repeated(5000, (n) => `sub${n}: CALL sub${n + 1} | RET`)} | sub5000: SB1 | RET`,
      'calls that double 60 times': `CALL sub0 | JR $ ;? | ${repeated(60, (n) => `sub${n}: CALL sub${n + 1} | CALL sub${n + 1} | RET`)} | sub60: SB1 | RET`,
      '500 branches that each set a pointer': `SB1 | ${repeated(500, (n) => `JR Z,a${n} | SRP${n % 2} #${8 * (n % 23)} | a${n}: NOP`)} | JR $ ;?`,
      '500 routines that jump into one long tail': `${repeated(500, (n) => `CALL sub${n}`)} | JR $ ;? | ${repeated(500, (n) => `sub${n}: JP tail`)} | tail: SB1 | ${repeated(5000, () => 'NOP')} | RET`,
    }),
  )('follows %s', (_, body) => {
    const { flow, statement } = at(body);
    expect(flow.stateAt(statement).bank).toBe(1);
    expect(flow.routines[0].symbol?.name).toBe('reset');
  });

  it('gives up, and claims nothing, where the work would be quadratic', () => {
    const calls = repeated(1500, (n) => `CALL sub${n}`);
    const { flow, statement } = at(
      `${calls} | JR $ | NOP ;? | ${repeated(1500, (n) => `sub${n}: PUSH R0 | JP tail`)} | tail: POP R0 | ${repeated(9000, () => 'NOP')} | RET`,
    );
    expect(flow.stateAt(statement)).toEqual({});
    expect(flow.isReachable(statement)).toBe(true);
  });
});
