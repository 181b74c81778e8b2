// Pins are handled as sets, with bit n for pin n. Ground is one more member, which is always driven low.
import type { Pin } from '../../chip';

/** The highest bit that keeps a set a small integer. */
export const VSS = 1 << 29;

export function setOf(pins: readonly Pin[]): number {
  return pins.reduce((set, pin) => set | (1 << pin), 0);
}

export function switchEnds(from: Pin, to: Pin | 'VSS'): number {
  return (1 << from) | (to === 'VSS' ? VSS : 1 << to);
}

/** `pins`, and all that closed switches join them to, however indirectly. */
export function joinedTo(pins: number, switches: readonly number[]): number {
  let joined = pins;
  for (let before = 0; switches.length > 0 && joined !== before;) {
    before = joined;
    for (const ends of switches) if (ends & joined) joined |= ends;
  }
  return joined;
}

export function lowestPin(pins: number): Pin {
  return 31 - Math.clz32(pins & -pins);
}
