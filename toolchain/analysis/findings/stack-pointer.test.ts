import { describe, expect, it } from 'vitest';
import { check, fixed } from './testing/check';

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
