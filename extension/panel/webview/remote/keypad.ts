import type { BoardDescription, BoardInput, BoardState } from '../../../../debug-adapter/protocol';
import { arrowKeys, ITEM } from '../arrow-keys';
import { element, hint, section } from '../dom';

/** Even a click while the debugger has the chip stopped is a press long enough to pass a debounce. */
const SHORTEST_PRESS_SECONDS = 0.06;

export class Keypad {
  readonly node: HTMLElement;
  private readonly buttons = new Map<string, HTMLButtonElement>();
  /** The keys that a finger is on, which lets go when the page loses the focus. Latched keys are not here. */
  private readonly held = new Set<string>();

  constructor(
    keys: BoardDescription['keys'],
    private readonly send: (input: BoardInput) => void,
    signal: AbortSignal,
  ) {
    const matrix = element('div', { class: 'matrix' });
    const single = element('div', { class: 'single-keys' });
    for (const { name, row, column } of keys) {
      const key = this.key(name);
      if (row !== undefined && column !== undefined) key.style.gridArea = `${row + 1} / ${column + 1}`;
      (row === undefined ? single : matrix).append(key);
    }
    const remote = arrowKeys(
      element('div', { class: 'remote needs-run', role: 'group', 'aria-label': 'Keys' }, single, matrix),
    );
    this.node =
      keys.length > 0
        ? section('keypad', 'Keypad', remote, hint('Shift-click keeps a key down.'))
        : section('keypad', 'Keypad', hint('Describe a "keypad" in sam8.json to get keys here.'));

    window.addEventListener('keydown', (event) => this.type(event, true), { signal });
    window.addEventListener('keyup', (event) => this.type(event, false), { signal });
    window.addEventListener('blur', () => this.held.forEach((name) => this.release(name)), { signal });
  }

  show({ keysDown }: BoardState): void {
    for (const [name, key] of this.buttons) key.ariaPressed = String(keysDown.includes(name));
  }

  private key(name: string): HTMLButtonElement {
    const key = element('button', { ...ITEM, type: 'button', class: 'key', title: name }, name);
    this.buttons.set(name, key);
    key.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      key.setPointerCapture(event.pointerId);
      this.press(name, event.shiftKey);
    });
    key.addEventListener('lostpointercapture', () => this.release(name));
    key.addEventListener(
      'keydown',
      (event) => isActivation(event) && !event.repeat && this.press(name, event.shiftKey),
    );
    key.addEventListener('keyup', (event) => isActivation(event) && this.release(name));
    key.addEventListener('blur', () => this.release(name));
    return key;
  }

  /** A key whose name is one character can also be held down by that character. */
  private type(event: KeyboardEvent, down: boolean): void {
    if (event.repeat || event.defaultPrevented || event.target instanceof HTMLInputElement) return;
    // Letting go of Shift first turns "#" into "3", so any release lets go of every typed key.
    if (!down)
      return [...this.held].filter((name) => name.length === 1).forEach((name) => this.release(name));
    if (event.ctrlKey || event.metaKey || event.altKey || event.key.length !== 1) return;
    const name = [...this.buttons.keys()].find((each) => each.toUpperCase() === event.key.toUpperCase());
    if (name) this.press(name, false);
  }

  private press(name: string, latch: boolean): void {
    const wasDown = this.buttons.get(name)?.ariaPressed === 'true';
    if (!latch || wasDown) this.held.add(name);
    this.send({ kind: 'key', name, down: true });
  }

  private release(name: string): void {
    if (this.held.delete(name))
      this.send({ kind: 'key', name, down: false, minimumSeconds: SHORTEST_PRESS_SECONDS });
  }
}

function isActivation({ key }: KeyboardEvent): boolean {
  return key === ' ' || key === 'Enter';
}
