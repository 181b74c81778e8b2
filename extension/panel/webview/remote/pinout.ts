import type { Level } from '../../../../emulator';
import type { BoardDescription, BoardInput, BoardState } from '../../../../debug-adapter/protocol';
import { arrowKeys, ITEM } from '../arrow-keys';
import { button, element, hint, section, setText } from '../dom';

const nextDrive: Record<Level, Level> = { z: 0, 0: 1, 1: 'z' };

/** The pins that the waveform shows. */
export interface Traces {
  shows(pin: string): boolean;
  toggle(pin: string): void;
}

/** The package seen from above, with each pin's level and direction. */
export class Pinout {
  readonly node: HTMLElement;
  private readonly updates: ((state: BoardState) => void)[] = [];

  constructor(
    { legs, device }: BoardDescription,
    private readonly send: (input: BoardInput) => void,
    private readonly traces: Traces,
  ) {
    const rows = legs.map((signal, index) => this.leg(signal, index + 1));
    const half = legs.length / 2;
    const chip = element(
      'div',
      { class: 'package' },
      element('div', { class: 'side left' }, ...rows.slice(0, half)),
      element('div', { class: 'body' }, element('span', {}, device)),
      element('div', { class: 'side right' }, ...rows.slice(half).reverse()),
    );
    const help =
      'Click a level to drive the pin low, high or not at all, and a name to show it in the waveform.';
    this.node = section('pins', 'Pins', arrowKeys(chip), hint(help));
  }

  show(state: BoardState): void {
    for (const update of this.updates) update(state);
  }

  private leg(signal: string, number: number): HTMLElement {
    const leg = element('div', { class: 'leg' }, element('span', { class: 'number' }, String(number)));
    if (/^P\d\.\d$/.test(signal)) {
      leg.append(
        this.level(signal, ({ pins }) => pins[signal]),
        ...this.portPin(signal),
      );
    } else if (signal === 'nRESET') {
      // It has a pull-up inside the chip.
      const level = this.level(signal, ({ resetDrive }) => ({
        level: resetDrive === 0 ? 0 : 1,
        drive: resetDrive,
      }));
      leg.append(level, element('span', { class: 'name' }, signal));
    } else {
      leg.append(element('span', { class: 'level' }), element('span', { class: 'name hint' }, signal));
    }
    return leg;
  }

  private portPin(pin: string): HTMLElement[] {
    const name = button(pin, `Show ${pin} in the waveform`, () => this.traces.toggle(pin), {
      ...ITEM,
      class: 'name',
    });
    const direction = element('span', { class: 'direction' });
    this.updates.push(({ pins }) => {
      name.ariaPressed = String(this.traces.shows(pin));
      setText(direction, pins[pin].direction === 'output' ? 'out' : 'in');
    });
    return [name, direction];
  }

  private level(pin: string, read: (state: BoardState) => { level: Level; drive: Level }): HTMLElement {
    let drive: Level = 'z';
    const node = button('', '', () => this.send({ kind: 'drive', pin, level: nextDrive[drive] }), {
      ...ITEM,
      class: 'level lamp',
    });
    this.updates.push((state) => {
      const now = read(state);
      drive = now.drive;
      setText(node, String(now.level).toUpperCase());
      Object.assign(node.dataset, { pin, level: now.level, driven: drive !== 'z' });
      const level = now.level === 'z' ? 'floats' : `is ${now.level}`;
      node.title = node.ariaLabel = `${pin} ${level}${drive === 'z' ? '' : `, driven ${drive} from outside`}`;
    });
    return node;
  }
}
