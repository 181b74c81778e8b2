import { formatDuration, formatFrequency } from '../../../toolchain/project/units';
import type { BoardDescription, BoardInput, BoardState, PowerState } from '../../../debug-adapter/protocol';
import { button, element, section, setText } from './dom';
import { moment, electrical } from './quantities';

const modeNames: Record<BoardState['mode'], string> = {
  starting: 'Starting',
  running: 'Running',
  waiting: 'WFI',
  idle: 'IDLE',
  stop: 'STOP',
  backup: 'Back-up',
};
const powerStates: PowerState[] = ['running', 'idle', 'stop', 'backup'];

/** The power mode and the time above the panel, and the supply and its use. */
export class Power {
  readonly header: HTMLElement;
  readonly node: HTMLElement;
  private readonly mode = element('span', { class: 'mode' });
  private readonly time = element('span', { class: 'time' });
  private readonly slider = element('input', {
    type: 'range',
    min: '0',
    max: '3.6',
    step: '0.05',
    'aria-label': 'Supply voltage',
  });
  private readonly volts = element('span', { class: 'volts' });
  private readonly usage = powerStates.map((state) => ({
    state,
    time: element('td'),
    charge: element('td'),
  }));
  private readonly average = element('td', { colspan: '2' });

  constructor({ device, clockHz }: BoardDescription, send: (input: BoardInput) => void) {
    const reset = button('Reset', 'Pulse nRESET', () => send({ kind: 'reset' }));
    const chip = element('span', { class: 'hint' }, `${device} at ${formatFrequency(clockHz)}`);
    this.header = element('header', {}, this.mode, this.time, chip, reset);

    this.slider.addEventListener('input', () => send({ kind: 'supply', volts: this.slider.valueAsNumber }));
    const rows = this.usage.map(({ state, time, charge }) =>
      element('tr', {}, element('th', { scope: 'row' }, modeNames[state]), time, charge),
    );
    this.node = section(
      'power',
      'Power',
      element('label', { class: 'supply' }, 'VDD', this.slider, this.volts),
      element(
        'table',
        {},
        ...rows,
        element('tr', { class: 'total' }, element('th', { scope: 'row' }, 'Average'), this.average),
      ),
      element(
        'p',
        { class: 'hint' },
        "The chip's own draw at its typical currents, without the LED or pull-ups.",
      ),
    );
  }

  show({ mode, seconds, running, volts, usage }: BoardState): void {
    setText(this.mode, modeNames[mode]);
    this.mode.dataset.mode = mode;
    setText(this.time, running ? moment(seconds, 2) : `${moment(seconds)}, paused`);
    setText(this.volts, `${volts.toFixed(2)} V`);
    if (!this.slider.matches(':active')) this.slider.valueAsNumber = volts;
    for (const { state, time, charge } of this.usage) {
      setText(time, formatDuration(usage[state].seconds, 3));
      setText(charge, electrical(usage[state].coulombs, 'C'));
    }
    const coulombs = powerStates.reduce((sum, state) => sum + usage[state].coulombs, 0);
    setText(this.average, electrical(seconds > 0 ? coulombs / seconds : 0, 'A'));
  }
}
