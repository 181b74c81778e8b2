import { describe, expect, test } from 'vitest';
import { firmware, START } from './testing';

const handlers =
  'handler: INC R0 | CLR P0PND | CLR P2PND | CLR T0CON | IRET | VECTOR 0E0H,handler | VECTOR 0D0H,handler | VECTOR 0FCH,handler';
const wakeByReset = 'ORG 3FH | DB 7FH';

function asleep(setUp, instruction = 'STOP', rest = '') {
  const body = `CLR R0 | LD P0PUR,#0FFH | LD P2PUR,#0FFH | LD IMR,#0FFH | ${setUp} | LD STOPCON,#0A5H | sleep: ${instruction}`;
  return firmware(body, `${handlers} | ${rest}`).to('sleep').wait(100);
}

describe('IDLE', () => {
  test('keeps the timers running and the CPU still, and ends without a wait', () => {
    const rig = asleep('LD BTCON,#0A1H | LD T0CON,#4AH | EI', 'IDLE');
    const { cycles } = rig;
    expect([rig.mode, rig.wait(2560).get('T0CNT'), rig.cycles]).toEqual(['idle', 10, cycles]);
    expect(rig.nextEventTime + 16).toBe(rig.to('handler').time);
    expect([rig.to().get('R0'), rig.get('CLKCON')]).toEqual([1, 0x18]);
  });

  test('ends without the handler while interrupts are disabled', () => {
    expect(asleep('LD T0CON,#8AH', 'IDLE').to().get('R0')).toBe(0);
  });

  test('is not ended by a masked level', () => {
    expect(asleep('LD T0CON,#8AH | CLR IMR | EI', 'IDLE').wait(1e6).mode).toBe('idle');
  });
});

describe('STOP', () => {
  test('freezes the timers and the watchdog, and holds the pins', () => {
    const rig = asleep('LD BTCON,#0AH | LD T0CON,#8AH | LD P1CONL,#2 | LD P1,#1 | EI');
    const count = rig.get('T0CNT');
    rig.wait(3600 * 8e6);
    expect([rig.mode, rig.get('T0CNT'), rig.get('BTCNT'), rig.level('P1.0'), rig.resets]).toEqual([
      'stop',
      count,
      0,
      1,
      0,
    ]);
  });

  test.each([
    ['0A0H', 65_536],
    ['0A4H', 16_384],
    ['0A8H', 2048],
  ])('with BTCON = %s a pin interrupt runs its handler after %i periods', (control, periods) => {
    const rig = asleep(`LD BTCON,#${control} | LD P2INT,#1 | EI`);
    const { time } = rig.drive('P2.0', 0);
    expect([rig.mode, rig.to('handler').time - time]).toEqual(['starting', periods + 16]);
    expect([rig.get('BTCNT'), rig.to().get('R0'), rig.get('STOPCON'), rig.resets]).toEqual([0x10, 1, 0, 0]);
  });

  test.each([
    ['P0.0', 'EI', 'starting', 0],
    ['P2.4', 'EI', 'starting', 0],
    ['P2.0', 'EI', 'stop', 0],
    ['P1.7', 'EI', 'stop', 0],
    ['P2.0', 'LD P2INT,#1', 'starting', 0],
    ['P2.0', 'LD P2INT,#1 | CLR IMR | EI', 'stop', 0],
    ['P0.0', 'LD P0INT,#1 | EI', 'starting', 1],
  ])('a fall of %s after "%s" leaves the chip %s, with %i handler runs', (pin, setUp, mode, runs) => {
    const rig = asleep(setUp).drive(pin, 0);
    expect([rig.mode, rig.wait(1e5).get('R0'), rig.resets]).toEqual([mode, runs, 0]);
    expect(asleep(setUp, 'STOP', wakeByReset).drive(pin, 0).resets).toBe(mode === 'stop' ? 0 : 1);
  });

  test('a key wakes it through a row that is held low', () => {
    expect(asleep('LD P1CONL,#1 | LD P0INT,#1 | EI').connect('P1.0', 'P0.0').to().get('R0')).toBe(1);
  });

  test('a pin that waits for a rising edge is woken by one, and by a fall too if it is watched', () => {
    const rig = asleep('LD P2CONL,#3 | LD P2INT,#1 | EI');
    expect([rig.drive('P2.0', 0).mode, rig.drive('P2.0', 1).to().get('R0')]).toEqual(['stop', 1]);
    expect(asleep('LD P0CONL,#3 | LD P0INT,#1 | EI').drive('P0.0', 0).to().get('R0')).toBe(0);
  });

  test('does not start while a watched input is low, but does while it floats', () => {
    const modeAfterStop = (level) =>
      firmware('LD STOPCON,#0A5H | sleep: STOP').drive('P2.7', level).to('sleep').wait(100).mode;
    expect([modeAfterStop(0), modeAfterStop('z')]).toEqual(['running', 'stop']);
  });

  test('a key that is already held resets nothing, since a reset needs a falling edge', () => {
    const loop = 'LD P0PUR,#0FFH | sleep: LD STOPCON,#0A5H | STOP | JR sleep';
    const rig = firmware(loop, wakeByReset).drive('P0.0', 0).wait(8e5);
    expect([rig.mode, rig.resets, rig.faultCodes]).toEqual(['running', 0, []]);
    expect(rig.drive('P0.0', 'z').wait(100).mode).toBe('stop');
    expect(rig.drive('P0.0', 0).resets).toBe(1);
  });

  test('needs STOPCON anew each time', () => {
    const rig = asleep('NOP', 'STOP | STOP').drive('P0.0', 0, 1).to();
    expect(rig.faultCodes).toEqual(['stop-refused']);
  });

  test('a dip of the supply resets the chip, but with the detector off only a deep one', () => {
    const afterDip = (volts, rest) => asleep('NOP', 'STOP', rest).supply(volts).wait(10).supply(3).resets;
    expect([afterDip(2, ''), afterDip(2, wakeByReset), afterDip(1.1, wakeByReset)]).toEqual([1, 0, 1]);
  });

  test('nRESET ends it', () => {
    expect(asleep('NOP').pulseReset()).toMatchObject({ mode: 'starting', resets: 1, pc: 0x100 });
  });
});

describe('back-up mode', () => {
  test('floats the pins, ignores interrupts, and lasts until both nRESET and the supply are good', () => {
    const rig = firmware(
      'start: LD 40H,#7 | LD P1CONL,#2 | LD P0PUR,#1 | LD P0INT,#1 | LD IMR,#0FFH | EI',
    ).to();
    rig.apply({ kind: 'reset-pin', level: 0 });
    expect([rig.mode, ...['P0.0', 'P1.0', 'P1.7'].map((pin) => rig.level(pin))]).toEqual([
      'backup',
      'z',
      'z',
      'z',
    ]);
    rig.drive('P0.0', 1, 0).supply(2).wait(1e6).apply({ kind: 'reset-pin', level: 1 });
    expect(rig.wait(1e6)).toMatchObject({ mode: 'backup', resets: 0 });
    const { time } = rig.supply(2.15);
    rig.run({ step: true });
    expect([rig.time - time, rig.resets, rig.get(0x40), rig.get('P0PND')]).toEqual([START, 1, 7, 0]);
  });

  test('the 4 MHz grade has lower levels', () => {
    const rig = firmware('NOP', 'ORG 3FH | DB 0FBH').to();
    expect([2.2, 2.1, 1.9].map((volts) => [rig.supply(volts).get('LVDCON'), rig.mode])).toEqual([
      [0, 'running'],
      [1, 'running'],
      [1, 'running'],
    ]);
    expect(rig.supply(1.89).mode).toBe('backup');
  });

  test('a reset pulse within one instruction counts from its end', () => {
    const rig = firmware('NOP').to();
    const { time } = rig;
    rig.schedule(time + 1, { kind: 'reset-pin', level: 0 });
    rig.schedule(time + 2, { kind: 'reset-pin', level: 'z' });
    expect([rig.wait(10).nextEventTime, rig.resets]).toEqual([time + 2 + START, 1]);
  });
});

test.each([
  ['1FH', 0x200],
  ['3FH', 0x300],
  ['5FH', 0x500],
  ['7FH', 0x900],
  ['9FH', 0x100],
])('option byte %s starts at %i', (option, address) => {
  expect(firmware('NOP', `ORG 3EH | DB ${option}`).pc).toBe(address);
});

test('time is put down to the mode that it passed in', () => {
  const rig = firmware('LD STOPCON,#0A5H | STOP').wait(1e6).supply(1).wait(500);
  const running = 16 * 12 + 4 + 6 + 4;
  expect(rig.timeIn).toEqual({ starting: START, running, idle: 0, stop: 1e6 - START - running, backup: 500 });
});
