import { expect, test } from 'vitest';
import { ChangeWatch } from './changes';

const paused = (seconds) => ({ running: false, seconds });
const running = (seconds) => ({ running: true, seconds });

test('at a stop, a value has changed if it differs from the stop before, whatever was seen in between', () => {
  const watch = new ChangeWatch();
  const looks = [
    [1, paused(0)],
    [2, paused(1)],
    [2, paused(1)],
    [2, paused(2)],
    [3, running(3)],
    [3, paused(4)],
  ];
  expect(looks.map(([value, moment]) => watch.hasChanged(value, moment))).toEqual([
    false,
    true,
    true,
    false,
    true,
    true,
  ]);
});

test('an edit is a change, and the next step does not count it again', () => {
  const watch = new ChangeWatch();
  const looks = [
    [1, paused(0)],
    [9, paused(0)],
    [9, paused(1)],
  ];
  expect(looks.map(([value, moment]) => watch.hasChanged(value, moment))).toEqual([false, true, false]);
});

test('while the program runs, a change shows for a second', () => {
  const watch = new ChangeWatch();
  const looks = [
    [0, 0],
    [1, 100],
    [1, 1000],
    [1, 1200],
  ];
  expect(looks.map(([value, now]) => watch.hasChanged(value, running(now), now))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});
