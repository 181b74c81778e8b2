import { formatFrequency } from '../../../toolchain/project/units';
import type { Frame } from '../../../debug-adapter/protocol';
import { call } from './connection';
import { button, element, section } from './dom';
import { moment, percent } from './quantities';
import { hex } from '../../../chip/notation';

const FRAMES_KEPT = 200;

/** `NEC 04H 15H`, as short as it can be said. */
export function frameLabel({ protocol, repeat, address, command }: Frame): string {
  if (repeat) return `${protocol} repeat`;
  return address === undefined || command === undefined
    ? protocol
    : `${protocol} ${hex(address)} ${hex(command)}`;
}

/** The decoded frames, newest first. */
export class FrameList {
  readonly node: HTMLElement;
  frames: Frame[] = [];
  private count = 0;
  private readonly list = element('ol', { 'aria-live': 'polite' });

  constructor(private readonly onChoose: (frame: Frame) => void) {
    this.node = section(
      'frames',
      'Infrared frames',
      this.list,
      element('p', { class: 'hint' }, 'Nothing received on P3.1 yet.'),
    );
  }

  /** Going back in time drops frames, and those that follow may then differ. */
  async update(frameCount: number, wentBack: boolean): Promise<void> {
    if (frameCount === this.count && !wentBack) return;
    const kept = wentBack || frameCount < this.count ? 0 : this.count;
    const { frames } = await call('sam8/frames', { first: Math.max(kept, frameCount - FRAMES_KEPT) });
    if (kept === 0) this.list.replaceChildren();
    this.frames = [...(kept === 0 ? [] : this.frames), ...frames].slice(-FRAMES_KEPT);
    this.count = frames.length > 0 ? frames[frames.length - 1].index + 1 : frameCount;
    for (const frame of frames) this.list.prepend(this.row(frame));
    while (this.list.children.length > FRAMES_KEPT) this.list.lastChild?.remove();
  }

  private row(frame: Frame): HTMLElement {
    const { index, from, carrierHz, duty, timingError, text } = frame;
    const details = [
      carrierHz > 0 ? `${formatFrequency(carrierHz)}, duty ${percent(duty)}` : 'no carrier',
      ...(timingError === undefined ? [] : [`timing ±${percent(timingError, 1)}`]),
    ];
    const choose = button('', text, () => this.onChoose(frame));
    choose.className = 'frame';
    choose.append(
      element('span', { class: 'time' }, moment(from, 3)),
      element('strong', {}, frameLabel(frame)),
      element('span', { class: 'hint' }, details.join(', ')),
    );
    return element(
      'li',
      {},
      choose,
      button('Pronto', 'Export as Pronto hex', () => call('exportFrame', { index, format: 'pronto' })),
      button('Flipper', 'Export as a Flipper Zero .ir file', () =>
        call('exportFrame', { index, format: 'flipper' }),
      ),
    );
  }
}
