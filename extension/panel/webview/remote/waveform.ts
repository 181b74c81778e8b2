import { formatDuration, formatFrequency } from '../../../../toolchain/project/units';
import type { CapturedFrame } from '../../../../board';
import type { BoardDescription, BoardState } from '../../../../debug-adapter/protocol';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call } from '../connection';
import { button, element, section, setText } from '../dom';
import type { Traces } from './pinout';
import { LABEL_WIDTH, Plot, timeScale, type Picture } from './plot';
import { moment } from '../quantities';
import { centredOn, endingAt, middleOf, zoomed, type TimeWindow } from './time-window';

const SNAP_PIXELS = 6;
const MOST_LANES_UNASKED = 10;
const help = 'Ctrl+scroll zooms. Click an edge for cursor A and its source, Shift-click for B.';
const keyboardHelp =
  'Waveform. Plus and minus zoom, left and right pan, up and down choose a pin. A and B put a cursor on the edge nearest the middle, Enter opens its source line, and Escape clears the cursors.';

/** A logic analyser. It holds only what is on screen: the adapter keeps the recording. */
export class WaveformView implements Traces {
  readonly node: HTMLElement;
  readonly canvas = element('canvas', { tabindex: '0', role: 'application', 'aria-label': keyboardHelp });
  readonly picture: Picture;
  private following?: 'frame' | 'present' = 'frame';
  /** What the picture's data was fetched for. While the program runs, the past stays as it is. */
  private fetched = '';
  private readonly outputsSeen = new Set<string>();
  private readonly readout = element('p', { class: 'readout hint', 'aria-live': 'polite' }, help);
  private readonly followButtons = {
    frame: button('Latest frame', 'Show each new infrared frame', () => this.follow('frame'), ITEM),
    present: button('Live', 'Keep the present at the right edge', () => this.follow('present'), ITEM),
  };
  private readonly clear = button(
    'Clear cursors',
    'Remove cursors A and B (Escape)',
    () => this.clearCursors(),
    ITEM,
  );

  constructor(
    { infraredPin, keypadPins }: BoardDescription,
    private readonly onChange: () => void,
  ) {
    const pins = [...new Set([infraredPin ?? [], keypadPins].flat())];
    this.picture = { window: { from: 0, to: 0.2 }, pins, frames: [], cursors: {}, selectedPin: pins[0] };
    const tools = element(
      'div',
      { class: 'tools', role: 'toolbar', 'aria-label': 'Waveform' },
      ...Object.values(this.followButtons),
      button('−', 'Zoom out', () => this.zoom(4), ITEM),
      button('+', 'Zoom in', () => this.zoom(1 / 4), ITEM),
      button(
        'Save VCD',
        'Save the whole recording as a value change dump',
        () => call('saveWaveform', {}),
        ITEM,
      ),
      this.clear,
    );
    this.node = section('waveform', 'Waveform', arrowKeys(tools), this.canvas, this.readout);
  }

  shows(pin: string): boolean {
    return this.picture.pins.includes(pin);
  }

  toggle(pin: string): void {
    const { pins } = this.picture;
    this.picture.pins = this.shows(pin) ? pins.filter((each) => each !== pin) : [...pins, pin];
    this.changed();
  }

  select(lane: number): void {
    this.picture.selectedPin = this.picture.pins[lane] ?? this.picture.selectedPin;
    this.changed();
  }

  look(window: TimeWindow): void {
    this.following = undefined;
    this.picture.window = window;
    this.changed();
  }

  showFrame(frame: CapturedFrame): void {
    this.look(around(frame));
  }

  /** Around the present while following it, else around cursor A or the middle of what there is to see. */
  zoom(factor: number): void {
    const { window, cursors, data } = this.picture;
    if (this.following === 'present') {
      this.picture.window = zoomed(window, factor, window.to);
      return this.changed();
    }
    const { A = -1 } = cursors;
    const middle = data && middleOf(window, data.recorded);
    this.look(zoomed(window, factor, A >= window.from && A <= window.to ? A : middle));
  }

  timeAt(x: number): number {
    return timeScale(this.picture.window, this.canvas.clientWidth).invert(x);
  }

  /** Puts a cursor at a time, or on the selected pin's nearest edge if that is within `reach` pixels. */
  async place(cursor: 'A' | 'B', seconds: number, openSource: boolean, reach = SNAP_PIXELS): Promise<void> {
    const { picture } = this;
    if (!picture.selectedPin) return;
    const query = { pin: picture.selectedPin, seconds };
    const { edge } = await call('sam8/nearestEdge', query);
    const snapped = edge && Math.abs(edge.seconds - seconds) <= reach * (this.timeAt(1) - this.timeAt(0));
    const time = snapped ? edge.seconds : seconds;
    picture.cursors[cursor] = time;
    this.look(
      time < picture.window.from || time > picture.window.to
        ? centredOn(picture.window, time)
        : picture.window,
    );
    if (snapped && openSource) await call('revealEdge', query);
  }

  clearCursors(): void {
    this.picture.cursors = {};
    if (document.activeElement === this.clear) this.canvas.focus();
    this.changed();
  }

  async update({ seconds, pins, running }: BoardState, frames: CapturedFrame[]): Promise<void> {
    const { picture } = this;
    this.addNewOutputs(pins);
    picture.frames = frames;
    const latest = frames.findLast(({ repeat }) => !repeat);
    if (this.following === 'frame' && latest) picture.window = around(latest);
    else if (this.following) picture.window = endingAt(picture.window, seconds);

    // The first request also makes the adapter hand over its recording when the run ends.
    if (this.fetched && this.canvas.clientWidth === 0) return;
    const columns = Math.max(1, this.canvas.clientWidth - LABEL_WIDTH);
    const query = { pins: picture.pins, ...picture.window, columns };
    const key = JSON.stringify([query, Math.min(seconds, query.to)]);
    if (key !== this.fetched || !running)
      picture.data = { ...query, ...(await call('sam8/waveform', query)) };
    this.fetched = key;
    this.paint();
  }

  /** Each is offered once, so that one which the user has taken away stays away. */
  private addNewOutputs(pins: BoardState['pins']): void {
    for (const [pin, { direction }] of Object.entries(pins)) {
      if (direction !== 'output' || this.outputsSeen.has(pin)) continue;
      this.outputsSeen.add(pin);
      if (!this.shows(pin) && this.picture.pins.length < MOST_LANES_UNASKED) this.picture.pins.push(pin);
    }
  }

  private follow(what: 'frame' | 'present'): void {
    this.following = what;
    this.changed();
  }

  private changed(): void {
    this.paint();
    this.onChange();
  }

  private paint(): void {
    for (const [what, node] of Object.entries(this.followButtons))
      node.ariaPressed = String(what === this.following);
    const measured = measurement(this.picture.cursors);
    setText(this.readout, measured || help);
    this.clear.hidden = !measured;
    // A hidden view has no width, and keeps its picture for when it comes back.
    if (this.canvas.clientWidth > 0) new Plot(this.canvas, this.picture).paint();
  }
}

function around({ from, to }: CapturedFrame): TimeWindow {
  return zoomed({ from, to }, 1.12);
}

function measurement({ A, B }: Picture['cursors']): string {
  const parts = Object.entries({ A, B }).flatMap(([name, time]) =>
    time === undefined ? [] : `${name} ${moment(time, 7)}`,
  );
  if (A !== undefined && B !== undefined && A !== B) {
    parts.push(`B − A ${formatDuration(B - A, 6)}`, formatFrequency(1 / Math.abs(B - A), 5));
  }
  return parts.join('  ·  ');
}
