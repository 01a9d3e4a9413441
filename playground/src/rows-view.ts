import { element } from './dom.js';
import type { Cell, Result } from './messages.js';

/** As `--row-height` in the style sheet. */
const ROW_HEIGHT = 26;
/** Browsers cut taller elements short. Past this, a pixel of scrolling stands for more than a pixel of rows. */
const TALLEST = 15_000_000;

type FetchRows = (first: number, count: number) => Promise<Cell[][] | undefined>;

/** A table that holds only the rows in view, however many the result has. */
export class RowsView {
  readonly #parent: HTMLElement;
  readonly #fetchRows: FetchRows;
  readonly #table: HTMLTableElement = element('table', '');
  readonly #spacer: HTMLElement = element('div', '', this.#table);
  #result?: Result;
  #latestDraw: number = 0;

  constructor(parent: HTMLElement, fetchRows: FetchRows) {
    this.#parent = parent;
    this.#fetchRows = fetchRows;
    parent.tabIndex = 0;
    parent.append(this.#spacer);
    parent.addEventListener('scroll', () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(parent);
  }

  show(result: Result): Promise<void> {
    this.#result = result;
    this.#spacer.style.height = `${Math.min((result.rowCount + 1) * ROW_HEIGHT, TALLEST)}px`;
    this.#table.setAttribute('aria-rowcount', String(result.rowCount + 1));
    this.#parent.scrollTo(0, 0);
    return this.#draw();
  }

  /** Keeps the rows in view, for when the worker no longer has their result. */
  freeze(): void {
    this.#result = undefined;
  }

  async #draw(): Promise<void> {
    const result = this.#result;
    if (!result) return;
    const { scrollTop, scrollHeight, clientHeight } = this.#parent;
    const count = Math.max(Math.floor(clientHeight / ROW_HEIGHT) - 1, 1);
    const share = scrollTop / Math.max(scrollHeight - clientHeight, 1);
    const first = Math.round(Math.min(share, 1) * Math.max(result.rowCount - count, 0));
    const draw = ++this.#latestDraw;
    const rows = await this.#fetchRows(first, count);
    if (!rows || draw !== this.#latestDraw) return;
    const alignment = (at: number): string => (rows.some((row) => row[at].kind === 'number') ? 'number' : '');
    const header = element('tr', '', ...result.columns.map((name, at) => element('th', alignment(at), name)));
    const body = rows.map((cells, at) => {
      const row = element('tr', '', ...cells.map(({ kind, text }) => element('td', kind, text)));
      row.setAttribute('aria-rowindex', String(first + at + 2));
      return row;
    });
    this.#table.replaceChildren(element('thead', '', header), element('tbody', '', ...body));
  }
}
