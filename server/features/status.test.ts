import { expect, test } from 'vitest';
import { fixture } from '../testing/fixture';
import { status } from './status';

function selection(text, first, last) {
  return status(fixture(`ORG 100H | ${text}`).source, { first, last }).selection;
}

test('flash counts what is stored there, on the device of the project', () => {
  const { source } = fixture('NOP | DS 10 | DW 1 | ORG 0FF00H | NOP', {
    'sam8.json': '{ "device": "S3F80J5" }',
  });
  expect(status(source)).toEqual({ device: 'S3F80J5', hasErrors: false, flash: { used: 3, size: 16384 } });
});

test('each instruction takes its time at the CPU clock in force', () => {
  const text = 'LD CLKCON,#18H | NOP | MULT RR0,R2 | LD CLKCON,20H | NOP';
  expect(selection(text, 2, 3)).toEqual({
    instructions: 2,
    bytes: 4,
    cycles: 26,
    seconds: 3.25e-6,
    cpuHz: 8e6,
    isClockAssumed: false,
  });
  expect(selection(text, 1, 2)).toMatchObject({ cycles: 10, seconds: 12.5e-6, cpuHz: undefined });
  expect(selection(text, 5, 5)).toMatchObject({ isClockAssumed: true });
  expect(selection(text, 0, 0)).toBeUndefined();
});

test.each([
  [2, 2, 4],
  [4, 4, 4],
  [1, 5, 8],
  [6, 8, 12],
  [7, 7, 4],
])('lines %i to %i of a macro and a repeat take %i cycles', (first, last, cycles) => {
  expect(selection('M MACRO | NOP | ENDM | M | M | REPT 3 | NOP | ENDR', first, last).cycles).toBe(cycles);
});
