import type { ControlRegister } from '../../../../chip';
import { arrowKeys } from '../arrow-keys';
import { element, setText } from '../dom';
import { ByteCell, meaningOf, placeOf, type Select } from './byte-cell';
import type { Snapshot, Tab } from './snapshot';

/** The control registers by name, under the peripheral that they belong to and what it is doing. */
export class Peripherals implements Tab {
  readonly node = arrowKeys(
    element('table', { role: 'grid', class: 'peripherals', 'aria-label': 'Peripherals' }),
  );
  readonly cells = new Map<string, ByteCell>();
  private readonly updates: ((state: Snapshot) => void)[] = [];

  constructor(
    private readonly registers: ControlRegister[],
    private readonly select: Select,
  ) {}

  show(state: Snapshot): void {
    if (this.updates.length === 0)
      this.node.append(...state.units.map(({ name }, index) => this.unit(name, index)));
    for (const update of this.updates) update(state);
  }

  private unit(name: string, index: number): HTMLElement {
    const status = element('span');
    this.updates.push(({ units }) => setText(status, units[index].text));
    const heading = element('th', { colspan: '5', scope: 'rowgroup' }, element('strong', {}, name), status);
    const rows = this.registers.filter(({ unit }) => unit === name).map((register) => this.row(register));
    return element('tbody', {}, element('tr', {}, heading), ...rows);
  }

  private row({ name, title, location }: ControlRegister): HTMLElement {
    const place = placeOf(location);
    const [cell, meaning] = [new ByteCell(this.select), element('td')];
    this.cells.set(place, cell);
    this.updates.push((state) => {
      const byte = state.byPlace.get(place)!;
      cell.show(byte, state);
      setText(meaning, meaningOf(byte));
    });
    const extra = (text: string): HTMLElement => element('td', { class: 'extra hint' }, text);
    const row = element(
      'tr',
      {},
      element('th', { scope: 'row' }, name),
      element('td', {}, cell.node),
      extra(title),
      meaning,
      extra(place),
    );
    row.addEventListener('click', () => cell.node.focus());
    return row;
  }
}
