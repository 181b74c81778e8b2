import { arrowKeys, ITEM } from '../arrow-keys';
import { recall, remember } from '../connection';
import { button, element, onKeys, section, setAttributes, setText, textBox } from '../dom';
import { ChangeWatch } from './changes';
import { assign, editable } from './editing';
import type { Snapshot } from './snapshot';

interface Row {
  node: HTMLElement;
  value: HTMLElement;
  changes: ChangeWatch<string>;
}

/** Expressions that are evaluated while the program runs. They are kept across runs. */
export class Watches {
  private readonly table = arrowKeys(element('table', { role: 'grid', 'aria-label': 'Live watches' }));
  private readonly box = textBox('Add a watch', (text) => this.add(text));
  readonly node = section('watches', 'Live watches', this.table, this.box);
  private rows = new Map<string, Row>();

  constructor(private readonly refreshSoon: () => void) {
    this.list(recall<string[]>('watches', []));
  }

  get expressions(): string[] {
    return [...this.rows.keys()];
  }

  add(expression: string): void {
    this.list([...this.expressions, expression]);
  }

  /** The list may have changed since `expressions` were asked for. */
  show(expressions: string[], state: Snapshot): void {
    state.watches.forEach(({ text, isError, isPlace }, index) => {
      const row = this.rows.get(expressions[index]);
      if (!row) return;
      setText(row.value, text);
      const hasChanged = row.changes.hasChanged(text, state);
      setAttributes(row.value, {
        class: isError ? 'error' : hasChanged ? 'changed' : '',
        'aria-readonly': String(!isPlace),
      });
    });
  }

  private list(expressions: string[]): void {
    const wanted = expressions.filter(Boolean);
    this.rows = new Map(
      wanted.map((expression) => [expression, this.rows.get(expression) ?? this.row(expression)]),
    );
    this.table.replaceChildren(...[...this.rows.values()].map(({ node }) => node));
    this.table.hidden = wanted.length === 0;
    remember('watches', this.expressions);
    this.refreshSoon();
  }

  /** An empty text removes it. The focus stays at that place in the list. */
  private replace(expression: string, text: string): void {
    const index = this.expressions.indexOf(expression);
    this.list(this.expressions.with(index, text));
    (this.table.rows[index]?.cells[0] ?? this.box).focus();
  }

  private row(expression: string): Row {
    const name = element('th', { ...ITEM, scope: 'row' }, expression);
    const value = element('td', ITEM);
    const remove = (): void => this.replace(expression, '');
    editable(name, () => ({
      label: 'Expression',
      text: expression,
      commit: (text) => this.replace(expression, text),
    }));
    editable(value, () =>
      value.ariaReadOnly === 'true'
        ? undefined
        : {
            label: `New value of ${expression}`,
            text: value.textContent.split(' ')[0],
            commit: (text) => assign(expression, text),
          },
    );
    const cross = button('×', `Remove ${expression}`, remove, {
      ...ITEM,
      'aria-label': `Remove ${expression}`,
    });
    const node = element('tr', {}, name, value, element('td', {}, cross));
    onKeys(node, { delete: remove, backspace: remove });
    return { node, value, changes: new ChangeWatch() };
  }
}
