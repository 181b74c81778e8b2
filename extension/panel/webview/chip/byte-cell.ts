// One byte in a hex grid, and what all grids share: their headings, the selection and the tip under the mouse.
import type { Location } from '../../../../chip';
import { hex } from '../../../../chip/notation';
import type { Content } from '../../../../debugger';
import { ITEM } from '../arrow-keys';
import { element, explain, setAttributes, setText } from '../dom';
import { ChangeWatch, type Moment } from './changes';
import { assign, editable } from './editing';

/** Hex without its leading zero and its H, for grids. */
export function digits(value: number, count = 2): string {
  return value.toString(16).toUpperCase().padStart(count, '0');
}

export function isUnwritten(content: Content): boolean {
  return content > 0xff;
}

/** The expression for a byte, as in a watch. */
export function placeOf({ space, address }: Location): string {
  return `${space}[${hex(address, space === 'code' ? 4 : 2)}]`;
}

export function gridRow(heading: string, ...cells: HTMLElement[]): HTMLElement {
  return element('div', { role: 'row' }, element('span', { role: 'rowheader' }, heading), ...cells);
}

export function columnHeadings(headings: string[]): HTMLElement {
  const cells = ['', ...headings].map((text) => element('span', { role: 'columnheader' }, text));
  return element('div', { role: 'row' }, ...cells);
}

/** The byte that the inspector explains. */
export class Selection {
  private cell?: ByteCell;

  constructor(readonly onChange: () => void) {}

  get location(): Location | undefined {
    return this.cell?.location;
  }

  choose(cell: ByteCell): void {
    this.cell?.node.removeAttribute('aria-selected');
    this.cell = cell;
    cell.node.ariaSelected = 'true';
    this.onChange();
  }
}

export interface ByteFacts {
  /** Its names, and the parts that it plays. */
  notes: (string | undefined)[];
  /** Classes of the style sheet. */
  marks: (string | false)[];
}

export class ByteCell {
  readonly node = element('span', { ...ITEM, role: 'gridcell' });
  private readonly changes = new ChangeWatch<Content>();

  constructor(
    public location: Location,
    selection: Selection,
  ) {
    this.node.addEventListener('focus', () => selection.choose(this));
    const edit = { commit: (text: string) => this.write(text) };
    editable(
      this.node,
      () => ({ ...edit, label: `New value of ${placeOf(this.location)}`, text: this.node.textContent }),
      /^[\da-f]$/i,
    );
  }

  show(content: Content, moment: Moment, { notes, marks }: ByteFacts): void {
    const states = [
      this.changes.hasChanged(content, moment) && 'changed',
      isUnwritten(content) && 'unwritten',
    ];
    const label = [`${placeOf(this.location)} = ${hex(content & 0xff)}`, ...notes, ...states];
    setText(this.node, digits(content & 0xff));
    setAttributes(this.node, {
      class: ['byte', ...marks, ...states].filter(Boolean).join(' '),
      'aria-label': label.filter(Boolean).join(' · '),
    });
  }

  /** One or two digits are hex, as the grid shows them. Anything else is an expression. */
  private async write(text: string): Promise<void> {
    const place = placeOf(this.location);
    const digitsTyped = /^([\da-f]{1,2})h?$/i.exec(text)?.[1];
    const wanted = digitsTyped && hex(parseInt(digitsTyped, 16));
    const { value } = await assign(place, wanted ?? text);
    if (wanted && !value.includes(wanted)) explain(`${wanted} was written, but ${place} reads ${value}`);
  }
}

/** Shows a byte's label under the mouse at once, where a `title` would wait, and would not follow its value. */
export function showTips(page: HTMLElement): void {
  const tip = element('div', { class: 'tip', role: 'tooltip' });
  let byte: HTMLElement | null = null;
  const update = (): void => {
    setText(tip, byte?.ariaLabel ?? '');
    if (!byte) return;
    const { left, top, bottom } = byte.getBoundingClientRect();
    tip.style.left = `${Math.max(Math.min(left, innerWidth - tip.offsetWidth - 4), 0)}px`;
    tip.style.top = `${top > tip.offsetHeight + 4 ? top - tip.offsetHeight - 4 : bottom + 4}px`;
  };
  const values = new MutationObserver(update);
  const point = (target: Element | null): void => {
    byte = target?.closest('.byte[aria-label]') ?? null;
    values.disconnect();
    if (byte) values.observe(byte, { attributeFilter: ['aria-label'] });
    update();
  };
  page.addEventListener('pointerover', ({ target }) => point(target as Element));
  for (const type of ['pointerleave', 'keydown', 'dblclick'])
    page.addEventListener(type, () => point(null), true);
  page.append(tip);
}
