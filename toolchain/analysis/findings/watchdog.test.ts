import { describe, expect, it } from 'vitest';
import { check, fixed } from '../testing/check';

describe('watchdog-not-cleared', () => {
  it.each([
    'DI ;! | JR $',
    'DI | LD BTCON,#50H ;! | JR $',
    'LD BTCON,#3 ;! | JR $',
    'DI ;! | JR $ | unused: LD BTCON,#0A0H | RET',
    'LD BTCON,#0A0H | JR $',
    'CALL init | JR $ | init: LD BTCON,#3 ;! | RET',
    'main: CALL feed | JP 100H | feed: LD BTCON,#2 | RET',
    'OR BTCON,#0A0H | JR $',
    'LD 0D3H,20H | JR $',
    'main: OR BTCON,#2 | JR main',
    'main: CALL feed | JR main | feed: LD BTCON,#2 | RET',
    'VECTOR 0FAH,tick | EI | JR $ | tick: LD BTCON,#2 | IRET',
    'main: LD STOPCON,#0A5H | STOP | JR main',
    'LD STOPCON,#0A5H | STOP | JR $',
    'DI ;! | STOP | JR $',
    'main: STOP | JR main',
    'CALL 7000H | JR $',
    'LD BTCON, ;error | JR $',
    'FMCON EQU 0ECH | JR $',
  ])('%s', (body) => check('watchdog-not-cleared', `ORG 100H | ${body}`));

  it('is silent in a fragment', () => check('watchdog-not-cleared', 'ORG 4000H | JR $'));

  it('is fixed by switching the watchdog off', () => {
    expect(fixed('watchdog-not-cleared', 'ORG 100H | DI | JR $')).toContain('LD BTCON,#0A0H | DI');
    expect(fixed('watchdog-not-cleared', 'ORG 100H | LD BTCON,#3 | JR $')).toContain('LD BTCON,#0A3H');
  });
});
