import type { Project } from '../../toolchain/project';
import type { Key } from '../../chip';
import type { Machine } from '../../emulator';
import { keyNamed, scheduleKey } from '../inputs';

/** When each key last went down and up, which may be still to come. Replaced, never changed. */
export type KeyPresses = ReadonlyMap<Key, { down: number; up: number }>;

/** The user's fingers on the keys. */
export class Keypad {
  presses: KeyPresses = new Map();

  constructor(
    private readonly machine: Machine,
    private readonly project: Project,
  ) {}

  /** A scenario closes the contacts without coming through here. */
  get keysDown(): Key[] {
    const { machine } = this;
    const isHeld = (key: Key): boolean => machine.time < (this.presses.get(key)?.up ?? 0);
    return this.project.keypad?.keys.filter((key) => isHeld(key) || machine.isClosed(key.from, key.to)) ?? [];
  }

  /** A key that has yet to come up from a timed press rests as long as it was held, and then goes down again. */
  press(name: string): void {
    const key = keyNamed(this.project, name);
    const { down, up } = this.presses.get(key) ?? { down: 0, up: 0 };
    if (up === Infinity) return;
    const time = up > this.machine.time ? 2 * up - down : this.machine.time;
    this.move(key, { down: time, up: Infinity });
  }

  /** The key stays down until it has been held for `minimumSeconds`. */
  release(name: string, minimumSeconds = 0): void {
    const key = keyNamed(this.project, name);
    const { time, setup } = this.machine;
    const last = this.presses.get(key);
    if (last && last.up > time && last.up < Infinity) return;
    const down = last?.down ?? time;
    this.move(key, { down, up: Math.max(time, down + Math.round(minimumSeconds * setup.clockHz)) });
  }

  private move(key: Key, press: { down: number; up: number }): void {
    const isDown = press.up === Infinity;
    scheduleKey(this.machine, this.project, key.name, isDown, isDown ? press.down : press.up);
    this.presses = new Map(this.presses).set(key, press);
  }
}
