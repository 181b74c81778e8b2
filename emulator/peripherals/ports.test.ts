import { describe, expect, test } from 'vitest';
import { pinAt } from '../../chip';
import { firmware } from '../testing';

test.each([
  ['P0.0', 'P0CONL', [0, 1, 2, 3], ['zz', 'zz', '01', 'zz']],
  ['P0.7', 'P0CONH', [0, 0x40, 0x80, 0xc0], ['zz', 'zz', '01', 'zz']],
  ['P1.1', 'P1CONL', [0, 4, 8, 12], ['zz', '0z', '01', '11']],
  ['P1.4', 'P1CONH', [0, 1, 2, 3], ['zz', '0z', '01', '11']],
  ['P2.3', 'P2CONL', [0, 0x40, 0x80, 0xc0], ['zz', 'zz', '01', 'zz']],
  ['P2.5', 'P2CONH', [0, 4, 8, 12], ['zz', 'zz', '01', 'zz']],
  ['P3.0', 'P3CON', [0, 1, 2, 3], ['zz', '0z', '01', '11']],
  ['P3.1', 'P3CON', [0, 8, 16, 24], ['zz', '0z', '01', '11']],
])('the levels of %s in each mode of %s, with the latch at 0 and 1', (pin, control, modes, levels) => {
  const levelWith = (mode, latch) =>
    firmware(`LD ${pin.slice(0, 2)},#${latch} | LD ${control},#${mode}`)
      .to()
      .level(pin);
  expect(modes.map((mode) => `${levelWith(mode, 0)}${levelWith(mode, 0xff)}`)).toEqual(levels);
});

test('a read gives the level of an input and the latch of an output', () => {
  const rig = firmware('LD P1CONL,#00000110B | LD P1,#0FH | read: LD R0,P1').to('read');
  rig.drive('P1.0', 0).drive('P1.1', 0).drive('P1.2', 0).drive('P1.3', 1).drive('P1.7', 0);
  expect(rig.to().get('R0')).toBe(0b0111_1011);
});

test('a pull-up gives way to a driver, and is off for an output', () => {
  const rig = firmware('LD P2PUR,#3 | LD P2CONL,#08H').to();
  expect([
    rig.level('P2.0'),
    rig.drive('P2.0', 0).level('P2.0'),
    rig.drive('P2.0', 'z').level('P2.0'),
  ]).toEqual([1, 0, 1]);
  expect(rig.pin(pinAt(2, 1))).toEqual({
    level: 0,
    direction: 'output',
    openDrain: false,
    pullUp: false,
    drive: 'z',
  });
});

test('where drivers contend, low wins', () => {
  const rig = firmware('LD P1CONL,#0AH | LD P1,#1').to().drive('P1.0', 0).drive('P1.1', 1);
  expect([rig.level('P1.0'), rig.level('P1.1')]).toEqual([0, 0]);
});

describe.each(['P0', 'P2'])('%s', (port) => {
  test.each([
    [0, [1, 0]],
    [1, [1, 1]],
    [2, [0, 0]],
    [3, [0, 1]],
  ])('in mode %i flags a fall and a rise as %j, with the interrupt disabled', (mode, flags) => {
    const rig = firmware(`LD ${port},#1 | LD ${port}CONL,#${mode}`).drive(`${port}.0`, 1).to();
    const flagAfter = (level) => {
      rig.set(`${port}PND`, 0);
      return rig.drive(`${port}.0`, level).get(`${port}PND`);
    };
    expect([flagAfter(0), flagAfter(1)]).toEqual(flags);
  });
});

test('a pulse shorter than an instruction is caught', () => {
  const rig = firmware('LD P0PUR,#1').to();
  rig.schedule(rig.time + 1, { kind: 'pin', pin: 0, level: 0 });
  rig.schedule(rig.time + 2, { kind: 'pin', pin: 0, level: 'z' });
  expect(rig.wait(6).get('P0PND')).toBe(1);
});

test('the 28-pin package has no P1.4-P1.7 to drive', () => {
  const read = (size) =>
    firmware('NOP', '', { package: size }).drive('P1.4', 0).connect('P1.5', 'VSS').get('P1');
  expect([read(28), read(32)]).toEqual([0xf0, 0xc0]);
});

describe('a key matrix', () => {
  const matrix = () => firmware('LD P0PUR,#0FFH | LD P1,#0FEH | LD P1CONL,#55H').to();

  test('pulls a column low only while its row is low, with an edge', () => {
    const rig = matrix().connect('P1.1', 'P0.2');
    expect([rig.get('P0'), rig.level('P1.1')]).toEqual([0xff, 1]);
    rig.set('P1', 0xfd);
    expect([rig.get('P0'), rig.get('P0PND'), rig.isClosed(2, 9)]).toEqual([0xfb, 0x04, true]);
    expect(rig.connect('P0.2', 'P1.1', false).get('P0')).toBe(0xff);
  });

  test('shows a ghost key when three corners are pressed', () => {
    expect(matrix().connect('P1.1', 'P0.1').connect('P1.1', 'P0.0').connect('P1.0', 'P0.0').get('P0')).toBe(
      0xfc,
    );
  });

  test('takes a key to ground', () => {
    expect(matrix().connect('P0.7', 'VSS').get('P0')).toBe(0x7f);
  });
});

test('a switch carries the carrier to another pin', () => {
  const rig = firmware('LD P3CON,#34H | LD P3,#80H | LD T0CON,#98H | LD CACON,#06H')
    .connect('P3.0', 'P3.1')
    .to();
  expect(rig.wait(300).get('T0DATA')).toBe(33);
});

test('the listener hears each change, with its time and instruction', () => {
  const rig = firmware('setUp: LD P1CONL,#02H | raise: OR P1,#1').to('setUp');
  const { time } = rig;
  const changes = [];
  rig.onPinChange = (...change) => changes.push(change);
  rig.to().drive('P0.1', 1).set('P1', 0);
  expect(changes).toEqual([
    [8, 0, time + 6, rig.label('setUp')],
    [8, 1, time + 12, rig.label('raise')],
    [1, 1, time + 12, -1],
    [8, 0, time + 12, -1],
  ]);
});
