import { describe, expect, test } from 'vitest';
import { firmware, gaps } from '../testing';

/** Runs `body` from a moment when both timers' dividers have just ticked, and stops as the chip goes idle. */
function idleAfter(body) {
  const rig = firmware('IDLE').wait(1 << 17);
  for (const [name, value] of Object.entries(body)) rig.set(name, value as number);
  return rig;
}
const count1 = (rig) => rig.get('T1CNTH') * 256 + rig.get('T1CNTL');

test.each([
  [0x08, 4096],
  [0x48, 256],
  [0x88, 8],
])('Timer 0 with T0CON = %i ticks every %i periods', (control, divider) => {
  const rig = idleAfter({ T0CON: control });
  expect([rig.wait(10 * divider - 1).get('T0CNT'), rig.wait(1).get('T0CNT')]).toEqual([9, 10]);
});

test.each([
  [0x08, 4],
  [0x48, 8],
  [0x88, 16],
])('Timer 1 with T1CON = %i ticks every %i periods', (control, divider) => {
  const rig = idleAfter({ T1CON: control });
  expect([count1(rig.wait(300 * divider - 1)), count1(rig.wait(1))]).toEqual([299, 300]);
});

describe('interval mode', () => {
  test('sets the flag after DATA + 1 ticks, even with the interrupt disabled', () => {
    const rig = idleAfter({ T0DATA: 9, T0CON: 0x88 });
    expect([rig.wait(79).get('T0CON'), rig.get('T0CNT')]).toEqual([0x80, 9]);
    expect([rig.wait(1).get('T0CON'), rig.get('T0CNT'), rig.get('IRQ')]).toEqual([0x81, 0, 0]);
    expect(rig.statusOf('Timer 0')).toMatchObject({
      mode: 'interval',
      periodSeconds: 10e-6,
      tickSeconds: 1e-6,
    });
  });

  test('takes a new value from the next period, and inverts P3.0 at each match', () => {
    const rig = idleAfter({ T0DATA: 9, T0CON: 0x88, P3CON: 0x06 });
    rig.set('T0DATA', 4);
    expect(rig.wait(79).level('P3.0')).toBe(0);
    expect(rig.pulses('P3.0', 81)).toEqual([
      [1, 40],
      [0, 40],
    ]);
  });

  test('BTCON.0 restarts the divider of Timer 0', () => {
    const rig = idleAfter({ T0CON: 0x48 }).wait(200);
    rig.set('BTCON', 0xa1);
    expect([rig.wait(255).get('T0CNT'), rig.wait(1).get('T0CNT')]).toEqual([0, 1]);
  });
});

test.each([
  ['LD T0CON,#8CH', '0FAH', 2048],
  ['LD T0DATA,#9 | LD T0CON,#0BCH', '0FAH', 2048],
  ['LD T0DATA,#9 | LD T0CON,#9CH', '0FAH', 2048],
  ['LD T1CON,#0CH', '0F4H', 262_144],
  ['LDW T1DATAH,#9 | LD T1CON,#3CH', '0F4H', 262_144],
])('after "%s" the overflow at %s comes every %i periods', (setUp, vector, periods) => {
  const rig = firmware(
    `${setUp} | LD IMR,#3 | EI | sleep: IDLE | JR sleep`,
    `handler: IRET | VECTOR ${vector},handler`,
  );
  expect(gaps(rig.arrivals('handler', 3))).toEqual([periods, periods]);
});

test('an interval below all ones never overflows', () => {
  expect(idleAfter({ T0DATA: 0xfe, T0CON: 0x8c }).wait(1e6).get('IRQ')).toBe(0);
});

test.each([
  [0x00, []],
  [
    0x01,
    [
      [0, 2040],
      [1, 8],
    ],
  ],
  [
    0xff,
    [
      [0, 8],
      [1, 2040],
    ],
  ],
])('PWM with T0DATA = %i', (data, pulses) => {
  const rig = idleAfter({ T0DATA: data, T0CON: 0xb8, P3CON: 0x06 });
  expect(rig.pulses('P3.0', 4090)).toEqual(pulses);
  expect([rig.get('T0CON') & 1, rig.statusOf('Timer 0').duty]).toEqual([1, data / 256]);
});

describe('capture', () => {
  test.each([
    ['T0CON', 0x98, 'T0DATA', [10, 10]],
    ['T0CON', 0xa8, 'T0DATA', [0xff, 30]],
    ['T1CON', 0x58, 'T1DATAL', [10, 10]],
    ['T1CON', 0x68, 'T1DATAL', [0xff, 30]],
    ['T1CON', 0x78, 'T1DATAL', [10, 30]],
  ])('%s = %i leaves %s at %j after a rise and a fall', (control, value, data, captured) => {
    const rig = idleAfter({ P3CON: 0x04, [control]: value }).drive('P3.0', 0);
    expect([rig.wait(80).drive('P3.0', 1).get(data), rig.wait(160).drive('P3.0', 0).get(data)]).toEqual(
      captured,
    );
    expect(rig.get(control) & 1).toBe(1);
  });

  test('needs P3CON.2', () => {
    const rig = idleAfter({ T0CON: 0x98 }).wait(80).drive('P3.0', 0, 1);
    expect([rig.get('T0DATA'), rig.get('T0CON')]).toEqual([0xff, 0x90]);
  });
});

test('Timer 0 counts the rising edges of T0CK, once P3CON selects it', () => {
  const rig = idleAfter({ T0DATA: 2, T0CON: 0xc8 }).drive('P3.1', 0, 1, 0);
  rig.set('P3CON', 0x20);
  expect([rig.drive('P3.1', 1, 0, 1, 0).wait(1e4).get('T0CNT'), rig.get('T0CON')]).toEqual([2, 0xc0]);
  expect([rig.drive('P3.1', 1).get('T0CNT'), rig.get('T0CON')]).toEqual([0, 0xc1]);
});

test('Timer 1 counts carrier pulses, whatever the gate does', () => {
  const rig = firmware(
    'LDW CADATAH,#448BH | LD CACON,#06H | LDW T1DATAH,#20 | LD T1CON,#0CAH | LD IMR,#2 | EI | sleep: IDLE | JR sleep',
    'match: AND T1CON,#0FEH | IRET | VECTOR 0F6H,match',
  );
  expect(gaps(rig.arrivals('match', 3))).toEqual([21 * 211, 21 * 211]);
  expect(rig.statusOf('Timer 1').periodSeconds).toBe((21 * 211) / 8e6);
});

test('a carrier and a PWM that nobody observes plan no event', () => {
  const rig = idleAfter({ T0CON: 0xb8, P3CON: 0x36, P3: 0x80, CACON: 0x06 });
  expect(rig.nextEventTime).toBe(Infinity);
  rig.onPinChange = () => {};
  expect(rig.nextEventTime).toBe(rig.time + 257);
});
