import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defaultProject } from '../toolchain/project';
import { Debugger, drive } from '../debugger';
import { build } from '../debugger/testing/target';
import { Pacer } from './pacer';
import { counting, sleeping } from './testing/programs';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function run(source, speed, scenarioTest) {
  const debug = new Debugger(
    build(source),
    defaultProject,
    { print() {}, halted() {}, testEnded() {} },
    scenarioTest,
  );
  const pacer = new Pacer(debug, speed, (error) => expect.unreachable(error));
  debug.start(false);
  pacer.start();
  return { debug, pacer, machine: debug.machine };
}

test('in real time, a second takes a second', () => {
  const { machine } = run(counting, 'realtime');
  vi.advanceTimersByTime(1000);
  expect(machine.seconds).toBeCloseTo(1, 1);
});

test('a test that has passed leaves nothing running', () => {
  const { debug } = run(counting, 'realtime', { name: 'empty', steps: [] });
  vi.advanceTimersByTime(100);
  expect([debug.running, vi.getTimerCount()]).toEqual([false, 0]);
});

test.each(['realtime', 'max'])(
  'at %s speed a sleeping chip is left alone, yet keeps time and wakes',
  (speed) => {
    const { debug, pacer, machine } = run(sleeping, speed);
    vi.advanceTimersByTime(100);
    const advance = vi.spyOn(debug, 'advance');
    vi.advanceTimersByTime(29_900);
    expect(advance).not.toHaveBeenCalled();

    pacer.catchUp();
    expect(machine.seconds).toBeCloseTo(30, 0);
    drive(debug, 'P0.0=0');
    drive(debug, 'P0.0=z');
    pacer.poke();
    vi.advanceTimersByTime(20);
    expect(machine.peek({ space: 'set1', address: 0xc0 })).toBe(1);
  },
);
