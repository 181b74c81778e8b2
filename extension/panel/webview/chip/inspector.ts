import { fieldBits, fieldMeaning, fieldValue, type Field } from '../../../../chip/fields';
import { hex } from '../../../../chip/notation';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call } from '../connection';
import { button, element, hint, onKeys, section, setAttributes, setText } from '../dom';
import { isUnwritten, placeOf, series, type Byte, type ByteCell } from './byte-cell';
import { assign, editable, type Edit } from './editing';

/** The selected byte: its names, its value bit by bit, and what a control register's fields mean. */
export class Inspector {
  private readonly body = element(
    'div',
    {},
    hint('Select a byte to see its name, bits and fields. Type hex digits to change it.'),
  );
  readonly node = section('inspector', 'Selected byte', this.body);
  private cell?: ByteCell;
  private byte?: Byte;
  private updates: ((byte: Byte) => void)[] = [];

  constructor(private readonly watch: (expression: string) => void) {}

  select(cell: ByteCell): void {
    this.cell?.node.removeAttribute('aria-selected');
    this.cell = cell;
    cell.node.ariaSelected = 'true';
    this.show();
    // The watches above it give way, but no more than they must.
    const side = this.node.parentElement!;
    const { offsetTop, offsetHeight } = this.node;
    side.scrollTop = Math.min(offsetTop, offsetTop + offsetHeight - side.clientHeight);
  }

  show(): void {
    const byte = this.cell?.byte;
    if (!byte) return;
    const isAnother = !this.byte || placeOf(byte.location) !== placeOf(this.byte.location);
    this.byte = byte;
    if (isAnother) this.build(byte);
    for (const update of this.updates) update(byte);
  }

  private build({ location, name, register }: Byte): void {
    const place = placeOf(location);
    const [about, value] = [hint(''), element('span', { class: 'value' })];
    const caveat = register?.isModelled === false && 'not modelled: plain storage';
    this.updates = [
      ({ content, roles }) => {
        const notes = [register?.title, caveat, ...roles.map(({ note }) => note)];
        setText(value, `${hex(content & 0xff)} = ${content & 0xff}`);
        setText(
          about,
          [...notes, isUnwritten(content) && 'not all bits written'].filter(Boolean).join(' · '),
        );
      },
    ];
    about.title = [register?.doc, register?.assumed && `Assumed: ${register.assumed}`]
      .filter(Boolean)
      .join('\n');
    // "buffer+2" would be a sum in a watch, and a label would be its address.
    const watched = name && !/[+ ]/.test(name) && location.space !== 'code' ? name : place;
    const heading = element(
      'div',
      { class: 'heading' },
      element('strong', {}, name ?? ''),
      element('span', { class: 'value' }, place),
      button('Watch', `Add ${watched} to the watches`, () => this.watch(watched), ITEM),
    );
    const bits = element(
      'div',
      { class: 'bits' },
      ...series(8, -1, 7).map((bit) => this.bit(place, bit)),
      value,
    );
    const rows = register?.fields.map((field) => this.field(place, field, register.access === 'read')) ?? [];
    const table = rows.length > 0 ? element('table', { role: 'grid', 'aria-label': 'Fields' }, ...rows) : '';
    this.body.replaceChildren(arrowKeys(element('div', {}, heading, about, bits, table)));
  }

  private bit(place: string, bit: number): HTMLElement {
    const levelIn = ({ content }: Byte): number => (content >> bit) & 1;
    const flip = (): unknown => assign(`${place}.${bit}`, String(1 - levelIn(this.byte!)));
    const isHeld = ({ heldBits = 0 }: Byte): boolean => ((heldBits >> bit) & 1) === 1;
    const toggleHold = (): unknown =>
      call(
        'sam8/input',
        isHeld(this.byte!)
          ? { kind: 'free', text: `${place}.${bit}` }
          : { kind: 'hold', text: `${place}.${bit}=${levelIn(this.byte!)}` },
      );
    const node = button('', '', () => isHeld(this.byte!) || flip(), { ...ITEM, 'aria-label': `Bit ${bit}` });
    onKeys(node, { h: toggleHold });
    node.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      event.stopPropagation();
      toggleHold();
    });
    this.updates.push((byte) => {
      setText(node, String(levelIn(byte)));
      setAttributes(node, {
        'aria-pressed': String(levelIn(byte) === 1),
        class: isHeld(byte) ? 'lamp held' : 'lamp',
        title: isHeld(byte)
          ? `Bit ${bit} is held. H or a right click frees it`
          : `Flip bit ${bit}. H or a right click holds it`,
      });
    });
    return node;
  }

  private field(place: string, field: Field, isRegisterReadOnly: boolean): HTMLElement {
    const { name, high, low, doc, access, values } = field;
    const isReadOnly = isRegisterReadOnly || access === 'read';
    const hasMeanings = Object.keys(values).length > 0;
    const caption = (value: number): string =>
      hasMeanings ? `${value} ${fieldMeaning(field, value << low)?.meaning ?? ''}` : hex(value);
    const cell = element('td', { ...ITEM, 'aria-readonly': String(isReadOnly) });
    this.updates.push(({ content }) => setText(cell, caption(fieldValue(field, content))));
    const edit = (): Edit => ({
      label: `New value of ${name}`,
      text: hex(fieldValue(field, this.byte!.content)),
      choices: hasMeanings
        ? series(2 << (high - low)).map((value) => [hex(value), caption(value)])
        : undefined,
      commit: (text) => assign(`${place}.${name}`, text),
    });
    if (!isReadOnly) editable(cell, edit);
    const bits = element('td', { class: 'hint' }, fieldBits(field));
    return element('tr', { title: doc }, bits, element('th', { scope: 'row' }, name), cell);
  }
}
