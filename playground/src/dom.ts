/** Strings become text nodes, so data and SQL from a link never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function button(text: string, onClick: () => void): HTMLButtonElement {
  const node = element('button', '', text);
  node.addEventListener('click', onClick);
  return node;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function rowsText(count: number): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? 'row' : 'rows'}`;
}

export function timeText(milliseconds: number): string {
  return milliseconds < 0.1 ? '<0.1\u00a0ms' : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)}\u00a0ms`;
}
