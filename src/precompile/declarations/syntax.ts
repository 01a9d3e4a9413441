/** TypeScript's syntax for types. Names from SQL or data enter a declaration only through here. */
import { printable } from '../../errors/printable.js';

export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

export function propertyName(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quote(name);
}

/** A list between brackets: on one line if that is short, else one item to a line. */
export function enclose(open: string, items: readonly string[], separator: ';' | ',', close: string): string {
  const space = open === '{' && items.length > 0 ? ' ' : '';
  const line = `${open}${space}${items.join(`${separator} `)}${space}${close}`;
  if (line.length <= 72 && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')}${separator}\n`).join('')}${close}`;
}

export function objectType(members: readonly string[]): string {
  return enclose('{', members, ';', '}');
}

export function tupleType(members: readonly string[]): string {
  return enclose('[', members, ',', ']');
}
