import type { ChipDescription } from '../../../../debugger';
import { hexDigits } from '../../../../chip/notation';
import { arrowKeys } from '../arrow-keys';
import { button, element, setText } from '../dom';
import { ByteCell, columnHeadings, gridRow, isUnwritten, series, type Select } from './byte-cell';
import type { Snapshot, Tab } from './snapshot';

/** Rows beyond each edge, so that Page Up and Page Down have somewhere to go. */
const SPARE_ROWS = 10;

interface Row {
  node: HTMLElement;
  cells: ByteCell[];
  text: HTMLElement;
  labels: HTMLElement;
}

/** All of the flash and the executable RAM in one scrolling grid, of which only the rows in sight exist. */
export class ProgramMemory implements Tab {
  readonly node: HTMLElement;
  /** Each row's first address. */
  private readonly starts: number[];
  private readonly rows = new Map<number, Row>();
  private readonly grid = element('div', { role: 'grid', 'aria-label': 'Program memory' });
  private readonly scroller = element('div', { class: 'scroller' }, arrowKeys(this.grid));
  private isPlaced = false;
  private pc = 0;

  constructor(
    { memory }: ChipDescription,
    private readonly select: Select,
    private readonly refreshSoon: () => void,
  ) {
    this.starts = memory.flatMap(({ first, last }) => series((last + 1 - first) / 16, 16, first));
    this.grid.ariaRowCount = String(this.starts.length);
    this.grid.style.setProperty('--rows', this.grid.ariaRowCount);
    this.scroller.addEventListener('scroll', refreshSoon);
    const top = columnHeadings();
    top.append(button('PC', 'Go to the next instruction', () => this.focus(this.pc)));
    this.node = element('div', { class: 'program-memory' }, top, this.scroller);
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

  show(state: Snapshot): void {
    const { pc, memoryRows } = state;
    this.pc = pc.address;
    if (!this.isPlaced && memoryRows.length > 0) this.scrollTo(pc.address);
    for (const { first, bytes, labels } of memoryRows) {
      const row = this.rows.get(first);
      if (!row) continue;
      row.cells.forEach((cell, column) => {
        const address = first + column;
        const roles =
          address >= pc.address && address < pc.address + pc.size ? [{ mark: 'next', note: 'at PC' }] : [];
        const name = labels[column] ?? undefined;
        cell.show({ location: { space: 'code', address }, content: bytes[column], name, roles }, state);
      });
      const isText = (byte: number): boolean => !isUnwritten(byte) && byte >= 0x20 && byte < 0x7f;
      setText(row.text, bytes.map((byte) => (isText(byte) ? String.fromCharCode(byte) : '·')).join(''));
      setText(row.labels, labels.filter(Boolean).join(', '));
    }
  }

  focus(address: number): void {
    if (!this.starts.includes(address & ~15)) throw new Error('There is no program memory at that address');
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
    const cells = series(16).map(() => new ByteCell(this.select));
    const [text, labels] = ['text', 'labels'].map((name) =>
      element('span', { role: 'gridcell', class: name }),
    );
    const node = gridRow(hexDigits(first, 4), ...cells.map((cell) => cell.node), text, labels);
    const index = this.starts.indexOf(first);
    node.ariaRowIndex = String(index + 1);
    node.style.setProperty('--index', String(index));
    this.grid.append(node);
    this.rows.set(first, { node, cells, text, labels });
    return this.rowAt(first);
  }
}
