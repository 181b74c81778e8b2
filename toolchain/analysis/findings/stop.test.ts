import { describe, expect, it } from 'vitest';
import { check, fixed, started } from '../testing/check';

describe('stop-without-stopcon', () => {
  it.each([
    'STOP ;!',
    'LD STOPCON,#5AH | STOP ;!',
    'LD STOPCON,#0A5H | CLR STOPCON | STOP ;!',
    'LD STOPCON,#0A5H | STOP | STOP ;!',
    'main: STOP ;! | JR main',
    'CALL sleep | JR $ | sleep: STOP ;! | RET',
    'SB1 | LD 0FBH,#0A5H | STOP ;!',
    'LD STOPCON,#0A5H | STOP',
    'LD R0,#0A5H | LD 0FBH,R0 | STOP',
    'LD STOPCON,20H | STOP',
    'LD STOPCON,#0A5H | CALL sleep | JR $ | sleep: STOP | RET',
    'CALL unlock | STOP | JR $ | unlock: LD STOPCON,#0A5H | RET',
    'JR Z,a | LD STOPCON,#0A5H | a: JR Z,$ | STOP',
    'VECTOR 0FAH,tick | EI | IDLE | STOP | JR $ | tick: LD STOPCON,#0A5H | IRET',
    'CALL 7000H | STOP',
    'STOPCON EQU 0F4H | LD STOPCON,#0A5H | STOP',
  ])('%s', (body) => check('stop-without-stopcon', started(`${body} | JR $`)));

  it('assumes nothing of the callers of a fragment', () => {
    check('stop-without-stopcon', 'ORG 4000H | sleep: STOP | RET');
  });

  it('is fixed by the write, in bank 0', () => {
    const fix = (body: string) => fixed('stop-without-stopcon', started(`${body} | JR $`));
    expect(fix('a: STOP')).toContain('a: LD STOPCON,#0A5H | STOP');
    expect(fix('SB1 | STOP')).toContain('SB0 | LD STOPCON,#0A5H | SB1 | STOP');
  });
});
