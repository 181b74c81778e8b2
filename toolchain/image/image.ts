import { DEFAULT_RESET_ADDRESS, ERASED } from '../../chip';

/** The 64 KB of program memory, as a program fills it. */
export interface Image {
  /** FFH wherever nothing was put. */
  bytes: Uint8Array;
  /** 1 for each byte that the program gives, 0 for a gap. */
  used: Uint8Array;
}

export function emptyImage(): Image {
  return { bytes: new Uint8Array(0x10000).fill(ERASED), used: new Uint8Array(0x10000) };
}

/** `end` is the first address past it. */
export interface Range {
  start: number;
  end: number;
}

/** The longest stretches of addresses that pass `test`. */
export function rangesWhere(test: (address: number) => unknown): Range[] {
  const ranges: Range[] = [];
  for (let address = 0; address <= 0xffff; address++) {
    if (!test(address)) continue;
    const last = ranges.at(-1);
    if (last?.end === address) last.end++;
    else ranges.push({ start: address, end: address + 1 });
  }
  return ranges;
}

/** FFH is both NOP and erased flash. Nobody writes this many NOPs in a row. */
const SHORTEST_ERASED_RUN = 64;

/** A flash dump does not say which bytes were programmed, so this takes its long runs of FFH for gaps. */
export function withoutErasedRuns({ bytes, used }: Image): Image {
  const programmed = used.slice();
  for (const { start, end } of rangesWhere((address) => used[address] && bytes[address] === ERASED)) {
    // The code after a gap may start with NOPs, but not among the vectors.
    const earliest = Math.max(
      end - SHORTEST_ERASED_RUN + 1,
      end >= DEFAULT_RESET_ADDRESS ? DEFAULT_RESET_ADDRESS : 0,
    );
    if (end - start >= SHORTEST_ERASED_RUN) programmed.fill(0, start, used[end] ? earliest : end);
  }
  return { bytes, used: programmed };
}
