import { formatDuration } from '../../../../toolchain/project/units';
import type { BoardInput, BoardState } from '../../../../debug-adapter/protocol';
import { element, hint, section, setText } from '../dom';
import { electrical } from '../quantities';

type PowerState = keyof BoardState['usage'];

const stateNames: Record<PowerState, string> = {
  starting: 'Start-up',
  running: 'Running',
  idle: 'IDLE',
  stop: 'STOP',
  backup: 'Back-up',
};

/** The supply, and where its charge goes. */
export class Power {
  readonly node: HTMLElement;
  private readonly slider = element('input', {
    type: 'range',
    min: '0',
    max: '3.6',
    step: '0.05',
    'aria-label': 'Supply voltage',
  });
  private readonly volts = element('span', { class: 'volts' });
  private readonly usage = Object.entries(stateNames).map(([state, name]) => ({
    state: state as PowerState,
    name: element('th', { scope: 'row' }, name),
    time: element('td'),
    charge: element('td'),
  }));
  private readonly average = element('td', { colspan: '2' });

  constructor(send: (input: BoardInput) => void) {
    this.slider.addEventListener('input', () => send({ kind: 'supply', volts: this.slider.valueAsNumber }));
    const rows = this.usage.map(({ name, time, charge }) => element('tr', {}, name, time, charge));
    const total = element('tr', { class: 'total' }, element('th', { scope: 'row' }, 'Average'), this.average);
    this.node = section(
      'power',
      'Power',
      element('label', { class: 'supply needs-run' }, 'VDD', this.slider, this.volts),
      element('table', {}, ...rows, total),
      hint("The chip's own draw at its typical currents, without the LED or pull-ups."),
    );
  }

  show({ volts, usage, averageAmperes }: BoardState): void {
    setText(this.volts, `${volts.toFixed(2)} V`);
    if (!this.slider.matches(':active')) this.slider.valueAsNumber = volts;
    for (const { state, time, charge } of this.usage) {
      setText(time, formatDuration(usage[state].seconds, 3));
      setText(charge, electrical(usage[state].coulombs, 'C'));
    }
    setText(this.average, electrical(averageAmperes, 'A'));
  }
}
