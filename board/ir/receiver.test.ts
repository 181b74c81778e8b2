import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeFrame, IrReceiver } from '..';
import {
  CLOCK_HZ,
  framesOf,
  nec,
  necRepeat,
  rc5,
  rc6,
  receive,
  samsung,
  sirc,
  transmit,
  type Edge,
} from '../testing/signals';

const power = nec(0x04, 0xfb, 0x08, 0xf7);
const seeded = { seed: 7, numRuns: 40 };

describe('protocols', () => {
  test.each([
    ['NEC, address 04H, command 08H', power],
    ['NEC extended, address 87EEH, command 5DH', nec(0xee, 0x87, 0x5d, 0xa2)],
    ['NEC repeat', necRepeat],
    ['Samsung32, address 07H, command 02H', samsung(0x07, 0x07, 0x02, 0xfd)],
    ['Samsung32 extended, address 0107H, command 02H', samsung(0x07, 0x01, 0x02, 0xfd)],
    ['SIRC 12-bit, address 01H, command 15H', sirc(1, 21, 12)],
    ['SIRC 15-bit, address 97H, command 7FH', sirc(0x97, 0x7f, 15)],
    ['SIRC 20-bit, address 14FAH, command 1DH', sirc(0x14fa, 0x1d, 20)],
    ['RC-5, address 05H, command 35H, toggle 1', rc5(5, 0x35, 1)],
    ['RC-5 extended, address 00H, command 50H, toggle 0', rc5(0, 0x50, 0)],
    ['RC-6, address 04H, command 0CH, toggle 1', rc6(0, 1, 0x04, 0x0c)],
    ['RC-6 mode 6, address 800FH, command 40CH, toggle 0', rc6(6, 0, 0x80, 0x0f, 0x04, 0x0c)],
    ['raw, 34 marks', nec(0x04, 0xfb, 0x08, 0xf6)],
    ['raw, 26 marks', nec(0x04, 0xfb, 0x08)],
    ['raw, 14 marks', sirc(1, 21, 13)],
    ['raw, 1 mark', [3000]],
  ])('%s', (description, signal) => {
    expect(framesOf(signal).map(describeFrame)).toEqual([description]);
  });

  test('every address and command comes back, at any phase of the carrier', () => {
    fc.assert(
      fc.property(fc.nat(255), fc.nat(255), fc.nat(1), fc.nat(30), (address, command, toggle, phase) => {
        const one = (signal: number[]) => framesOf(signal, { startMicroseconds: 1000 + phase });
        const exact = { address, command, timingError: expect.closeTo(0, 2) };
        expect(one(nec(address, ~address, command, ~command))).toMatchObject([{ protocol: 'NEC', ...exact }]);
        expect(one(rc6(0, toggle, address, command))).toMatchObject([{ protocol: 'RC-6', toggle, ...exact }]);
        const short = { ...exact, address: address & 31, command: command & 127 };
        expect(one(rc5(short.address, short.command, toggle))).toMatchObject([
          { protocol: 'RC-5', toggle, ...short },
        ]);
        expect(one(sirc(short.address, short.command, 12))).toMatchObject([{ protocol: 'SIRC', ...short }]);
      }),
      seeded,
    );
  });

  test('repeat codes take the address and command of their frame, until the key has been let go', () => {
    const frames = framesOf([...power, 40_000, ...necRepeat, 96_000, ...necRepeat, 500_000, ...necRepeat]);
    expect(frames.map(({ address, command, repeat }) => [address, command, repeat])).toEqual([
      [4, 8, false],
      [4, 8, true],
      [4, 8, true],
      [null, null, true],
    ]);
  });

  test('the longest SIRC frames are told apart at their 45 ms period', () => {
    const ones = sirc(0x1fff, 0x7f, 20);
    expect(framesOf([...ones, 45_000 - 38_400, ...ones])).toMatchObject([{ bits: 20 }, { bits: 20 }]);
  });
});

describe('measurements', () => {
  test('carrier and duty are exact although the gate clips pulses', () => {
    expect(framesOf(power)).toMatchObject([
      { carrierHz: 37_915, duty: 0.3318, seconds: expect.closeTo(0.03, 4) },
    ]);
    expect(framesOf(power, { carrier: { high: 9, low: 9 } })).toMatchObject([
      { carrierHz: 444_444, duty: 0.5 },
    ]);
  });

  test.each([0.1, -0.1, 0.2])('a frame that is off by %f has that timing error', (error) => {
    const [frame] = framesOf(power.map((length) => length * (1 + error)));
    expect(frame).toMatchObject({ protocol: 'NEC', timingError: expect.closeTo(error, 2) });
  });

  test('a frame that is 30% slow is raw', () => {
    expect(framesOf(power.map((length) => length * 1.3))).toMatchObject([{ protocol: 'raw', address: null }]);
  });

  test('a raw frame keeps its marks and spaces', () => {
    const signal = [3400, 1700, 430, 1300, 430];
    expect(framesOf(signal, { carrier: null })).toMatchObject([
      { microseconds: signal, carrierHz: 0, duty: 1 },
    ]);
  });
});

describe('ways of driving the pin', () => {
  test.each([
    ['no carrier', [[0, 70_000], ...transmit(power, { carrier: null })]],
    ['resting high', [[1, 70_000], ...transmit(power, { on: 0, off: 1 })]],
    ['resting high without a carrier', [[1, 70_000], ...transmit(power, { on: 0, off: 1, carrier: null })]],
    ['open drain', [[0, 70_000], ...transmit(power, { on: 'z' })]],
    ['open drain, resting released', transmit(power, { on: 0, off: 'z' })],
  ] as [string, Edge[]][])('%s', (_, edges) => {
    expect(receive(edges)).toMatchObject([{ protocol: 'NEC', command: 8, seconds: expect.closeTo(0.03, 4) }]);
  });

  test('setting the pin up, resets and a steady level are no frames', () => {
    const edges: Edge[] = [
      [0, 70_000],
      ['z', 100_000],
      [0, 170_000],
      [1, 200_000],
    ];
    expect(receive(edges)).toEqual([]);
  });
});

describe('the end of a run', () => {
  test('a frame that has just ended is decoded', () => {
    const edges = transmit(power);
    expect(receive(edges, edges.at(-1)![1] + 400)).toMatchObject([{ protocol: 'NEC' }]);
  });

  test('12 bits of a longer SIRC frame are not taken for a frame', () => {
    const edges = transmit(sirc(0, 0, 20));
    const afterTwelve = (30_000 + 2400 + 12 * 1200 + 300) * 8;
    expect(receive(edges, afterTwelve)).toMatchObject([{ protocol: 'raw', unfinished: true }]);
  });

  test('a carrier that never ends is measured', () => {
    expect(receive(transmit([50_000]), 60_000 * 8)).toMatchObject([
      { protocol: 'raw', carrierHz: 37_915, endSeconds: 0.06, unfinished: true },
    ]);
  });
});

test('being asked the time, or restored to a snapshot, changes no frame', () => {
  const edges = [
    ...transmit([...power, 40_000, ...necRepeat], { on: 'z' }),
    ...transmit(rc5(1, 2, 0), { carrier: null, startMicroseconds: 200_000 }),
  ];
  const expected = receive(edges);
  expect(expected).toHaveLength(3);
  fc.assert(
    fc.property(fc.nat(edges.length - 1), fc.nat(999), (cut, share) => {
      const receiver = new IrReceiver(CLOCK_HZ);
      const feed = (from: number, to: number) =>
        edges.slice(from, to).forEach(([level, time], index) => {
          receiver.edge(level, time);
          receiver.advance(
            time + Math.floor((((edges[from + index + 1]?.[1] ?? time) - time) * share) / 1000),
          );
        });
      feed(0, cut);
      const snapshot = receiver.snapshot();
      feed(cut, edges.length);
      receiver.restore(snapshot);
      feed(cut, edges.length);
      receiver.advance(CLOCK_HZ);
      expect(receiver.frames).toEqual(expected);
    }),
    seeded,
  );
});

test('endless signals take bounded memory', () => {
  const receiver = new IrReceiver(CLOCK_HZ);
  for (let edge = 0; edge < 2 * 1024 + 2; edge++) receiver.edge(edge % 2 ? 0 : 1, edge * 4000);
  expect(receiver.frames.map(({ microseconds }) => microseconds.length)).toEqual([1023, 1023]);
  for (let edge = 0; edge < 600; edge++) receiver.edge(edge % 2 ? 0 : 1, 1e7 + edge * 80_000);
  receiver.finish(1e8);
  expect([receiver.count, receiver.frames.length]).toEqual([303, 256]);
});
