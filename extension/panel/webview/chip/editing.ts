// Editing in place: a box lies over the cell until Enter takes its text, or Escape or a click elsewhere drops it.
import { call } from '../connection';
import { element, onKeys } from '../dom';

export interface Edit {
  label: string;
  text: string;
  /** The only texts that there are, with a caption for each. */
  choices?: [text: string, caption: string][];
  /** If it fails, the box stays open with the text. */
  commit(text: string): unknown;
}

export function assign(expression: string, value: string): Promise<{ value: string }> {
  return call('setExpression', { expression, value });
}

/** Enter, F2 and a double click open the box, and so does a key that `startsText`. */
export function editable(cell: HTMLElement, editOf: () => Edit | undefined, startsText?: RegExp): void {
  const open = (typed?: string): void => {
    const edit = editOf();
    if (edit) openBox(cell, edit, typed);
  };
  cell.addEventListener('dblclick', () => open());
  onKeys(cell, { enter: open, f2: open });
  cell.addEventListener('keydown', (event) => {
    if (!startsText?.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    open(event.key);
  });
}

function openBox(cell: HTMLElement, { label, text, choices, commit }: Edit, typed?: string): void {
  const box = choices
    ? element('select', {}, ...choices.map(([value, caption]) => element('option', { value }, caption)))
    : element('input', { spellcheck: 'false' });
  Object.assign(box, { className: 'editor', ariaLabel: label, value: typed ?? text });
  // A list that is open can be browsed with the arrow keys, and nothing is written on the way.
  if (box instanceof HTMLSelectElement) box.size = Math.min(box.length, 8);

  const take = async (): Promise<void> => {
    await commit(box.value.trim());
    cell.focus();
    box.blur();
  };
  onKeys(box, { enter: take, escape: () => cell.focus(), tab: () => cell.focus() });
  if (choices) box.addEventListener('click', take);
  box.addEventListener('blur', () => box.remove());

  document.body.append(box);
  const { left, top, width } = cell.getBoundingClientRect();
  box.style.minWidth = `${width}px`;
  box.style.left = `${Math.max(Math.min(left, innerWidth - box.offsetWidth), 0)}px`;
  box.style.top = `${Math.max(Math.min(top, innerHeight - box.offsetHeight), 0)}px`;
  box.focus();
  if (box instanceof HTMLInputElement && typed === undefined) box.select();
}
