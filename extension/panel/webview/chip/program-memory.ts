import type { Location } from '../../../../chip';
import type { ChipDescription, ChipState } from '../../../../debugger';
import { arrowKeys } from '../arrow-keys';
import { button, element, onKeys, setText } from '../dom';
import { ByteCell, columnHeadings, digits, gridRow, isUnwritten, type Selection } from './byte-cell';
import type { Moment } from './changes';

const COLUMNS = Array.from({ length: 16 }, (_, column) => column);
/** Rows beyond each edge, so that Page Up and Page Down have somewhere to go. */
const SPARE_ROWS = 10;

interface Row {
  node: HTMLElement;
  cells: ByteCell[];
  text: HTMLElement;
  labels: HTMLElement;
}

/** All of the flash and the executable RAM in one scrolling grid, of which only the rows in sight exist. */
export class ProgramMemory {
  readonly node: HTMLElement;
  /** Each row's first address. */
  private readonly starts: number[];
  private readonly rows = new Map<number, Row>();
  private readonly grid = element('div', { role: 'grid', 'aria-label': 'Program memory' });
  private readonly headings = columnHeadings(COLUMNS.map((column) => digits(column, 1)));
  private readonly scroller = element('div', { class: 'scroller' }, arrowKeys(this.grid));
  private isPlaced = false;

  constructor(
    { memory }: ChipDescription,
    private readonly selection: Selection,
    private readonly refreshSoon: () => void,
    goTo: (expression: string) => Promise<void>,
  ) {
    this.starts = memory.flatMap(({ first, last }) =>
      Array.from({ length: (last + 1 - first) / 16 }, (_, row) => first + 16 * row),
    );
    this.grid.ariaRowCount = String(this.starts.length);
    this.grid.style.setProperty('--rows', this.grid.ariaRowCount);
    this.scroller.addEventListener('scroll', refreshSoon);

    const box = element('input', {
      placeholder: 'Go to address or label',
      'aria-label': 'Go to address or label',
    });
    // Bare digits are hex, as the grid shows them, unless they are a name that the program knows.
    const find = (text: string): Promise<void> =>
      /^\d[\da-f]*$/i.test(text)
        ? goTo(`0${text}H`)
        : goTo(text).catch((error) =>
            /^[\da-f]+h?$/i.test(text) ? goTo(`0${text.replace(/h?$/i, 'H')}`) : Promise.reject(error),
          );
    onKeys(box, { enter: () => box.value.trim() && find(box.value.trim()) });
    const tools = element(
      'div',
      { class: 'go-to' },
      box,
      button('PC', 'Go to the program counter', () => goTo('PC')),
    );
    this.headings.ariaHidden = 'true';
    this.node = element(
      'div',
      { class: 'program-memory' },
      element('div', { class: 'top' }, this.headings, tools),
      this.scroller,
    );
  }

  /** Makes the rows that are needed, drops the others, and gives the first addresses of those that there are. */
  rowsInSight(): number[] {
    if (!this.node.checkVisibility()) return [];
    const { scrollTop, clientHeight } = this.scroller;
    const [top, bottom] = [scrollTop, scrollTop + clientHeight].map((y) => Math.round(y / this.rowHeight));
    const wanted = this.starts.slice(Math.max(top - SPARE_ROWS, 0), bottom + SPARE_ROWS);
    for (const [first, { node }] of this.rows) {
      if (wanted.includes(first) || node.querySelector('[aria-selected]')) continue;
      node.remove();
      this.rows.delete(first);
    }
    wanted.forEach((first) => this.rowAt(first));
    return [...this.rows.keys()];
  }

  show(state: ChipState & Moment): void {
    const { pc, memoryRows } = state;
    if (!this.isPlaced && memoryRows.length > 0) this.scrollTo(pc.address);
    for (const { first, bytes, labels } of memoryRows) {
      const row = this.rows.get(first);
      if (!row) continue;
      row.cells.forEach((cell, column) => {
        const offset = first + column - pc.address;
        const isNext = offset >= 0 && offset < pc.size;
        const label = labels[column] ?? undefined;
        cell.show(bytes[column], state, {
          notes: [label, isNext ? 'at PC' : ''],
          marks: [isNext && 'next', !!label && 'named'],
        });
      });
      const isText = (byte: number): boolean => !isUnwritten(byte) && byte >= 0x20 && byte < 0x7f;
      setText(row.text, bytes.map((byte) => (isText(byte) ? String.fromCharCode(byte) : '·')).join(''));
      setText(row.labels, labels.filter(Boolean).join(', '));
    }
  }

  focus({ address }: Location): void {
    this.scrollTo(address);
    this.rowAt(address & ~15).cells[address & 15].node.focus();
  }

  private get rowHeight(): number {
    return this.grid.offsetHeight / this.starts.length;
  }

  private scrollTo(address: number): void {
    this.isPlaced = true;
    this.scroller.scrollTop = (this.starts.indexOf(address & ~15) - 2) * this.rowHeight;
    this.refreshSoon();
  }

  private rowAt(first: number): Row {
    const existing = this.rows.get(first);
    if (existing) return existing;
    const cells = COLUMNS.map(
      (column) => new ByteCell({ space: 'code', address: first + column }, this.selection),
    );
    const [text, labels] = ['text', 'labels'].map((name) =>
      element('span', { role: 'gridcell', class: name }),
    );
    const node = gridRow(digits(first, 4), ...cells.map((cell) => cell.node), text, labels);
    const index = this.starts.indexOf(first);
    node.ariaRowIndex = String(index + 1);
    node.style.setProperty('--index', String(index));
    this.grid.append(node);
    this.rows.set(first, { node, cells, text, labels });
    return this.rowAt(first);
  }
}
