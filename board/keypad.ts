import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Key, KeypadDescription } from '../toolchain/project';
import type { Input, Machine } from '../emulator';
import { BoardError } from './errors';

interface TimedInput {
  time: number;
  input: Input;
}

/** When keys went down and up, which may be still to come. The list is replaced, never changed. */
export type KeyPresses = readonly { key: Key; down: number; up: number }[];

const PRESSES_KEPT = 1000;
/** Firmware may finish sending, or only begin to, after the key has come up. */
const ECHO_SECONDS = 0.5;
const MOST_BOUNCES = 5;

/** The keys, and the fingers on them. */
export class Keypad {
  presses: KeyPresses = [];

  constructor(
    private readonly machine: Machine,
    private readonly description: KeypadDescription = { keys: [] },
  ) {}

  get keys(): Key[] {
    return this.description.keys;
  }

  get keysDown(): Key[] {
    return this.keys.filter((key) => this.machine.time < (this.lastPress(key)?.up ?? 0));
  }

  /** The name of the key that a signal which began at that time answers. */
  keyBehind(seconds: number): string | undefined {
    const { clockHz } = this.machine.setup;
    const begun = this.presses.filter(({ down }) => down <= seconds * clockHz);
    const isHeldUntil = (time: number) => (press: KeyPresses[number]) => press.up >= time * clockHz;
    return (begun.findLast(isHeldUntil(seconds)) ?? begun.findLast(isHeldUntil(seconds - ECHO_SECONDS)))?.key
      .name;
  }

  /** Closes or opens a key's contact at a time, with its bounce. */
  move(name: string, down: boolean, at = this.machine.time): void {
    const { machine, description, presses } = this;
    const key = this.keyNamed(name);
    for (const { time, input } of keyInputs(description, key, down, at, machine.setup.clockHz))
      machine.schedule(time, input);
    const ended = presses.map((press) => (press.key === key && press.up > at ? { ...press, up: at } : press));
    this.presses = down ? [...ended.slice(1 - PRESSES_KEPT), { key, down: at, up: Infinity }] : ended;
  }

  /** A key that has yet to come up from a timed press rests as long as it was held, and then goes down again. */
  press(name: string): void {
    const { time } = this.machine;
    const { down = 0, up = 0 } = this.lastPress(this.keyNamed(name)) ?? {};
    if (up < Infinity) this.move(name, true, up > time ? 2 * up - down : time);
  }

  /** The key stays down until it has been held for `minimumSeconds`. */
  release(name: string, minimumSeconds = 0): void {
    const { time, setup } = this.machine;
    const { down = 0, up = 0 } = this.lastPress(this.keyNamed(name)) ?? {};
    if (up === Infinity)
      this.move(name, false, Math.max(time, down + Math.round(minimumSeconds * setup.clockHz)));
  }

  private lastPress(key: Key): KeyPresses[number] | undefined {
    return this.presses.findLast((press) => press.key === key);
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
