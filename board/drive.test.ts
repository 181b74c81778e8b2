import { expect, test } from 'vitest';
import { S3F80J9 } from '../chip';
import { parseDrive } from './drive';

test.each([
  ['P0.0=0', { kind: 'pin', pin: 0, level: 0 }],
  ['p3.1 = Z', { kind: 'pin', pin: 25, level: 'z' }],
  ['nRESET=1', { kind: 'reset-pin', level: 1 }],
  ['VDD=2.15', { kind: 'supply', volts: 2.15 }],
  ['vdd=3V', { kind: 'supply', volts: 3 }],
])('%s is an input', (text, input) => {
  expect(parseDrive(text, { device: S3F80J9, package: 32 })).toEqual(input);
});

test.each([
  ['P0.0', 'should be like P0.0=0'],
  ['P4.0=1', 'no pin P4.0'],
  ['P1.4=1', '28-pin package has no P1.4'],
  ['P0.0=2', '0, 1 or z, not 2'],
  ['VDD=z', 'volts from 0 to 5, not z'],
  ['VDD=-1', 'volts from 0 to 5'],
  ['VDD=30', 'volts from 0 to 5'],
])('%s is refused', (text, message) => {
  expect(() => parseDrive(text, { device: S3F80J9, package: 28 })).toThrow(message);
});
