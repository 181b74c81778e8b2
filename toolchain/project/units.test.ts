import { expect, test } from 'vitest';
import { formatDuration, formatFrequency, parseDuration, parseFrequency } from './units';

test.each([
  ['8MHz', 8e6],
  [' 4 mhz ', 4e6],
  ['4.1MHz', 4_100_000],
  ['455kHz', 455e3],
  ['8000000', 8e6],
  ...['', 'MHz', '-1MHz', '8M', '3,58MHz', '1e6', '8ms', '9'.repeat(400)].map((text) => [text, undefined]),
])('the frequency %j is %s', (text, hertz) => expect(parseFrequency(text)).toBe(hertz));

test.each([
  ['1h', 3600],
  ['1.5 MIN', 90],
  ['0min', 0],
  ['2s', 2],
  ['200ms', 0.2],
  ['.5 MS', 0.0005],
  ['562.5us', 0.0005625],
  ['3µs', 3e-6],
  ['3μs', 3e-6],
  ['40ns', 4e-8],
  ['0', 0],
  ...['200', '-1ms', 'ms', '1.2.3s', '5 minutes', '5m', '1.2.3h', ' h'].map((text) => [text, undefined]),
])('the time %j is %s', (text, seconds) => expect(parseDuration(text)).toBe(seconds));

test('figures have four digits, in the unit that suits them', () => {
  expect([8e6, 37_914.7, 999_999, 0.5].map((hertz) => formatFrequency(hertz))).toEqual([
    '8 MHz',
    '37.91 kHz',
    '1 MHz',
    '0.5 Hz',
  ]);
  expect([0, 12_345, 0.008192, 5e-7].map((seconds) => formatDuration(seconds))).toEqual([
    '0 s',
    '12350 s',
    '8.192 ms',
    '500 ns',
  ]);
});
