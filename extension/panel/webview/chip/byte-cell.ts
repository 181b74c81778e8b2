// One byte in a hex grid, and what all grids share: their headings, and the tip under the mouse.
import type { ControlRegister, Location } from '../../../../chip';
import { summarize } from '../../../../chip/fields';
import { hex, hexDigits } from '../../../../chip/notation';
import type { Content } from '../../../../debugger';
import { ITEM } from '../arrow-keys';
import { element, explain, setAttributes, setText } from '../dom';
import { ChangeWatch, type Moment } from './changes';
import { assign, editable, type Edit } from './editing';

export function isUnwritten(content: Content): boolean {
  return content > 0xff;
}

/** The expression for a byte, as in a watch. */
export function placeOf({ space, address }: Location): string {
  return `${space === 'prime' ? 'reg' : space}[${hex(address, space === 'code' ? 4 : 2)}]`;
}

export function series(length: number, step = 1, first = 0): number[] {
  return Array.from({ length }, (_, index) => first + index * step);
}

export function gridRow(heading: string, ...cells: HTMLElement[]): HTMLElement {
  return element('div', { role: 'row' }, element('span', { role: 'rowheader' }, heading), ...cells);
}

export function columnHeadings(): HTMLElement {
  const headings = ['', ...series(16).map((column) => hexDigits(column, 1))];
  return element(
    'div',
    { role: 'row' },
    ...headings.map((text) => element('span', { role: 'columnheader' }, text)),
  );
}

/** All that is known of a byte at one moment. */
export interface Byte {
  location: Location;
  content: Content;
  name?: string;
  register?: ControlRegister;
  heldBits?: number;
  /** The parts that it plays, each with its class in the style sheet. */
  roles: { mark: string; note: string }[];
}

/** What a control register's value means. There is no telling while some of its bits are unwritten. */
export function meaningOf({ register, content }: Byte): string {
  return register && !isUnwritten(content) ? summarize(register.fields, content) : '';
}

export type Select = (cell: ByteCell) => void;

export class ByteCell {
  readonly node = element('span', { ...ITEM, role: 'gridcell', class: 'byte' });
  byte?: Byte;
  private readonly changes = new ChangeWatch<Content>();

  constructor(select: Select) {
    this.node.addEventListener('focus', () => select(this));
    editable(this.node, () => this.byte && editOf(this.byte), /^[\da-f]$/i);
  }

  show(byte: Byte, moment: Moment): void {
    this.byte = byte;
    const { location, content, name, register, roles } = byte;
    const states = [
      this.changes.hasChanged(content, moment) && 'changed',
      isUnwritten(content) && 'unwritten',
    ];
    const marks = [name && !register && 'named', ...roles.map(({ mark }) => mark), ...states];
    const about = [name, register?.title, meaningOf(byte), ...roles.map(({ note }) => note), ...states];
    setText(this.node, hexDigits(content & 0xff));
    setAttributes(this.node, {
      class: ['byte', ...marks].filter(Boolean).join(' '),
      'aria-label': [`${placeOf(location)} = ${hex(content & 0xff)}`, ...about].filter(Boolean).join(' · '),
    });
  }
}

/** One or two digits are hex, as the grid shows them. Anything else is an expression. */
function editOf({ location, content }: Byte): Edit {
  const place = placeOf(location);
  const commit = async (text: string): Promise<void> => {
    const typed = /^([\da-f]{1,2})h?$/i.exec(text)?.[1];
    const wanted = typed && hex(parseInt(typed, 16));
    const { value } = await assign(place, wanted ?? text);
    if (wanted && !value.includes(wanted)) explain(`${wanted} was written, but ${place} reads ${value}`);
  };
  return { label: `New value of ${place}`, text: hexDigits(content & 0xff), commit };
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
