import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Key, KeypadDescription } from '../chip';
import type { Input } from '../emulator/state';

interface TimedInput {
  time: number;
  input: Input;
}

const MOST_BOUNCES = 5;

/** A name in another case or Unicode form will do, where it can mean only one key. */
export function findKey(keypad: KeypadDescription | undefined, name: string): Key | undefined {
  const folded = (text: string): string => text.normalize().toLowerCase();
  const alike = keypad?.keys.filter((key) => folded(key.name) === folded(name)) ?? [];
  return alike.length === 1 ? alike[0] : alike.find((key) => key.name === name);
}

/** Why `findKey` found nothing. */
export function describeMissingKey(keypad: KeypadDescription | undefined, name: string): string {
  const names = keypad?.keys.map((key) => key.name) ?? [];
  return `there is no key "${name}": ${
    names.length > 0 ? `the keys are ${names.join(' ')}` : 'describe the keys under "keypad" in sam8.json'
  }`;
}

/** What a key's contact does when it is pressed or released at `time`. The same arguments give the same bounce. */
export function keyInputs(
  keypad: KeypadDescription,
  name: string,
  down: boolean,
  time: number,
  clockHz: number,
): TimedInput[] {
  const key = findKey(keypad, name);
  if (!key) throw new RangeError(describeMissingKey(keypad, name));
  const { seconds = 0, seed = 0 } = keypad.bounce ?? {};
  const delays = bounceDelays(
    Math.round(seconds * clockHz),
    Math.imul(seed, 0x9e3779b1) ^ time ^ (key.from << 26),
  );
  return delays.map((delay, index) => ({
    time: time + delay,
    input: { kind: 'switch', from: key.from, to: key.to, closed: down === (index % 2 === 0) },
  }));
}

/** Every bounce lasts for the whole length, so that even the shortest press is over before its release is. */
function bounceDelays(length: number, seed: number): number[] {
  if (length < 2) return [0];
  const random = mersenne(seed);
  const between = Array.from({ length: 2 * uniformInt(random, 1, MOST_BOUNCES) - 1 }, () =>
    uniformInt(random, 1, length - 1),
  );
  return [0, ...between.sort((a, b) => a - b), length];
}
