import { spaceRanges, type Location, type Space } from '../../../../chip/locations';
import type { ChipDescription, ChipState } from '../../../../debugger';
import { arrowKeys } from '../arrow-keys';
import { element, setAttributes } from '../dom';
import { ByteCell, columnHeadings, digits, gridRow, placeOf, type Selection } from './byte-cell';
import type { Moment } from './changes';

const titles = { prime: 'Prime', set1: 'Set 1', bank0: 'Bank 0', bank1: 'Bank 1', set2: 'Set 2' };
const legend = {
  working: 'R0–R15',
  stack: 'stack',
  named: 'variable',
  changed: 'changed',
  unwritten: 'unwritten',
};

/** The parts that bytes play at the moment, by their place. */
type Roles = Map<string, { marks: string[]; notes: string[] }>;

function series(length: number, step = 1, first = 0): number[] {
  return Array.from({ length }, (_, index) => first + index * step);
}

/** The register file as the data sheet draws it: what shares an address stands side by side. */
export class RegisterFile {
  readonly node: HTMLElement;
  private readonly bytes = new Map<
    string,
    { cell: ByteCell; index: number; name?: string; title?: string }
  >();
  private readonly working: ByteCell[];
  private readonly blocks: Record<string, HTMLElement> = {};
  private roles: Roles = new Map();

  constructor({ registers }: ChipDescription, selection: Selection) {
    registers.forEach(({ space, address, name, title }, index) => {
      const cell = new ByteCell({ space, address }, selection);
      this.bytes.set(placeOf(cell.location), { cell, index, name, title });
    });
    for (const [space, title] of Object.entries(titles))
      this.blocks[space] = this.block(space as Space, title);

    this.working = series(16).map(() => new ByteCell({ space: 'prime', address: 0 }, selection));
    const working = element(
      'div',
      { role: 'grid', class: 'working-registers', 'aria-label': 'Working registers' },
      ...[0, 8].map((first) =>
        element(
          'div',
          { role: 'row' },
          ...series(8, 1, first).flatMap((number) => [
            element('span', { role: 'rowheader' }, `R${number}`),
            this.working[number].node,
          ]),
        ),
      ),
    );
    const samples = Object.entries(legend).map(([mark, text]) =>
      element('span', {}, element('span', { class: `byte ${mark}` }, '00'), text),
    );
    const key = element('div', { class: 'legend', 'aria-hidden': 'true' }, ...samples);
    this.node = arrowKeys(
      element('div', { class: 'register-file' }, ...Object.values(this.blocks), working, key),
    );
  }

  show(state: ChipState & Moment): void {
    this.roles = rolesIn(state);
    for (const [place, { cell, index, name, title }] of this.bytes) {
      const { marks = [], notes = [] } = this.roles.get(place) ?? {};
      const isVariable = name !== undefined && title === undefined;
      cell.show(state.registers[index], state, {
        notes: [name, title, ...notes],
        marks: [isVariable && 'named', ...marks],
      });
    }
    this.working.forEach((cell, number) => {
      cell.location = state.working[number];
      const byte = this.bytes.get(placeOf(cell.location));
      // A register pointer can be set to where there is no register.
      cell.show(byte ? state.registers[byte.index] : 0x100, state, {
        notes: [`R${number}`, byte?.name],
        marks: [],
      });
    });
    for (const bank of [0, 1])
      setAttributes(this.blocks[`bank${bank}`], { 'aria-current': String(bank === state.bank) });
  }

  notesOn(location: Location): string[] | undefined {
    return this.roles.get(placeOf(location))?.notes;
  }

  focus(location: Location): void {
    const byte = this.bytes.get(placeOf(location));
    if (!byte) throw new Error(`There is no register at ${placeOf(location)}`);
    byte.cell.node.focus();
  }

  private block(space: Space, title: string): HTMLElement {
    const { first, last } = spaceRanges[space];
    const width = space === 'prime' ? 16 : 8;
    const cellAt = (address: number): HTMLElement =>
      this.bytes.get(placeOf({ space, address }))?.cell.node ??
      element(
        'span',
        {
          role: 'gridcell',
          class: 'byte absent',
          'aria-label': `${placeOf({ space, address })} · no register`,
        },
        '·',
      );
    const rows = series((last + 1 - first) / width, width, first).map((start) =>
      gridRow(digits(start), ...series(width, 1, start).map(cellAt)),
    );
    const heading =
      space === 'prime'
        ? columnHeadings(series(16).map((column) => digits(column, 1)))
        : element('h2', {}, title);
    return element('div', { role: 'grid', class: space, 'aria-label': title }, heading, ...rows);
  }
}

function rolesIn({ working, stack }: ChipState): Roles {
  const roles: Roles = new Map();
  const add = (location: Location, mark: string, note: string): void => {
    const { marks = [], notes = [] } = roles.get(placeOf(location)) ?? {};
    roles.set(placeOf(location), { marks: [...marks, mark], notes: [...notes, note] });
  };
  working.forEach((location, number) => add(location, 'working', `R${number}`));
  stack.forEach(({ location, role }, depth) =>
    add(location, 'stack', `${depth === 0 ? 'top of the stack' : 'on the stack'}${role ? `: ${role}` : ''}`),
  );
  return roles;
}
