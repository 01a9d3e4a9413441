import { button, element, rowsText } from './dom.js';
import type { NamedTable } from './messages.js';
import { dotted } from './names.js';

export function drawTables(
  parent: HTMLElement,
  tables: readonly NamedTable[],
  onRemove: (table: NamedTable) => void,
): void {
  const items = tables.map((table) => {
    const name = dotted(table.name);
    const remove = button('×', () => onRemove(table));
    remove.title = `Remove ${name}`;
    remove.ariaLabel = remove.title;
    const columns = table.columns.map((column) => column.name).join(', ');
    return element('li', '', remove, element('b', '', name), ` ${rowsText(table.length)}: ${columns}`);
  });
  parent.replaceChildren(...items);
}
