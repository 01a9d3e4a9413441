/** What the grammar's actions share: lists, names and spans. */
import type { Token } from './lexer.js';
import type { Name, Span } from './syntax.js';

/** A list from its last item back. Parses share their prefixes, so `push` would corrupt them, and copying is quadratic. */
export interface Link<Item> {
  readonly item: Item;
  readonly previous: Link<Item> | undefined;
}

export function link<Item>(item: Item, previous?: Link<Item>): Link<Item> {
  return { item, previous };
}

export function toArray<Item>(last: Link<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (let current = last; current; current = current.previous) items.push(current.item);
  return items.reverse();
}

export function toName({ text, quoted, type, start, end }: Token): Name {
  return { text, quoted: quoted || type === 'string', start, end };
}

export type Unplaced<Node> = Node extends Span ? Omit<Node, keyof Span> : never;

/** Every action gets one as its third argument. */
export interface Placer {
  /** Sets the span of a new node: from the token of that index to the last one read. */
  place(node: object, from: number): void;
}

/** Wraps an action, so that the node it makes spans all that its rule matched. */
export function placed<Parts>(
  build: (parts: Parts) => object,
): (parts: Parts, from?: number, placer?: unknown) => object {
  return (parts, from, placer) => {
    const node = build(parts);
    (placer as Placer).place(node, from as number);
    return node;
  };
}
