import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findKey, keyInputs } from './keypad';

const keys = [
  { name: 'a', from: 8, to: 0 },
  { name: 'A', from: 8, to: 1 },
  { name: 'Power', from: 16, to: 'VSS' },
];
const bouncing = (seed: number) => ({ keys, bounce: { seconds: 0.002, seed } });

test('a name may be in another case unless that is ambiguous', () => {
  expect(['a', 'A', 'POWER', 'b'].map((name) => findKey({ keys }, name))).toEqual([...keys, undefined]);
});

test('an accent may be a character of its own, as in text from macOS', () => {
  const menu = { name: 'Menu\u0308', from: 8, to: 2 };
  expect(findKey({ keys: [...keys, menu] }, 'Men\u00fc')).toBe(menu);
});

test('without bounce a press closes the switch once', () => {
  expect(keyInputs({ keys }, keys[2], true, 80, 8e6)).toEqual([
    { time: 80, input: { kind: 'switch', from: 16, to: 'VSS', closed: true } },
  ]);
});

test('a contact chatters for the bounce time and ends as asked', () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(), fc.boolean(), (seed, time, down) => {
      const inputs = keyInputs(bouncing(seed), keys[0], down, time, 8e6);
      const times = inputs.map((each) => each.time);
      expect(inputs.length).toBeGreaterThan(2);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect([inputs[0], inputs[1], inputs.at(-1)]).toMatchObject([
        { time, input: { closed: down } },
        { input: { closed: !down } },
        { time: time + 16_000, input: { closed: down } },
      ]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('the seed decides the chatter', () => {
  const chatter = (seed: number) => keyInputs(bouncing(seed), keys[0], true, 1000, 8e6);
  expect(chatter(1)).toEqual(chatter(1));
  expect(chatter(1)).not.toEqual(chatter(2));
});
