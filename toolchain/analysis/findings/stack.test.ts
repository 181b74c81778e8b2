import { describe, expect, it } from 'vitest';
import { check, findingsIn, fixed, started } from '../testing/check';

const calling = (routine: string) => started(`CALL sub | JR $ | sub: ${routine}`);

describe('unbalanced-stack', () => {
  it.each(
    Object.entries({
      'a missing POP': 'PUSH R0 | RET ;!',
      'two missing POPs': 'PUSH R0 | PUSH R1 | RET ;!',
      'a pair that is saved and not restored': 'PUSH R1 | PUSH R0 | INC R0 | RET ;!',
      'two results that are kept across a call':
        'INC R0 | INC R1 | PUSH R0 | PUSH R1 | CALL u | RET ;! | u: RET',
      'IRET in a subroutine': 'IRET ;!',
      'a stray POP': 'POP R0 | RET ;!',
      'an early return': 'PUSH R0 | JR Z,a | POP R0 | RET | a: RET ;!',
      'a branch around the POP': 'PUSH R0 | JR Z,a | POP R0 | a: RET ;!',
      'a branch around the PUSH': 'JR Z,a | PUSH R0 | a: POP R0 | RET ;!',
      'a PUSH in a loop': 'PUSH R0 | DJNZ R1,sub | POP R0 | RET ;!',
      'the callee and not its caller': 'PUSH R1 | CALL inner | POP R1 | RET | inner: PUSH R0 | RET ;!',
      'a tail call with a byte pushed': 'CALL other | PUSH R0 | JP other | other: RET ;!',
    }),
  )('fires for %s', (_, routine) => check('unbalanced-stack', calling(routine)));

  it.each(
    Object.entries({
      'matching pairs': 'PUSH R0 | PUSH R1 | POP R1 | POP R0 | RET',
      'a POP on each path': 'PUSH R0 | JR Z,a | POP R0 | RET | a: POP R0 | RET',
      'a shared epilogue': 'CALL other | PUSH R0 | JR tail | other: PUSH R1 | tail: POP R0 | RET',
      'one condition for both': 'JR C,a | PUSH R0 | a: JR C,b | POP R0 | b: RET',
      'a loop of pushes and a loop of pops': 'PUSH R0 | DJNZ R1,sub | a: POP R0 | DJNZ R2,a | RET',
      'a counted loop of pushes': `LD R1,#6 | a: PUSH R0 | DJNZ R1,a | ${'POP R0 | '.repeat(6)}RET`,
      'a jump by push and RET': 'PUSH R1 | PUSH R0 | RET',
      'a jump to an address from a table': 'LDCI R4,@RR2 | LDC R7,@RR2 | PUSH R7 | PUSH R4 | CLR R0 | RET',
      "a return to the caller's caller": 'POP R0 | POP R0 | RET',
      'an argument that the callee takes':
        'PUSH R5 | CALL take | RET | take: POP R0 | POP R1 | POP R2 | PUSH R1 | PUSH R0 | RET',
      'bytes dropped through SPL': 'PUSH R0 | PUSH R1 | ADD SPL,#2 | RET',
      'a saved SPL': 'LD 20H,SPL | PUSH R0 | LD SPL,20H | RET',
      'IRET after PUSH FLAGS': 'PUSH FLAGS | IRET',
      'a restart': 'PUSH R0 | JP reset',
      recursion: 'PUSH R0 | JR Z,a | CALL sub | a: POP R0 | RET',
      'a half-typed POP': 'PUSH R0 | POP ;error | RET',
    }),
  )('is silent for %s', (_, routine) => check('unbalanced-stack', calling(routine)));

  it.each([
    'VECTOR 0FAH,tick | JR $ | tick: PUSH RP0 | IRET ;!',
    'VECTOR 0FAH,tick | JR $ | tick: PUSH R0 | PUSH R1 | POP R1 | POP R0 | POP R0 | IRET ;!',
    'VECTOR 0FAH,tick | JR $ | tick: PUSH RP0 | POP RP0 | IRET',
    'VECTOR 0FAH,tick | JR $ | tick: PUSH R0 | RET ;!',
    'VECTOR 0FAH,tick | JR $ | tick: POP FLAGS | RET',
    'main: PUSH R0 ;! | JR main',
    'main: PUSH R0 ;! | JR Z,main | POP R0 | JR main',
    'main: POP R0 ;! | JR main',
    'main: PUSH R0 | DJNZ R1,main | a: POP R0 | DJNZ R2,a | JR main',
    'main: CLR SPL | PUSH R0 | JR main',
    'LD R1,#8 | a: PUSH R0 | DJNZ R1,a | JR $',
  ])('%s', (body) => check('unbalanced-stack', started(body)));

  it('says when only some paths are wrong', () => {
    expect(findingsIn(calling('PUSH R0 | JR Z,a | POP R0 | a: RET'), 'unbalanced-stack')[0].message).toBe(
      'on one way here, 1 byte is pushed and not popped, so RET returns to the wrong address',
    );
  });

  it('is fixed with the POPs, where it is plain which are missing', () => {
    const fix = (routine: string) => fixed('unbalanced-stack', calling(routine));
    expect(fix('PUSH R0 | PUSH 20H | INC R0 | done: RET')).toContain('done: POP 20H | POP R0 | RET');
    expect(fix('PUSH R0 | PUSH R1 | POP R0 | RET')).toBeUndefined();
    expect(fix('PUSH R0 | JR Z,a | POP R0 | a: RET')).toBeUndefined();
  });
});

describe('stack-not-set', () => {
  it.each([
    'CALL sub ;! | CALL sub | JR $ | sub: PUSH R0 | POP R0 | RET',
    'JR main | sub: PUSH R0 | POP R0 | RET | main: CALL sub ;! | JR $',
    'VECTOR 0FAH,tick | EI ;! | JR $ | tick: IRET',
    'EI | JR $',
    'JR $ | unused: PUSH R0 | POP R0 | RET',
    'CLR SPL | PUSH R0 | JR $',
    'SRP #0D0H | LD R9,#0 | PUSH R0 | JR $',
    'PUSH R0 | JP 7000H',
    'LD SPL, ;error | PUSH R0 | JR $',
  ])('%s', (body) => check('stack-not-set', `ORG 100H | ${body}`));

  it('is silent in a fragment', () => check('stack-not-set', 'ORG 4000H | PUSH R0 | POP R0 | RET'));

  it('is fixed at the reset address', () => {
    expect(fixed('stack-not-set', 'ORG 100H | DI | PUSH R0 | JR $')).toContain('LD SPL,#00H | DI');
  });
});
