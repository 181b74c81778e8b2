import { expect, test } from 'vitest';
import { firmware } from '../testing';

test.each([
  ['03H', 1_048_576],
  ['07H', 262_144],
  ['0BH', 32_768],
  ['0FH', 1_048_576],
])('with BTCON = %s the watchdog bites after %i periods, in IDLE too', (control, periods) => {
  const rig = firmware(`LD BTCON,#${control} | sleep: IDLE`).to('sleep');
  expect(rig.statusOf('Basic timer').watchdogSecondsLeft).toBe(periods / 8e6);
  expect(rig.wait(periods - 1).resets).toBe(0);
  expect(rig.wait(1).resets).toBe(1);
  expect(rig.faults.at(-1)).toMatchObject({ code: 'watchdog-reset', address: rig.label('sleep') });
});

test('serving the watchdog keeps it quiet', () => {
  expect(firmware('again: LD BTCON,#0AH | JR again').wait(2e5).resets).toBe(0);
});

test('clearing the counter alone leaves the divider where it was', () => {
  const rig = firmware('LD BTCON,#0A1H | LD BTCON,#02H').to();
  expect(rig.statusOf('Basic timer').watchdogSecondsLeft).toBe((1_048_576 - 6) / 8e6);
});

test('with the watchdog off, BTCNT wraps', () => {
  const rig = firmware('LD BTCON,#0ABH | sleep: IDLE')
    .to('sleep')
    .wait(128 * 259);
  expect([rig.get('BTCNT'), rig.resets, rig.statusOf('Basic timer').watchdogSecondsLeft]).toEqual([
    3,
    0,
    undefined,
  ]);
});
