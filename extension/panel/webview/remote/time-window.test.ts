import { expect, test } from 'vitest';
import { endingAt, middleOf, panned, zoomed } from './time-window';

test('zooming keeps the time under the pointer in its place', () => {
  expect(zoomed({ from: 0, to: 8 }, 0.5, 2)).toEqual({ from: 1, to: 5 });
});

test('zooming in stops at a width that still shows oscillator periods', () => {
  const { from, to } = zoomed({ from: 0, to: 1 }, 1e-12, 0);
  expect(to - from).toBe(2e-6);
});

test('panning and following keep the width', () => {
  expect(panned({ from: 2, to: 6 }, -0.25)).toEqual({ from: 1, to: 5 });
  expect(endingAt({ from: 0, to: 4 }, 10)).toEqual({ from: 6, to: 10 });
  expect(endingAt({ from: 0, to: 4 }, 1)).toEqual({ from: 0, to: 4 });
});

test('the middle of a window that reaches into the future lies in what was recorded', () => {
  expect(middleOf({ from: 0, to: 50 }, { from: 8, to: 20 })).toBe(14);
  expect(middleOf({ from: 30, to: 50 }, { from: 8, to: 20 })).toBeUndefined();
});
