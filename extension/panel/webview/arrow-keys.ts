// One Tab stop for many controls. The arrow keys go by where things are on the screen, so they suit any layout.
import { onKeys } from './dom';

/** The attribute of a control that the arrow keys reach. */
export const ITEM = { tabindex: '-1' };

const ROWS_IN_A_PAGE = 8;

type Direction = 'left' | 'right' | 'up' | 'down';

export function arrowKeys<Group extends HTMLElement>(group: Group): Group {
  const items = (): HTMLElement[] =>
    [...group.querySelectorAll<HTMLElement>('[tabindex="-1"]')].filter((item) => item.checkVisibility());
  let current: HTMLElement | undefined;

  const move = (direction: Direction, steps = 1): void => {
    const boxes = new Map(items().map((item) => [item, item.getBoundingClientRect()]));
    let reached = current;
    for (let next = reached; next && steps-- > 0; reached = next ?? reached)
      next = neighbour(next, direction, boxes);
    reached?.focus({ preventScroll: true });
    reached?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
  onKeys(group, {
    arrowleft: () => move('left'),
    arrowright: () => move('right'),
    arrowup: () => move('up'),
    arrowdown: () => move('down'),
    home: () => move('left', Infinity),
    end: () => move('right', Infinity),
    pageup: () => move('up', ROWS_IN_A_PAGE),
    pagedown: () => move('down', ROWS_IN_A_PAGE),
  });

  // The group is the Tab stop, and hands the focus on to the item that had it last.
  group.tabIndex = 0;
  group.addEventListener('focusin', ({ target }) => {
    if (target !== group) current = target as HTMLElement;
    else if (group.matches(':focus-visible'))
      (items().find((item) => item === current) ?? items()[0])?.focus();
  });
  group.addEventListener('keydown', ({ key }) => {
    if (key !== 'Tab') return;
    group.removeAttribute('tabindex');
    setTimeout(() => (group.tabIndex = 0));
  });
  return group;
}

/** Sideways it keeps to the row. Up and down it takes the nearest row, and there the nearest item. */
function neighbour(
  from: HTMLElement,
  direction: Direction,
  boxes: Map<HTMLElement, DOMRect>,
): HTMLElement | undefined {
  const here = from.getBoundingClientRect();
  const distance = (box: DOMRect): number => {
    const ahead = {
      left: here.left - box.right,
      right: box.left - here.right,
      up: here.top - box.bottom,
      down: box.top - here.bottom,
    }[direction];
    if (ahead < -2) return Infinity;
    if (direction === 'left' || direction === 'right')
      return box.top < here.bottom - 2 && box.bottom > here.top + 2 ? ahead : Infinity;
    const aside = Math.max(box.left - here.right + 2, here.left - box.right + 2, 0);
    return ahead + 10 * aside + Math.abs(box.left - here.left) / 100;
  };
  let best: { item?: HTMLElement; distance: number } = { distance: Infinity };
  for (const [item, box] of boxes) {
    if (distance(box) < best.distance) best = { item, distance: distance(box) };
  }
  return best.item;
}
