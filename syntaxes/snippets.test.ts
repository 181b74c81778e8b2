import { describe, expect, test } from 'vitest';
import { assembleText } from '../toolchain/assembler/testing';
import { defaultDevice, pinNamed } from '../chip';
import { Machine } from '../emulator';
import snippets from './snippets.json';

const CLOCK_HZ = 8e6;
const MILLISECOND = CLOCK_HZ / 1000;
const COUNT = 'INC 20H';

/** What an editor inserts, with `typed` at each numbered stop and the defaults elsewhere. */
function expand(keyword, typed = {}) {
  const { body } = Object.values(snippets).find((snippet) => snippet.keyword === keyword);
  const values = { 0: '', ...typed };
  return body
    .join('\n')
    .replace(
      /\$\{(\d):([^}]*)\}|\$(\d)/g,
      (_, first, fallback, again) => (values[first ?? again] ??= fallback),
    );
}

/** Runs the skeleton with `setUp` before its EI, `loop` in its main loop, and `routines` after it. */
function start({ setUp = '', loop = '', routines = '', source }) {
  source ??= `${expand('startup', { 1: `CLR 20H\n ${setUp}`, 0: loop })}\n${routines}`;
  const { image, device, diagnostics } = assembleText(source);
  expect(diagnostics).toEqual([]);
  const machine = new Machine({ device, package: 32, clockHz: CLOCK_HZ, image });
  const edges = [];
  machine.onPinChange = (pin, level, time) => void edges.push({ pin, level, time });
  const run = (milliseconds) => {
    machine.run({ time: machine.time + milliseconds * MILLISECOND });
    expect(machine.faults).toEqual([]);
  };
  const drive = (name, level) => machine.apply({ kind: 'pin', pin: pinNamed(defaultDevice, name), level });
  const register = (address) => machine.peek({ space: 'prime', address });
  /** The last whole pulse's times high and low, in oscillator periods. */
  const pulse = (pin) => {
    const [a, b, c] = edges.filter((edge) => edge.pin === pin).slice(-3);
    return { [a.level ? 'high' : 'low']: b.time - a.time, [b.level ? 'high' : 'low']: c.time - b.time };
  };
  // The oscillator settles for 8.2 ms.
  run(9);
  return { machine, run, drive, register, pulse };
}

test.each(Object.values(snippets).map(({ keyword }) => keyword))(
  '%s assembles with its defaults',
  (keyword) => {
    const { diagnostics, statements } = assembleText(` ORG 100H\n${expand(keyword)}`);
    expect(diagnostics).toEqual([]);
    expect(statements).not.toEqual([]);
  },
);

describe('on the emulator', () => {
  test.each([
    ['startup', expand('startup')],
    ['watchdog', ` ORG 100H\nmain: ${expand('watchdog')}\n JR main`],
    ['watchdog-off', ` ORG 100H\n ${expand('watchdog-off')}\n JR $`],
  ])('%s outlives the watchdog', (_, source) => {
    const { machine, run } = start({ source });
    run(300);
    expect(machine.resets).toBe(0);
  });

  test.each([
    ['timer0', 25],
    ['timer1', 100],
  ])('%s interrupts %i times in 100 ms', (timer, count) => {
    const { run, register } = start({ setUp: `CALL ${timer}_start`, routines: expand(timer, { 0: COUNT }) });
    const before = register(0x20);
    run(100);
    expect(register(0x20) - before).toBe(count);
  });

  test('timer0-pwm is high for 64 us in 256', () => {
    const { run, pulse } = start({ setUp: 'CALL pwm_start', routines: expand('timer0-pwm') });
    run(1);
    expect(pulse(pinNamed(defaultDevice, 'P3.0'))).toEqual({ high: 64 * 8, low: 192 * 8 });
  });

  test('carrier gives 38 kHz with a duty of one third', () => {
    const { high, low } = start({ setUp: 'CALL carrier_start', routines: expand('carrier') }).pulse(
      defaultDevice.infraredPin,
    );
    expect(CLOCK_HZ / (high + low) / 1000).toBeCloseTo(38, 0);
    expect(high / (high + low)).toBeCloseTo(1 / 3, 2);
  });

  test('port-output drives four pins', () => {
    const { machine } = start({ setUp: expand('port-output', { 1: '05H' }) });
    expect([0, 1, 2, 3].map((bit) => machine.pin(pinNamed(defaultDevice, `P1.${bit}`)).level)).toEqual([
      1, 0, 1, 0,
    ]);
  });

  test('port-input reads a pin that is pulled down', () => {
    const { run, drive, register } = start({ loop: expand('port-input', { 1: '21H' }) });
    drive('P0.5', 0);
    run(1);
    expect(register(0x21)).toBe(0xdf);
  });

  test('sleep stops the chip, and pin-interrupt wakes it once for each fall', () => {
    const routines = expand('pin-interrupt', { 0: COUNT });
    const { machine, run, drive, register } = start({
      setUp: 'CALL pin_start',
      loop: expand('sleep'),
      routines,
    });
    for (const count of [1, 2]) {
      expect(machine.mode).toBe('stop');
      drive('P0.0', 0);
      run(1);
      drive('P0.0', 'z');
      run(20);
      expect(register(0x20)).toBe(count);
    }
  });

  test('battery leaves NZ for a low supply', () => {
    const { machine, run, register } = start({ loop: `${expand('battery')}\n JR Z,main\n LD 20H,#1` });
    expect(register(0x20)).toBe(0);
    machine.apply({ kind: 'supply', volts: 2.2 });
    run(1);
    expect(register(0x20)).toBe(1);
  });

  test('flash-erase and flash-write replace a byte', () => {
    const { machine, run } = start({
      setUp: 'LDW RR2,#4080H\n CALL flash_erase\n INCW RR2\n LD R0,#5AH\n CALL flash_write',
      routines: `${expand('flash-erase')}\n${expand('flash-write')}\n ORG 407FH\n DB 1,2,3`,
    });
    run(20);
    expect([0x407f, 0x4080, 0x4081].map((address) => machine.peek({ space: 'code', address }))).toEqual([
      1, 0xff, 0x5a,
    ]);
  });
});
