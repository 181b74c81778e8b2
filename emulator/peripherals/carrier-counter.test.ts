import { expect, test } from 'vitest';
import { firmware, gaps } from '../testing';

const setUp = (low, high) => `LD P3CON,#30H | LD P3,#80H | LD CADATAL,#${low} | LD CADATAH,#${high}`;
const carrier = (low, high, control) =>
  firmware(`${setUp(low, high)} | LD CACON,#${control} | sleep: IDLE`).to('sleep');

test.each([
  ['06H', 1],
  ['46H', 2],
  ['86H', 4],
  ['0C6H', 8],
])('CACON = %s divides by %i', (control, divider) => {
  expect(carrier(18, 8, control).pulses('P3.1', 50 * divider)).toEqual([
    [1, 10 * divider],
    [0, 20 * divider],
  ]);
});

test.each([
  [0, 5, 0, 1],
  [0, 0, 5, 0],
  [0, 0, 0, 0],
  [1, 0, 0, 1],
  [1, 0, 5, 1],
  [1, 5, 0, 0],
])('CAOF = %i with the data %i and %i settles at %i', (caof, low, high, level) => {
  const rig = carrier(low, high, 6 + caof).wait(10);
  expect([rig.level('P3.1'), rig.pulses('P3.1', 1e4), rig.statusOf('Counter A').hz]).toEqual([
    level,
    [],
    undefined,
  ]);
});

test.each([
  ['0EH', [200, 500, 800]],
  ['1EH', [300, 600, 900]],
  ['2EH', [200, 300, 500]],
])('CACON = %s interrupts at %j', (control, times) => {
  const rig = firmware(
    `${setUp(198, 98)} | LD IMR,#4 | EI | LD CACON,#${control} | sleep: IDLE | JR sleep`,
    'handler: IRET | VECTOR 0ECH,handler',
  );
  const entry = 16;
  expect(gaps([rig.to('sleep').time + entry, ...rig.arrivals('handler', 3)])).toEqual(gaps([0, ...times]));
});

test('the invalid interrupt time never interrupts', () => {
  expect(carrier(5, 5, '3EH').wait(1000).get('IRQ')).toBe(0);
});

test('a one-shot clears its run bit', () => {
  const rig = carrier(18, 8, '04H');
  expect([rig.wait(29).get('CACON'), rig.wait(1).get('CACON')]).toEqual([0x04, 0x00]);
});

test('new data apply when their phase is next loaded, and rewriting CACON does not restart', () => {
  const rig = carrier(18, 8, '06H').wait(10);
  rig.set('CADATAL', 28);
  rig.set('CACON', 0x06);
  expect(rig.wait(9).level('P3.1')).toBe(0);
  expect(rig.pulses('P3.1', 41)).toEqual([
    [1, 10],
    [0, 30],
  ]);
});

test('P3.7 gates the output at once, while the counter goes on', () => {
  const rig = carrier(18, 8, '06H').wait(22);
  rig.set('P3', 0);
  expect([rig.level('P3.1'), rig.pulses('P3.1', 30), rig.statusOf('Counter A').onPin]).toEqual([
    0,
    [],
    false,
  ]);
  rig.set('P3', 0x80);
  expect([rig.level('P3.1'), rig.wait(8).level('P3.1')]).toEqual([1, 0]);
});

test('stopping returns the output to CAOF', () => {
  const rig = carrier(18, 8, '06H').wait(22);
  rig.set('CACON', 0x02);
  expect([rig.level('P3.1'), rig.pulses('P3.1', 100)]).toEqual([0, []]);
});

test('an open-drain REM floats in place of high', () => {
  const rig = carrier(18, 8, '06H');
  rig.set('P3CON', 0x28);
  expect(rig.pulses('P3.1', 50)).toEqual([
    ['z', 10],
    [0, 20],
  ]);
});

test('a carrier edge is put down to the instruction that switched it on', () => {
  const rig = firmware('LD P3CON,#30H | LD CACON,#06H | gate: LD P3,#80H').to();
  const addresses = new Set();
  rig.onPinChange = (_pin, _level, _time, address) => addresses.add(address);
  rig.wait(2000);
  expect([...addresses]).toEqual([rig.label('gate')]);
});
