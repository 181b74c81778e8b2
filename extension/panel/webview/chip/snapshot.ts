// The adapter's two answers, the chip's description and its state, joined into what the tabs show.
import type { Location } from '../../../../chip';
import { binary } from '../../../../chip/notation';
import type { ChipDescription, ChipState } from '../../../../debugger';
import { placeOf, type Byte } from './byte-cell';
import type { Moment } from './changes';

export interface Snapshot extends ChipState, Moment {
  /** The register file. */
  byPlace: Map<string, Byte>;
}

export interface Tab {
  readonly node: HTMLElement;
  show(state: Snapshot): void;
}

export function snapshotOf({ bytes }: ChipDescription, state: ChipState & Moment): Snapshot {
  const byPlace = new Map<string, Byte>(
    bytes.map((byte, index) => [placeOf(byte.location), { ...byte, content: state.bytes[index], roles: [] }]),
  );
  const add = (location: Location, mark: string, note: string): void =>
    void byPlace.get(placeOf(location))?.roles.push({ mark, note });
  state.working.forEach((location, number) => add(location, 'working', `R${number}`));
  state.stack.forEach(({ location, role }, depth) =>
    add(location, 'stack', `${depth === 0 ? 'top of the stack' : 'on the stack'}${role ? `: ${role}` : ''}`),
  );
  for (const { location, mask } of state.holds) {
    const byte = byPlace.get(placeOf(location));
    if (byte) byte.heldBits = mask;
    add(location, 'held', mask === 0xff ? 'held' : `bits ${binary(mask)} held`);
  }
  return { ...state, byPlace };
}
