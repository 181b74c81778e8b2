import { hex } from '../../../../chip/notation';
import type { ByteDetails } from '../../../../debugger';
import { arrowKeys, ITEM } from '../arrow-keys';
import { button, element, hint, section, setAttributes, setText } from '../dom';
import { isUnwritten } from './byte-cell';
import { assign, editable } from './editing';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

/** The selected byte: its names, its value bit by bit, and what a control register's fields mean. */
export class Inspector {
  private readonly body = element(
    'div',
    {},
    hint('Select a byte to see its name, bits and fields. Type hex digits to change it.'),
  );
  readonly node = section('inspector', 'Selected byte', this.body);
  private details?: ByteDetails;
  private updates: ((details: ByteDetails, notes: string[]) => void)[] = [];

  constructor(private readonly watch: (expression: string) => void) {}

  show(details?: ByteDetails, notes: string[] = []): void {
    if (!details) return;
    const isAnother = details.expression !== this.details?.expression;
    this.details = details;
    if (isAnother) this.build(details);
    for (const update of this.updates) update(details, notes);
    if (isAnother) this.node.scrollIntoView({ block: 'nearest' });
  }

  private build({ expression, name, title, doc, fields }: ByteDetails): void {
    const [about, value] = [hint(''), element('span', { class: 'value' })];
    this.updates = [
      ({ content }, notes) => {
        setText(value, `${hex(content & 0xff)} = ${content & 0xff}`);
        setText(
          about,
          [title, ...notes, isUnwritten(content) && 'not all bits written'].filter(Boolean).join(' · '),
        );
      },
    ];
    about.title = doc ?? '';
    // "buffer+2" would be a sum in a watch, and a label would be its address.
    const watched = name && !name.includes('+') && !expression.startsWith('code') ? name : expression;
    const heading = element(
      'div',
      { class: 'heading' },
      element('strong', {}, name ?? ''),
      element('span', { class: 'value' }, expression),
      button('Watch', `Add ${watched} to the watches`, () => this.watch(watched), ITEM),
    );
    const bits = element(
      'div',
      { class: 'bits' },
      ...BITS.map((bit) => this.bit(`${expression}.${bit}`, bit)),
      value,
    );
    const rows = fields.map((_, index) => this.field(index));
    const table = element('table', { role: 'grid', 'aria-label': 'Fields' }, ...rows);
    this.body.replaceChildren(
      arrowKeys(element('div', {}, heading, about, bits, rows.length > 0 ? table : '')),
    );
  }

  private bit(expression: string, bit: number): HTMLElement {
    const levelIn = ({ content }: ByteDetails): number => (content >> bit) & 1;
    const flip = (): unknown => assign(expression, String(1 - levelIn(this.details!)));
    const node = button('', `Flip bit ${bit}`, flip, { ...ITEM, class: 'lamp', 'aria-label': `Bit ${bit}` });
    this.updates.push((details) => {
      const level = levelIn(details);
      setText(node, String(level));
      setAttributes(node, { 'data-level': String(level), 'aria-pressed': String(level === 1) });
    });
    return node;
  }

  private field(index: number): HTMLElement {
    const { expression, fields } = this.details!;
    const { name, bits, doc, isReadOnly, meanings } = fields[index];
    const caption = (value: number): string =>
      `${meanings.length > 0 ? value : hex(value)} ${meanings[value] ?? ''}`;
    const cell = element('td', { ...ITEM, 'aria-readonly': String(isReadOnly) });
    this.updates.push((details) => setText(cell, caption(details.fields[index].value)));
    editable(cell, () => {
      const { value } = this.details!.fields[index];
      if (isReadOnly) return undefined;
      return {
        label: `New value of ${name}`,
        text: hex(value),
        choices: meanings.length > 0 ? meanings.map((_, each) => [hex(each), caption(each)]) : undefined,
        commit: (text) => assign(`${expression}.${name}`, text),
      };
    });
    return element(
      'tr',
      { title: doc },
      element('td', { class: 'hint' }, bits),
      element('th', { scope: 'row' }, name),
      cell,
    );
  }
}
