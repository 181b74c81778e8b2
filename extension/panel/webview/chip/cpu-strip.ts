import { formatDuration } from '../../../../toolchain/project/units';
import { hex } from '../../../../chip/notation';
import type { ChipState } from '../../../../debugger';
import { button, element, setAttributes, setText } from '../dom';
import { moment } from '../quantities';
import { isUnwritten } from './byte-cell';
import { ChangeWatch, type Moment } from './changes';

type State = ChipState & Moment;

/** The CPU at a glance, with a stopwatch and the output pins. */
export class CpuStrip {
  readonly cpu: HTMLElement[];
  readonly extras: HTMLElement[];
  private readonly updates: ((state: State) => void)[] = [];
  private zero = { seconds: 0, cycles: 0 };
  private state?: State;

  constructor() {
    const pointer = (name: keyof State['pointers']): HTMLElement =>
      this.reading(
        name,
        ({ pointers }) => (isUnwritten(pointers[name]) ? 'unset' : hex(pointers[name])),
        true,
      );
    this.cpu = [
      this.reading('PC', ({ pc }) => `${hex(pc.address, 4)} ${pc.label ?? ''}`),
      this.lamps('Flags', ({ flags }) =>
        flags.map(({ name, doc, isSet }) => ({ name, level: String(Number(isSet)), title: doc })),
      ),
      this.reading('Bank', ({ bank }) => String(bank), true),
      pointer('SPL'),
      pointer('RP0'),
      pointer('RP1'),
    ];
    const stopwatch = this.reading('Stopwatch', ({ seconds, cycles }) => {
      return `${formatDuration(seconds - this.zero.seconds, 6)}, ${count(cycles - this.zero.cycles)} cycles`;
    });
    stopwatch.firstChild!.after(button('Reset', 'Set the stopwatch to zero', () => this.resetStopwatch()));
    this.extras = [
      this.reading('Time', ({ seconds }) => moment(seconds)),
      this.reading('Cycles', ({ cycles }) => count(cycles)),
      stopwatch,
    ];
    this.cpu.push(
      this.lamps('Outputs', ({ outputs }) =>
        outputs.map(({ pin, level }) => ({ name: pin, level: String(level), title: 'Output pin' })),
      ),
    );
  }

  show(state: State): void {
    this.state = state;
    for (const update of this.updates) update(state);
  }

  private resetStopwatch(): void {
    if (!this.state) return;
    this.zero = this.state;
    this.show(this.state);
  }

  private reading(name: string, read: (state: State) => string, marksChanges = false): HTMLElement {
    const value = element('span', { class: 'value' });
    const changes = new ChangeWatch<string>();
    this.updates.push((state) => {
      setText(value, read(state));
      value.classList.toggle('changed', marksChanges && changes.hasChanged(read(state), state));
    });
    return labelled(name, value);
  }

  /** Each has its level as a digit after its name. */
  private lamps(
    name: string,
    read: (state: State) => { name: string; level: string; title: string }[],
  ): HTMLElement {
    const list = element('span', { class: 'lamps' });
    const node = labelled(name, list);
    this.updates.push((state) => {
      const lamps = read(state);
      node.hidden = lamps.length === 0;
      while (list.children.length > lamps.length) list.lastChild!.remove();
      lamps.forEach(({ name, level, title }, index) => {
        const lamp = list.children[index] ?? list.appendChild(element('span', { class: 'lamp' }));
        setText(lamp, `${name}=${level.toUpperCase()}`);
        setAttributes(lamp, { 'data-level': level, title });
      });
    });
    return node;
  }
}

function labelled(name: string, value: HTMLElement): HTMLElement {
  return element(
    'span',
    { class: 'reading', role: 'group', 'aria-label': name },
    element('span', { class: 'hint' }, name),
    value,
  );
}

function count(number: number): string {
  return number.toLocaleString('en');
}
