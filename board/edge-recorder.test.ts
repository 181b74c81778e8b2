import { expect, test } from 'vitest';
import { EdgeRecorder } from './edge-recorder';

/** Pin 1 changes at 10, 20, 30 and so on, starting with a rise, and pin 0 floats from 25. */
function recording(edges, capacityBits = 8) {
  const recorder = new EdgeRecorder([1, 0], capacityBits);
  for (let edge = 1; edge <= edges; edge++) {
    recorder.record(1, edge % 2, edge * 10, 0x100 + edge);
    if (edge === 2) recorder.record(0, 'z', 25, -1);
  }
  return recorder;
}

test('a few edges come exactly, after the level that the window starts with', () => {
  expect(recording(9).trace(1, 15, 30, 100, 90)).toEqual({
    initial: 1,
    edges: [
      { time: 20, level: 0, address: 0x102 },
      { time: 30, level: 1, address: 0x103 },
    ],
  });
  expect(recording(9).trace(0, 40, 90, 100, 90)).toEqual({ initial: 'z', edges: [] });
});

test('many edges come as columns, which are blank after the present', () => {
  expect(recording(9).trace(1, 0, 500, 5, 310)).toEqual({ columns: 'x111 ' });
});

test('edges after the present do not show', () => {
  expect(
    recording(9)
      .trace(1, 0, 90, 100, 25)
      .edges.map(({ time }) => time),
  ).toEqual([10, 20]);
  expect(recording(9).nearest(1, 80, 25)?.time).toBe(20);
});

test.each([
  [1, 44, 40],
  [1, 46, 50],
  [1, -5, 10],
  [0, 90, 25],
])('the edge of pin %i nearest to %i is at %i', (pin, time, found) => {
  expect(recording(9).nearest(pin, time, 90)?.time).toBe(found);
});

test('a full ring drops the oldest edges, but keeps every level', () => {
  const recorder = recording(1000, 4);
  expect(recorder.startTime).toBe(9850);
  expect(recorder.trace(1, 0, 10_000, 100, 10_000).edges).toHaveLength(15);
  expect(recorder.trace(0, 0, 10_000, 100, 10_000)).toEqual({ initial: 'z', edges: [] });
  expect(recorder.nearest(0, 0, 10_000)).toBeUndefined();
});

test('a restart drops what followed, even all of it', () => {
  const recorder = recording(9);
  recorder.restartAt(22, [0, 0]);
  expect(recorder.trace(1, 0, 90, 100, 90).edges).toHaveLength(2);
  expect(recorder.trace(0, 0, 90, 100, 90).edges).toEqual([{ time: 22, level: 0, address: -1 }]);

  const wrapped = recording(1000, 4);
  wrapped.restartAt(15, [1, 1]);
  expect([wrapped.startTime, wrapped.trace(0, 0, 90, 100, 90)]).toEqual([15, { initial: 1, edges: [] }]);
});
