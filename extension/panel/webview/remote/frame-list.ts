import { formatFrequency } from '../../../../toolchain/project/units';
import type { CapturedFrame } from '../../../../board';
import type { BoardDescription } from '../../../../debug-adapter/protocol';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call } from '../connection';
import { button, element, hint, section, setText } from '../dom';
import { moment, percent } from '../quantities';
import { frameLabel, repeats } from './frames';

const ROWS_KEPT = 200;
const FRAMES_KEPT = 256;

/** The decoded frames, newest first, each with the count of its repeats. */
export class FrameList {
  readonly node: HTMLElement;
  frames: CapturedFrame[] = [];
  private count = 0;
  private newest?: { repeatCount: number; note: HTMLElement };
  private readonly list = arrowKeys(element('ol', { 'aria-live': 'polite' }));

  constructor(
    { infraredPin }: BoardDescription,
    private readonly onChoose: (frame: CapturedFrame) => void,
  ) {
    this.node = section(
      'frames',
      'Infrared frames',
      this.list,
      hint(`Nothing received on ${infraredPin} yet.`),
    );
    this.node.hidden = !infraredPin;
  }

  /** Going back in time drops frames, and those that follow may then differ. */
  async update(frameCount: number, wentBack: boolean): Promise<void> {
    if (wentBack || frameCount < this.count) {
      [this.frames, this.count, this.newest] = [[], 0, undefined];
      this.list.replaceChildren();
    }
    if (frameCount === this.count) return;
    const { frames } = await call('sam8/frames', { first: this.count });
    for (const frame of frames) this.add(frame);
    this.frames = this.frames.slice(-FRAMES_KEPT);
    while (this.list.children.length > ROWS_KEPT) this.list.lastChild?.remove();
  }

  private add(frame: CapturedFrame): void {
    const { newest } = this;
    if (newest && repeats(frame, this.frames.at(-1)!)) {
      setText(newest.note, `+ ${++newest.repeatCount} repeat${newest.repeatCount === 1 ? '' : 's'}`);
    } else {
      this.newest = { repeatCount: 0, note: element('span') };
      this.list.prepend(this.row(frame, this.newest.note));
    }
    this.frames.push(frame);
    this.count = frame.index + 1;
  }

  private row(frame: CapturedFrame, note: HTMLElement): HTMLElement {
    const { index, from, carrierHz, duty, timingError, text, key } = frame;
    const details = [
      carrierHz > 0 ? `${formatFrequency(carrierHz)}, duty ${percent(duty)}` : 'no carrier',
      ...(timingError === undefined ? [] : [`timing ±${percent(Math.abs(timingError), 1)}`]),
    ];
    const choose = button('', text, () => this.onChoose(frame), { ...ITEM, class: 'frame' });
    choose.append(
      key === undefined ? '' : element('kbd', {}, key),
      element('strong', {}, frameLabel(frame)),
      note,
      element('span', { class: 'hint' }, `${moment(from, 3)}; ${details.join(', ')}`),
    );
    const exporter = (name: string, title: string, format: 'pronto' | 'flipper'): HTMLElement =>
      button(name, title, () => call('exportFrame', { index, format }), ITEM);
    return element(
      'li',
      {},
      choose,
      exporter('Pronto', 'Export as Pronto hex', 'pronto'),
      exporter('Flipper', 'Export as a Flipper Zero .ir file', 'flipper'),
    );
  }
}
