/** Reads CSV and TSV files, one or several, as a table. */
import { resized } from '../../snapshot/arrays.js';
import type { Column as StoredColumn } from '../../snapshot/column.js';
import { codedColumn, nullColumn, numberColumn } from '../../snapshot/finished-columns.js';
import { Store } from '../../snapshot/store.js';
import { warnOfAccentInNames } from '../accents.js';
import type { NameMatcher } from '../column-names.js';
import { checkRowCount } from '../limits.js';
import { isNullWord } from '../numbers.js';
import { type DecimalMark, isKeptAsText, type ReadOptions } from '../read-options.js';
import type { TextFile } from '../text-stream.js';
import { Cells } from './cells.js';
import type { Column } from './column.js';
import { valuesOf } from './column-type.js';
import { warnOfSeparateAccents, warnOfSerialDates } from './column-warnings.js';
import { chooseReading, dependsOnOthers, evidentMark, type Readings, readBothWays, shownMark } from './decimal-mark.js';
import type { Grid, Selection } from './grid.js';
import { readGrid } from './quoting.js';

/** The cells of one or more files. */
interface Sheet {
  readonly grids: readonly Grid[];
  readonly length: number;
  readonly columns: ReadonlyMap<string, Cells | undefined>;
}

/** Reads the files' cells in turn. A column that a file lacks is NULL in its rows. */
async function readSheet(
  files: readonly TextFile[],
  match: NameMatcher,
  isKept: Selection,
  options: ReadOptions,
): Promise<Sheet> {
  const grids: Grid[] = [];
  const columns = new Map<string, Cells | undefined>();
  let length = 0;
  for (const file of files) {
    const grid = await file.read((text) => readGrid(text, match, isKept, options));
    for (const [name, cells] of grid.columns) {
      const all = columns.get(name) ?? (cells && (length === 0 ? cells : new Cells()));
      if (cells && all && all !== cells) all.padTo(length).append(cells);
      columns.set(name, all);
    }
    length += grid.length;
    checkRowCount(grid.file, length);
    // Only the names are kept, so that the file's own cells can be collected.
    grids.push({ ...grid, columns: new Map([...grid.columns.keys()].map((name) => [name, undefined])) });
  }
  for (const cells of columns.values()) cells?.padTo(length);
  return { grids, length, columns };
}

function asText(name: string, cells: Cells, { grids, length }: Sheet): Column {
  const codes = cells.toText().subarray(0, length);
  const placeOf: Column['placeOf'] = (cell) => {
    let row = codes.indexOf(cell);
    let at = 0;
    while (row >= grids[at].length) row -= grids[at++].length;
    return { file: grids[at].file, line: grids[at].lines.lineOf(row) };
  };
  return { name, cells: cells.texts, codes, placeOf };
}

interface Candidates {
  /** The columns that are not plain numbers, each read with either decimal mark. */
  readonly readings: ReadonlyMap<string, Readings>;
  readonly marks: readonly (DecimalMark | undefined)[];
}

function readAsNumbers(sheet: Sheet, delimiter: string, options: ReadOptions): Candidates {
  const readings = new Map<string, Readings>();
  const marks: (DecimalMark | undefined)[] = [];
  for (const [name, cells] of sheet.columns) {
    if (!cells || isKeptAsText(name, options)) continue;
    if (cells.arePlainNumbers()) marks.push(cells.hasDecimalPoint() ? '.' : undefined);
    else {
      const both = readBothWays(asText(name, cells, sheet));
      readings.set(name, both);
      marks.push(shownMark(both, delimiter));
    }
    options.checkMemory?.();
  }
  return { readings, marks };
}

/** The files must share a delimiter. Each column has the one type that fits all its cells, in all of them. */
export async function readCsvTable(
  files: readonly TextFile[],
  match: NameMatcher,
  options: ReadOptions,
): Promise<Store> {
  const isUnread = (name: string): boolean => options.unread?.has(name) === true;
  const sheet = await readSheet(files, match, (name) => !isUnread(name), options);
  for (const { file, layout, warnings } of sheet.grids) {
    for (const warning of warnings) options.warn?.(warning);
    warnOfAccentInNames(layout.names, file, { line: layout.top.line }, options);
  }
  const { delimiter } = sheet.grids[0].layout.syntax;
  const { readings, marks } = readAsNumbers(sheet, delimiter, options);

  let mark = options.decimal ?? evidentMark(marks, delimiter);
  const isInDoubt = !options.decimal && [...readings.values()].some((both) => dependsOnOthers(both, mark, delimiter));
  if (isInDoubt && [...sheet.columns.keys()].some(isUnread)) {
    // A column's values must not depend on which others the query reads, so those are read after all.
    const isWord = (cell: string = ''): boolean =>
      /[a-z]{2}/i.test(cell) && !/inf/i.test(cell) && !isNullWord(cell) && !options.null?.includes(cell);
    const mayBeNumbers: Selection = (name, position, { sample }) =>
      isUnread(name) && !sample.some(({ cells, source }) => isWord(cells[position]) && source[0] !== '#');
    const others = readAsNumbers(await readSheet(files, match, mayBeNumbers, options), delimiter, options);
    mark = evidentMark([...marks, ...others.marks], delimiter);
  }

  const store = (name: string, cells: Cells | undefined): StoredColumn => {
    if (!cells) return nullColumn(sheet.length);
    options.checkMemory?.();
    const both = readings.get(name);
    if (both)
      return codedColumn(both.column.codes, valuesOf(both.column, chooseReading(both, mark, delimiter), options));
    if (!isKeptAsText(name, options)) {
      const numbers = resized(cells.numbers, sheet.length);
      warnOfSerialDates(name, numbers, sheet.grids[0].file, options);
      return numberColumn(numbers);
    }
    const column = asText(name, cells, sheet);
    warnOfSeparateAccents(column, options);
    return codedColumn(column.codes, column.cells);
  };
  const columns = [...sheet.columns].map(([name, cells]) => store(name, cells));
  return new Store(sheet.length, [...sheet.columns.keys()], columns);
}
