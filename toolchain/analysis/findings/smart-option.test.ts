import { describe, expect, it } from 'vitest';
import { check, findingsIn } from '../testing/check';

describe('code-over-smart-option', () => {
  it.each([
    'ORG 3AH | NOP | LD 20H,#0 ;! | NOP | NOP',
    'ORG 3FH | RET ;!',
    'ORG 3BH | RET | ORG 40H | RET',
    'ORG 3CH | DB 0FFH,0FFH,0FFH,7FH',
  ])('%s', (text) => check('code-over-smart-option', text));

  it('says what the chip makes of the code', () => {
    expect(findingsIn('ORG 3FH | STOP', 'code-over-smart-option')[0].message).toBe(
      'code lies on the smart option byte 003FH, which the chip reads as: LVD off in STOP, waking resets the chip, 1-8 MHz grade',
    );
  });
});
