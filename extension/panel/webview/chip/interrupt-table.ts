import { hex } from '../../../../chip/notation';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call } from '../connection';
import { element, onKeys, setAttributes, setText } from '../dom';
import { assign } from './editing';
import type { Snapshot, Tab } from './snapshot';

type Source = Snapshot['interrupts'][number];

interface Action {
  title: string;
  act(): unknown;
}

interface Column {
  text(source: Source): string;
  /** What a click, Enter or Space does, where it does anything. */
  action?(source: Source): Action | undefined;
}

function switchAction({ bit, isSet }: NonNullable<Source['enabled']>): Action | undefined {
  return bit
    ? { title: `${isSet ? 'Clear' : 'Set'} ${bit}`, act: () => assign(bit, isSet ? '0' : '1') }
    : undefined;
}

function requestAction({ name }: Source): Action {
  return {
    title: 'Request it, as its peripheral would',
    act: () => call('sam8/input', { kind: 'interrupt', text: name }),
  };
}

const columns: Record<string, Column> = {
  Source: { text: ({ name }) => name },
  Level: { text: ({ level }) => (level === undefined ? '' : `IRQ${level}`) },
  Vector: { text: ({ vector }) => hex(vector, 4) },
  Handler: {
    text: ({ handler }) => handler?.name ?? 'none',
    action: ({ handler }) =>
      handler && {
        title: 'Open its source',
        act: () => call('revealCode', { expression: hex(handler.address) }),
      },
  },
  Enabled: {
    text: ({ enabled }) => (enabled ? (enabled.isSet ? '● yes' : '○ no') : 'not known'),
    action: ({ enabled }) => enabled && switchAction(enabled),
  },
  Pending: {
    text: ({ pending }) => (pending?.isSet ? '● yes' : '○ no'),
    action: (source) => (source.pending?.isSet ? switchAction(source.pending) : requestAction(source)),
  },
  State: { text: stateOf },
};

function stateOf({ isBeingServed, blockedBy, pending, enabled }: Source): string {
  if (isBeingServed) return 'being served';
  if (blockedBy.length > 0) return `blocked by ${blockedBy.join(', ')}`;
  if (!enabled) return 'not modelled';
  return pending?.isSet ? 'taken next' : 'ready';
}

/** Every interrupt source, and why it is or is not taken. Those with a handler come first. */
export class InterruptTable implements Tab {
  private readonly body = element('tbody');
  readonly node = arrowKeys(
    element(
      'table',
      { role: 'grid', class: 'interrupts', 'aria-label': 'Interrupt sources' },
      element('thead', {}, element('tr', {}, ...Object.keys(columns).map((name) => element('th', {}, name)))),
      this.body,
    ),
  );
  private sources: Source[] = [];

  show({ interrupts }: Snapshot): void {
    this.sources = interrupts.toSorted((a, b) => Number(!a.handler) - Number(!b.handler));
    this.sources.forEach((source, index) => {
      const row = this.body.children[index] ?? this.addRow(index);
      const isActive = source.isBeingServed || (source.enabled?.isSet && source.pending?.isSet);
      setAttributes(row, { class: isActive ? 'active' : source.enabled?.isSet === false ? 'off' : '' });
      Object.values(columns).forEach(({ text, action }, column) => {
        const title = action?.(source)?.title ?? '';
        setText(row.children[column], text(source));
        setAttributes(row.children[column], { title, class: title && 'acts' });
      });
    });
  }

  private addRow(index: number): HTMLElement {
    const cells = Object.values(columns).map(({ action }) => {
      const cell = element('td', ITEM);
      const act = (): unknown => action?.(this.sources[index])?.act();
      cell.addEventListener('click', act);
      onKeys(cell, { enter: act, ' ': act });
      return cell;
    });
    return this.body.appendChild(element('tr', {}, ...cells));
  }
}
