import { ERASED } from '../../chip';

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
