/** Stands for every empty list of a step, and is never changed. */
export const NONE: never[] = [];

/** Most lists of a step get one item. A first `push` would make room for seventeen. */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}
