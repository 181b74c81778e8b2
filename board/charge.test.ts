import { expect, test } from 'vitest';
import { chargeUsed } from '.';
import { S3F8S28 } from '../chip';
import { Machine } from '../emulator';
import { assembleText } from '../toolchain/assembler/testing';

function chargeOf(option: string, body: string) {
  const { device, image } = assembleText(` ORG 3FH\n DB ${option}\n ORG 100H\n LD BTCON,#0A0H\n${body}`);
  const machine = new Machine({ device, image, package: 32, clockHz: 8e6 });
  machine.run({ time: 1000 * 8e6 });
  return chargeUsed(machine);
}

const stop = ' LD STOPCON,#0A5H\n STOP';

test.each([
  ['running', '0FFH', ' WFI', 5e-3],
  ['idle', '0FFH', ' IDLE', 1e-3],
  ['stop', '0FFH', stop, 10e-6],
  ['stop', '7FH', stop, 1e-6],
])('%s with the option byte %s', (mode, option, body, amperes) => {
  const { modes, averageAmperes } = chargeOf(option, body);
  expect(modes[mode].seconds).toBeCloseTo(1000, 1);
  expect(modes[mode].coulombs / amperes).toBeCloseTo(1000, 1);
  expect(averageAmperes / amperes).toBeCloseTo(1, 1);
});

test('the wait after reset is not IDLE', () => {
  const { modes } = chargeOf('0FFH', ' WFI');
  expect([modes.starting.seconds, modes.idle.seconds]).toEqual([65_536 / 8e6, 0]);
});

test('a device whose currents are not known has times, and no charge', () => {
  const { image } = assembleText(' ORG 100H\n LD BTCON,#0A0H\n IDLE');
  const machine = new Machine({ device: S3F8S28, image, clockHz: 8e6 });
  machine.run({ time: 80e6 });
  expect(chargeUsed(machine)).toMatchObject({
    modes: { idle: { seconds: expect.closeTo(10, 1), coulombs: null } },
    coulombs: null,
    averageAmperes: null,
  });
});
