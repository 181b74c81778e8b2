import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Key, KeypadDescription } from '../chip';
import type { Input, Machine } from '../emulator';
import { BoardError } from './errors';

interface TimedInput {
  time: number;
  input: Input;
}

/** When each key last went down and up, which may be still to come. Replaced, never changed. */
export type KeyPresses = ReadonlyMap<Key, { down: number; up: number }>;

const MOST_BOUNCES = 5;

/** The keys, and the fingers on them. */
export class Keypad {
  presses: KeyPresses = new Map();

  constructor(
    private readonly machine: Machine,
    private readonly description: KeypadDescription = { keys: [] },
  ) {}

  get keys(): Key[] {
    return this.description.keys;
  }

  get keysDown(): Key[] {
    const { machine } = this;
    const isHeld = (key: Key): boolean => machine.time < (this.presses.get(key)?.up ?? 0);
    return this.keys.filter((key) => isHeld(key) || machine.isClosed(key.from, key.to));
  }

  /** Closes or opens a key's contact at a time, with its bounce. */
  move(name: string, down: boolean, at = this.machine.time): void {
    const { machine, description } = this;
    for (const { time, input } of keyInputs(
      description,
      this.keyNamed(name),
      down,
      at,
      machine.setup.clockHz,
    ))
      machine.schedule(time, input);
  }

  /** A key that has yet to come up from a timed press rests as long as it was held, and then goes down again. */
  press(name: string): void {
    const key = this.keyNamed(name);
    const { down, up } = this.presses.get(key) ?? { down: 0, up: 0 };
    if (up === Infinity) return;
    const time = up > this.machine.time ? 2 * up - down : this.machine.time;
    this.move(name, true, time);
    this.presses = new Map(this.presses).set(key, { down: time, up: Infinity });
  }

  /** The key stays down until it has been held for `minimumSeconds`. */
  release(name: string, minimumSeconds = 0): void {
    const key = this.keyNamed(name);
    const { time, setup } = this.machine;
    const last = this.presses.get(key);
    if (last && last.up > time && last.up < Infinity) return;
    const down = last?.down ?? time;
    const up = Math.max(time, down + Math.round(minimumSeconds * setup.clockHz));
    this.move(name, false, up);
    this.presses = new Map(this.presses).set(key, { down, up });
  }

  private keyNamed(name: string): Key {
    const key = findKey(this.description, name);
    if (key) return key;
    const names = this.keys.map((each) => each.name).join(' ');
    const remedy = names ? `the keys are ${names}` : 'describe the keys under "keypad" in sam8.json';
    throw new BoardError(`there is no key "${name}": ${remedy}`);
  }
}

/** A name in another case or Unicode form will do, where it can mean only one key. */
export function findKey(keypad: KeypadDescription, name: string): Key | undefined {
  const folded = (text: string): string => text.normalize().toLowerCase();
  const alike = keypad.keys.filter((key) => folded(key.name) === folded(name));
  return alike.length === 1 ? alike[0] : alike.find((key) => key.name === name);
}

/** What a key's contact does when it is pressed or released at `time`. The same arguments give the same bounce. */
export function keyInputs(
  keypad: KeypadDescription,
  key: Key,
  down: boolean,
  time: number,
  clockHz: number,
): TimedInput[] {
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
