/** The stretch of simulated time that the waveform shows. */
export interface TimeWindow {
  from: number;
  to: number;
}

const NARROWEST_SECONDS = 2e-6;
const WIDEST_SECONDS = 3600;

/** `factor` times as wide, with the time `around` staying where it is. */
export function zoomed({ from, to }: TimeWindow, factor: number, around = (from + to) / 2): TimeWindow {
  const width = Math.min(Math.max((to - from) * factor, NARROWEST_SECONDS), WIDEST_SECONDS);
  const start = around - ((around - from) / (to - from)) * width;
  return { from: start, to: start + width };
}

/** Later by `fraction` of its own width. */
export function panned({ from, to }: TimeWindow, fraction: number): TimeWindow {
  const shift = (to - from) * fraction;
  return { from: from + shift, to: to + shift };
}

export function centredOn({ from, to }: TimeWindow, seconds: number): TimeWindow {
  return { from: seconds - (to - from) / 2, to: seconds + (to - from) / 2 };
}

/** As wide as before, but never starting before time 0. */
export function endingAt({ from, to }: TimeWindow, seconds: number): TimeWindow {
  const start = Math.max(0, seconds - (to - from));
  return { from: start, to: start + (to - from) };
}

/** The middle of what two windows share, if they share anything. */
export function middleOf(a: TimeWindow, b: TimeWindow): number | undefined {
  const [from, to] = [Math.max(a.from, b.from), Math.min(a.to, b.to)];
  return from <= to ? (from + to) / 2 : undefined;
}
