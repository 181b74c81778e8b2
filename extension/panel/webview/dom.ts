import { recall, remember } from './connection';

type Child = Node | string;
type Attributes = Record<string, string>;

/** An element with these attributes and children. A string child is always text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(
  text: string,
  title: string,
  onClick: () => unknown,
  attributes?: Attributes,
): HTMLButtonElement {
  const node = element('button', { type: 'button', title, ...attributes }, text);
  node.addEventListener('click', onClick);
  return node;
}

/** Enter hands over the text, and empties the box unless that fails. */
export function textBox(label: string, take: (text: string) => unknown): HTMLInputElement {
  const box = element('input', { placeholder: label, 'aria-label': label, spellcheck: 'false' });
  onKeys(box, {
    async enter() {
      if (box.value.trim()) await take(box.value.trim());
      box.value = '';
    },
  });
  return box;
}

export function hint(text: string): HTMLElement {
  return element('p', { class: 'hint' }, text);
}

/** A part that folds away under its heading, and stays so. */
export function section(name: string, title: string, ...children: Child[]): HTMLDetailsElement {
  const node = element('details', { class: name }, element('summary', {}, title), ...children);
  node.open = recall(`open ${name}`, true);
  node.addEventListener('toggle', () => remember(`open ${name}`, node.open));
  return node;
}

/** Leaves unchanged text alone, so that it can be selected and is not announced again. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Leaves unchanged attributes alone, which spares the browser a new layout. */
export function setAttributes(node: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
}

/** Keys are named as in `KeyboardEvent.key`, in lower case. Those with an action go no further, not even to VS Code. */
export function onKeys(node: HTMLElement, actions: Partial<Record<string, () => unknown>>): void {
  node.addEventListener('keydown', (event) => {
    const action = actions[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}

/** Whatever the user asked for and could not have is explained here, until their next move. */
export const problem = element('p', { class: 'problem', role: 'alert' });

export function explain(text: string): void {
  setText(problem, text);
}
