import { spaceRanges, type Space } from '../../../../chip/locations';
import { hexDigits } from '../../../../chip/notation';
import { arrowKeys } from '../arrow-keys';
import { element, setAttributes } from '../dom';
import { ByteCell, columnHeadings, gridRow, placeOf, series, type Select } from './byte-cell';
import type { Snapshot, Tab } from './snapshot';

const titles = { prime: 'Prime', set1: 'Set 1', bank0: 'Bank 0', bank1: 'Bank 1', set2: 'Set 2' };
const legend = {
  working: 'R0–R15',
  stack: 'stack',
  named: 'variable',
  changed: 'changed',
  unwritten: 'unwritten',
};

/** The register file as the data sheet draws it: what shares an address stands side by side. */
export class RegisterFile implements Tab {
  readonly node: HTMLElement;
  readonly cells: Map<string, ByteCell>;
  private readonly working: ByteCell[];
  private readonly blocks: Record<string, HTMLElement> = {};

  constructor(places: string[], select: Select) {
    this.cells = new Map(places.map((place) => [place, new ByteCell(select)]));
    const spaces = (Object.keys(titles) as (keyof typeof titles)[]).filter(
      (space) => this.rowsOf(space, 1).length > 0,
    );
    // Without a set 2, there is nothing to tell set 1 from.
    const titleOf = (space: keyof typeof titles): string =>
      space === 'set1' && !spaces.includes('set2') ? 'Working and control' : titles[space];
    for (const space of spaces) this.blocks[space] = this.block(space, titleOf(space));

    this.working = series(16).map(() => new ByteCell(select));
    const working = element(
      'div',
      { role: 'grid', class: 'working-registers', 'aria-label': 'Working registers' },
      ...this.working.map(({ node }, number) => gridRow(`R${number}`, node)),
    );
    const samples = Object.entries(legend).map(([mark, text]) =>
      element('span', {}, element('span', { class: `byte ${mark}` }, '00'), text),
    );
    const key = element('div', { class: 'legend', 'aria-hidden': 'true' }, ...samples);
    this.node = arrowKeys(
      element('div', { class: 'register-file' }, ...Object.values(this.blocks), working, key),
    );
  }

  show(state: Snapshot): void {
    for (const [place, byte] of state.byPlace) this.cells.get(place)?.show(byte, state);
    state.working.forEach((location, number) => {
      // A register pointer can be set to where there is no register.
      const byte = state.byPlace.get(placeOf(location)) ?? { location, content: 0x100, roles: [] };
      this.working[number].show(byte, state);
    });
    for (const bank of state.bank === undefined ? [] : [0, 1])
      setAttributes(this.blocks[`bank${bank}`], { 'aria-current': String(bank === state.bank) });
  }

  /** The first addresses of the rows of page 0 in which the chip has a register. */
  private rowsOf(space: Space, width: number): number[] {
    return series(0x100 / width, width).filter((start) =>
      series(width, 1, start).some((address) => this.cells.has(placeOf({ space, address }))),
    );
  }

  private block(space: Space, title: string): HTMLElement {
    const width = space === 'prime' ? 16 : 8;
    const cellAt = (address: number): HTMLElement => {
      const place = placeOf({ space, address });
      const absent = { role: 'gridcell', class: 'byte absent', 'aria-label': `${place} · no register` };
      return this.cells.get(place)?.node ?? element('span', absent, '·');
    };
    const { first, last } = spaceRanges[space];
    const starts = new Set([
      ...this.rowsOf(space, width),
      ...series((last + 1 - first) / width, width, first),
    ]);
    const rows = [...starts]
      .sort((a, b) => a - b)
      .map((start) => gridRow(hexDigits(start), ...series(width, 1, start).map(cellAt)));
    const heading = space === 'prime' ? columnHeadings() : element('h2', {}, title);
    return element('div', { role: 'grid', class: space, 'aria-label': title }, heading, ...rows);
  }
}
