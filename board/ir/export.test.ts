import { expect, test } from 'vitest';
import { toFlipper, toPronto } from '..';
import { framesOf, nec, necRepeat, rc5, rc6, samsung, sirc } from '../testing/signals';

test('Pronto counts carrier periods, and fills the frame period with the last space', () => {
  // At 40 kHz the frequency word is 0068, and 600 µs are 18H periods.
  const [frame] = framesOf(sirc(1, 21, 12), { carrier: { high: 67, low: 133 } });
  const [one, zero] = ['0030 0018', '0018 0018'];
  const bits = [one, zero, one, zero, one, zero, zero, one, zero, zero, zero].join(' ');
  expect(toPronto(frame)).toBe(`0000 0068 000D 0000 0060 0018 ${bits} 0018 0404`);
});

test('Pronto marks a signal without a carrier', () => {
  expect(toPronto(framesOf([526, 1052, 526], { carrier: null })[0])).toBe(
    '0100 006D 0002 0000 0014 0028 0014 05F1',
  );
});

test.each([
  [nec(0x04, 0xfb, 0x08, 0xf7), 'NEC', '04 00', '08 00'],
  [nec(0xee, 0x87, 0x5d, 0xa2), 'NECext', 'EE 87', '5D A2'],
  [samsung(7, 7, 2, 0xfd), 'Samsung32', '07 00', '02 00'],
  [sirc(1, 21, 12), 'SIRC', '01 00', '15 00'],
  [sirc(0x14fa, 0x1d, 20), 'SIRC20', 'FA 14', '1D 00'],
  [rc5(5, 0x35, 0), 'RC5', '05 00', '35 00'],
  [rc5(5, 0x50, 0), 'RC5X', '05 00', '10 00'],
  [rc6(0, 0, 4, 12), 'RC6', '04 00', '0C 00'],
])('Flipper file %#', (signal, protocol, address, command) => {
  expect(toFlipper(framesOf(signal)).split('\n')).toEqual([
    'Filetype: IR signals file',
    'Version: 1',
    '#',
    'name: Button_1',
    'type: parsed',
    `protocol: ${protocol}`,
    `address: ${address} 00 00`,
    `command: ${command} 00 00`,
    '',
  ]);
});

test('a Flipper file has each signal once, no repeat codes, and raw data for the rest', () => {
  const frame = nec(0x04, 0xfb, 0x08, 0xf7);
  const signal = [...frame, 40_000, ...necRepeat, 90_000, ...frame, 90_000, 500, 3400, 500];
  const buttons = toFlipper(framesOf(signal, { carrier: null })).split('#\n');
  expect(buttons).toHaveLength(3);
  expect(buttons[2]).toBe(
    'name: Button_2\ntype: raw\nfrequency: 38000\nduty_cycle: 1.000000\ndata: 500 3400 500\n',
  );
});
