/** Reads CSV or TSV files that share a delimiter. Each column has the one type that fits all its cells, in all of them. */

import type { DeclaredName } from '../../runtime/types/declared-types.js';
import { resized } from '../../snapshot/arrays.js';
import type { Column } from '../../snapshot/column.js';
import { codedColumn, nullColumn, numberColumn } from '../../snapshot/finished-columns.js';
import { Store } from '../../snapshot/store.js';
import { type Texts, typeTexts } from '../column-type.js';
import { checkRowCount } from '../limits.js';
import type { LineMap } from '../line-map.js';
import { feedLines } from '../lines.js';
import { evidentMark } from '../number-column.js';
import type { Part } from '../parts.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';
import type { Finding } from '../review.js';
import type { Text } from '../text-stream.js';
import { Cells } from './cells.js';
import { GridReader } from './grid.js';
import type { Layout } from './layout.js';

export class Sheet {
  #length: number = 0;
  readonly #columns: Map<string, Cells | undefined> = new Map();
  readonly #files: { readonly file: string; readonly start: number; readonly lines: LineMap }[] = [];
  /** The first cells of each column. They show the decimal mark, whichever columns a query reads. */
  #sample?: (string | null)[][];

  constructor(
    readonly delimiter: string,
    readonly options: ReadOptions,
  ) {}

  /** A column that a file lacks is NULL in its rows. */
  async add(text: Text, layout: Layout): Promise<void> {
    const reader = new GridReader(text, layout, this.options);
    await feedLines(text, reader, 'look there for a quote that is never closed, or for missing line breaks');
    const { length, columns, lines } = reader.finish();
    const start = this.#length;
    for (const [name, cells] of columns) {
      const all = this.#columns.get(name) ?? (cells && (start === 0 ? cells : new Cells()));
      if (cells && all && all !== cells) all.padTo(start).append(cells);
      this.#columns.set(name, all);
    }
    const cellAt = (cell: string | undefined): string | null =>
      !cell || this.options.null?.includes(cell) ? null : cell;
    this.#sample ??= layout.names.map((_, at) => layout.sample.slice(0, length).map(({ cells }) => cellAt(cells[at])));
    this.#files.push({ file: text.file, start, lines });
    this.#length += length;
    checkRowCount(text.file, this.#length);
  }

  /** `alsoText` are columns that other files have shown to be text. */
  finish(alsoText: readonly string[] = []): Part {
    const { delimiter, options } = this;
    const length = this.#length;
    const csv = { delimiter, mark: evidentMark(this.#sample ?? [], delimiter) };
    const declared = new Map<string, DeclaredName>();
    const findings: Finding[] = [];
    const store = (name: string, cells: Cells): Column => {
      const isText = isKeptAsText(name, options) || alsoText.includes(name);
      if (!isText && cells.arePlainNumbers()) {
        if (cells.areDecimals()) declared.set(name, 'decimal');
        return numberColumn(resized(cells.numbers, length));
      }
      const codes = cells.toText().subarray(0, length);
      const placeOf: Texts['placeOf'] = (cell) => {
        const row = codes.indexOf(cell);
        const { file, start, lines } = this.#files.findLast((one) => one.start <= row) ?? this.#files[0];
        return { file, line: lines.lineOf(row - start) };
      };
      const { values, isDecimal, ...found } = isText
        ? {}
        : typeTexts({ name, cells: cells.texts, placeOf, csv }, options);
      if (isDecimal || isKeptAsText(name, options)) declared.set(name, isDecimal ? 'decimal' : 'string');
      if (found.doubt || found.holds) findings.push({ ...found, steps: [name] });
      return codedColumn(codes, values ?? cells.texts);
    };
    const columns = [...this.#columns].map(([name, cells]) =>
      cells ? store(name, cells.padTo(length)) : nullColumn(length),
    );
    return { store: new Store(length, [...this.#columns.keys()], columns, undefined, declared), findings };
  }
}
