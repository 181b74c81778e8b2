import { formatDuration } from '../../../../toolchain/project/units';
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import type { Level } from '../../../../emulator';
import type { CapturedFrame, Trace, Waveform } from '../../../../board';
import { frameLabel } from './frames';
import { moment } from '../quantities';
import type { TimeWindow } from './time-window';

export const LABEL_WIDTH = 42;
const AXIS_HEIGHT = 16;
const FRAMES_HEIGHT = 19;
const LANE_HEIGHT = 15;
const FLAG_HEIGHT = 12;
const LANES_TOP = AXIS_HEIGHT + FRAMES_HEIGHT;

export interface Picture {
  window: TimeWindow;
  /** It may have been fetched for an earlier window, and is then stretched until the next one comes. */
  data?: Waveform & TimeWindow;
  pins: string[];
  frames: CapturedFrame[];
  cursors: Partial<Record<'A' | 'B', number>>;
  selectedPin?: string;
}

export function timeScale({ from, to }: TimeWindow, width: number): ScaleLinear<number, number> {
  return scaleLinear([from, to], [LABEL_WIDTH, width]);
}

export function laneAt(y: number): number {
  return Math.floor((y - LANES_TOP) / LANE_HEIGHT);
}

/** Paints one picture of the waveform, in the colours that the style sheet takes from the theme. */
export class Plot {
  private readonly context: CanvasRenderingContext2D;
  private readonly style: CSSStyleDeclaration;
  private readonly x: ScaleLinear<number, number>;
  private readonly width: number;
  private readonly height: number;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly picture: Picture,
  ) {
    this.width = canvas.clientWidth;
    this.height = LANES_TOP + picture.pins.length * LANE_HEIGHT + FLAG_HEIGHT;
    canvas.style.height = `${this.height}px`;
    canvas.width = this.width * devicePixelRatio;
    canvas.height = this.height * devicePixelRatio;
    this.style = getComputedStyle(canvas);
    this.x = timeScale(picture.window, this.width);
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.font = `11px ${this.style.fontFamily}`;
    this.context.textBaseline = 'middle';
  }

  paint(): void {
    const { context, picture } = this;
    this.labels();
    context.beginPath();
    context.rect(LABEL_WIDTH, 0, this.width, this.height);
    context.clip();
    this.axis();
    picture.frames.forEach((frame) => this.frame(frame));
    picture.pins.forEach((pin, lane) => this.lane(pin, lane));
    for (const [name, seconds] of Object.entries(picture.cursors)) this.cursor(name, seconds);
  }

  private use(colour: string, alpha = 1): CanvasRenderingContext2D {
    this.context.fillStyle = this.style.getPropertyValue(`--${colour}`);
    this.context.globalAlpha = alpha;
    return this.context;
  }

  /** In whole pixels, and never so far outside that the canvas loses precision. */
  private pixel(seconds: number): number {
    return Math.round(Math.min(Math.max(this.x(seconds), -1), this.width + 1));
  }

  private labels(): void {
    this.use('muted').fillText('IR', 4, AXIS_HEIGHT + FRAMES_HEIGHT / 2);
    this.picture.pins.forEach((pin, lane) => {
      const top = LANES_TOP + lane * LANE_HEIGHT;
      if (pin === this.picture.selectedPin) this.use('text', 0.07).fillRect(0, top, this.width, LANE_HEIGHT);
      this.use('text').fillText(pin, 4, top + LANE_HEIGHT / 2);
    });
  }

  /** The first mark gives the time, and the others their distance from it. */
  private axis(): void {
    const ticks = this.x.ticks(this.width / 110).filter((tick) => tick >= 0);
    const step = ticks.length > 1 ? ticks[1] - ticks[0] : 1e-6;
    const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 0.01));
    let free = 0;
    for (const tick of ticks) {
      const x = this.pixel(tick);
      const text = tick === ticks[0] ? moment(tick, decimals) : `+${formatDuration(tick - ticks[0], 3)}`;
      const end = x + 4 + this.context.measureText(text).width;
      this.use('muted', 0.25).fillRect(x, 0, 1, this.height);
      if (x < free || end > this.width) continue;
      this.use('muted').fillText(text, x + 4, AXIS_HEIGHT / 2);
      free = end;
    }
  }

  private frame(frame: CapturedFrame): void {
    const left = Math.max(this.pixel(frame.from), LABEL_WIDTH);
    const width = this.pixel(frame.to) - left;
    if (width < 0) return;
    this.use('frame', 0.3).fillRect(left, AXIS_HEIGHT + 2, Math.max(width, 1), FRAMES_HEIGHT - 4);
    const text = frameLabel(frame);
    const room = width - this.context.measureText(text).width;
    if (room > 4) this.use('text').fillText(text, left + room / 2, AXIS_HEIGHT + FRAMES_HEIGHT / 2);
  }

  private lane(pin: string, lane: number): void {
    const { data } = this.picture;
    const trace = data?.traces.find((each) => each.pin === pin);
    if (!data || !trace) return;
    const high = LANES_TOP + lane * LANE_HEIGHT + 2;
    const low = high + LANE_HEIGHT - 6;
    const colour = lane === 0 ? 'first-trace' : 'trace';
    const yOf = { 0: low, 1: high, z: (high + low) / 2 };
    let previous: number | undefined;

    for (const { from, to, level } of stretchesOf(trace, data)) {
      const left = this.pixel(from);
      const width = this.pixel(to) - left;
      if (level === 'x') {
        this.use(colour, width > 1 ? 0.8 : 1).fillRect(left, high, Math.max(width, 1), low - high + 1);
        previous = undefined;
        continue;
      }
      const y = yOf[level];
      if (level === 1) this.use(colour, 0.14).fillRect(left, high, width, low - high);
      this.use(level === 'z' ? 'muted' : colour).fillRect(left, y, width, 1);
      if (previous !== undefined)
        this.context.fillRect(left, Math.min(y, previous), 1, Math.abs(y - previous) + 1);
      previous = y;
    }
  }

  private cursor(name: string, seconds: number): void {
    const x = this.pixel(seconds);
    if (x < LABEL_WIDTH || x > this.width) return;
    this.use(`cursor-${name}`).fillRect(x, 0, 1, this.height);
    this.context.fillRect(x, this.height - FLAG_HEIGHT, 12, FLAG_HEIGHT);
    this.use('background').fillText(name, x + 2, this.height - FLAG_HEIGHT / 2 + 1);
  }
}

/** A time with one level, or with `x` for more edges than can be told apart. */
type Stretch = TimeWindow & { level: Level | 'x' };

function stretchesOf(trace: Trace, data: Waveform & TimeWindow): Stretch[] {
  if ('edges' in trace) {
    const start = { seconds: Math.max(data.from, data.recorded.from), level: trace.initial };
    const end = Math.min(data.to, data.recorded.to);
    if (end < start.seconds) return [];
    return [start, ...trace.edges].map(({ seconds, level }, index) => ({
      from: seconds,
      to: trace.edges[index]?.seconds ?? end,
      level,
    }));
  }
  const timeOf = scaleLinear([0, trace.columns.length], [data.from, data.to]);
  return [...trace.columns.matchAll(/(\S)\1*/g)].map(({ 0: run, 1: level, index }) => ({
    from: timeOf(index),
    to: timeOf(index + run.length),
    level: level === 'x' || level === 'z' ? level : level === '1' ? 1 : 0,
  }));
}
