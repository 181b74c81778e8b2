import { formatDuration } from '../../../../toolchain/project/units';
import { hex } from '../../../../chip/notation';
import { arrowKeys, ITEM } from '../arrow-keys';
import { button, element, setAttributes, setText } from '../dom';
import { moment } from '../quantities';
import { isUnwritten } from './byte-cell';
import { ChangeWatch } from './changes';
import { assign, editable } from './editing';
import type { Snapshot } from './snapshot';

/** The CPU at a glance, with the output pins and a stopwatch. */
export class CpuStrip {
  readonly node: HTMLElement;
  readonly stopwatch: HTMLElement;
  private readonly updates: ((state: Snapshot) => void)[] = [];
  private readonly flags = element('span', { class: 'lamps' });
  private readonly outputs = element('span', { class: 'lamps' });
  private zero = { seconds: 0, cycles: 0 };
  private state?: Snapshot;

  constructor() {
    const shown = (content?: number): string =>
      content === undefined ? '' : isUnwritten(content) ? 'unset' : hex(content);
    // The reduced core has no banks and no register pointers, and its stack pointer is SP.
    const pointers = [
      this.register('Bank', ({ bank }) => String(bank ?? '')),
      this.register('SP', ({ pointers }) => (pointers.RP0 === undefined ? shown(pointers.SPL) : '')),
      this.register('SPL', ({ pointers }) => (pointers.RP0 === undefined ? '' : shown(pointers.SPL))),
      this.register('RP0', ({ pointers }) => shown(pointers.RP0)),
      this.register('RP1', ({ pointers }) => shown(pointers.RP1)),
    ];
    const label = this.reading(({ pc }) => pc.label ?? '');
    const pc = this.reading(({ pc }) => hex(pc.address, 4), 'PC');
    this.node = arrowKeys(
      element(
        'div',
        { class: 'strip', role: 'toolbar', 'aria-label': 'CPU' },
        labelled('PC', pc, label),
        labelled('Flags', this.flags),
        ...pointers,
        labelled('Outputs', this.outputs),
      ),
    );
    const time = this.reading(({ seconds }) => moment(seconds));
    const sinceZero = this.reading(({ seconds, cycles }) => {
      const count = (cycles - this.zero.cycles).toLocaleString('en');
      return `${formatDuration(seconds - this.zero.seconds, 6)}, ${count} cycles`;
    });
    const reset = button('Reset', 'Set the stopwatch to zero', () => this.resetStopwatch());
    this.stopwatch = element(
      'span',
      { class: 'clocks' },
      labelled('Time', time),
      labelled('Stopwatch', reset, sinceZero),
    );
  }

  show(state: Snapshot): void {
    if (!this.state) this.flags.append(...state.flags.map((_, index) => this.flag(state, index)));
    this.state = state;
    for (const update of this.updates) update(state);
    const { children } = this.outputs;
    while (children.length > state.outputs.length) this.outputs.lastChild!.remove();
    state.outputs.forEach(({ pin, level }, index) => {
      const lamp =
        children[index] ?? this.outputs.appendChild(element('span', { class: 'lamp', role: 'img' }));
      setText(lamp, pin);
      setAttributes(lamp, {
        'data-level': String(level),
        title: `${pin} ${level === 'z' ? 'floats' : `is ${level}`}`,
      });
    });
  }

  private resetStopwatch(): void {
    if (!this.state) return;
    this.zero = this.state;
    this.show(this.state);
  }

  /** With an expression, it can be edited. */
  private reading(read: (state: Snapshot) => string, expression?: string): HTMLElement {
    const node = element('span', { class: 'value', ...(expression && ITEM) });
    this.updates.push((state) => setText(node, read(state)));
    if (expression) {
      const commit = (text: string): unknown => assign(expression, text);
      editable(node, () => ({ label: `New value of ${expression}`, text: node.textContent, commit }));
    }
    return node;
  }

  /** One that reads as nothing is not on this chip, and goes. */
  private register(name: string, read: (state: Snapshot) => string): HTMLElement {
    const node = labelled(name, this.markChanges(this.reading(read, name), read));
    this.updates.push((state) => read(state) || node.remove());
    return node;
  }

  private flag({ flags }: Snapshot, index: number): HTMLElement {
    const { name, doc } = flags[index];
    const isSet = (state: Snapshot): boolean => state.flags[index].isSet;
    const flip = (): unknown => assign(`FLAGS.${name}`, isSet(this.state!) ? '0' : '1');
    const node = button(name, doc, flip, { ...ITEM, class: 'lamp' });
    this.updates.push((state) => setAttributes(node, { 'aria-pressed': String(isSet(state)) }));
    return this.markChanges(node, isSet);
  }

  private markChanges(node: HTMLElement, read: (state: Snapshot) => unknown): HTMLElement {
    const changes = new ChangeWatch();
    this.updates.push((state) => node.classList.toggle('changed', changes.hasChanged(read(state), state)));
    return node;
  }
}

function labelled(name: string, ...parts: HTMLElement[]): HTMLElement {
  const label = element('span', { class: 'hint' }, name);
  return element('span', { class: 'reading', role: 'group', 'aria-label': name }, label, ...parts);
}
