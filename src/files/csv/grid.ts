/** Reads the rows of one CSV file into columns of cells. */
import { describe } from '../../runtime/query-error.js';
import { aboutFile, fileError } from '../file-error.js';
import { checkRowCount, limitError, MOST_CELLS } from '../limits.js';
import { LineMap } from '../line-map.js';
import type { LineReader } from '../lines.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';
import { Cells } from './cells.js';
import { isSurelyText } from './column-type.js';
import { type Layout, LIKELY_COMMENT } from './layout.js';
import { BARE, Scanner } from './scanner.js';

/** The cells of a CSV file, whose types are still to be decided. */
export interface Grid {
  readonly file: string;
  readonly layout: Layout;
  readonly length: number;
  /** By name, in the file's order. A column that is not read has no cells. */
  readonly columns: ReadonlyMap<string, Cells | undefined>;
  readonly lines: LineMap;
  readonly warnings: readonly string[];
}

/** Picks the columns whose cells are kept. */
export type Selection = (name: string, position: number, layout: Layout) => boolean;

interface KeptColumn {
  readonly position: number;
  readonly cells: Cells;
  readonly keepsEmptyText: boolean;
}

const HASH = 35;
const LETTER_A = 65;

/** Ends a read in which a pair of quotes encloses what look like rows. */
export class SwallowedRows extends Error {
  constructor(readonly line: number) {
    super();
  }
}

export class GridReader implements LineReader {
  readonly #file: string;
  readonly #layout: Layout;
  readonly #options: ReadOptions;
  readonly #scanner: Scanner;
  readonly #kept: readonly KeptColumn[];
  /** The kept columns that still take cells. */
  #active: readonly KeptColumn[];
  readonly #lines: LineMap = new LineMap();
  readonly #checksSwallowedRows: boolean;
  /** The number of lines above the header that are still to come. */
  #linesAbove: number;
  #isAtHeader: boolean;
  #length: number = 0;
  /** The number of columns up to the last that has a name or a value. */
  #used: number;
  /** The first cell of the latest row, if it starts with a letter. It shows a closing row of totals. */
  #lastLabel: string = '';
  /** The first lines that looked like comments, and were skipped or read as rows. */
  #droppedComment?: number;
  #keptComment?: number;
  /** True once the text has had `\"` in it. */
  hasBackslashQuote: boolean = false;

  constructor(file: string, layout: Layout, isKept: Selection, checksSwallowedRows: boolean, options: ReadOptions) {
    this.#file = file;
    this.#layout = layout;
    this.#options = options;
    this.#checksSwallowedRows = checksSwallowedRows;
    this.#scanner = new Scanner(layout.syntax, layout.top.line);
    this.#linesAbove = layout.top.line - 1;
    this.#isAtHeader = layout.hasHeader;
    this.#used = layout.top.extent;
    this.#kept = layout.names.flatMap((name, position) => {
      const keepsEmptyText = isKeptAsText(name, options) && !options.null?.includes('');
      return isKept(name, position, layout) ? { position, cells: new Cells(), keepsEmptyText } : [];
    });
    this.#active = this.#kept;
  }

  get line(): number {
    return this.#scanner.nextLine;
  }

  /** Whether the record at which the read stopped has faulty quotes, or quotes that join lines or cells. */
  get isAtDoubtfulQuote(): boolean {
    const scanner = this.#scanner;
    return scanner.fault !== undefined || scanner.cells().some((cell) => /[\t\n]/.test(cell));
  }

  read(lines: string, isLast: boolean): string {
    const scanner = this.#scanner;
    let start = 0;
    for (; this.#linesAbove > 0 && start < lines.length; this.#linesAbove--) start = lines.indexOf('\n', start) + 1;
    this.hasBackslashQuote ||= lines.includes('\\') && lines.includes('\\"');
    scanner.feed(lines.slice(start), isLast);
    while (scanner.next()) {
      if (scanner.text.charCodeAt(scanner.start) === HASH && this.#dropsComment()) continue;
      if (scanner.fault) this.#failOnFault();
      if (this.#isAtHeader) this.#isAtHeader = false;
      else this.#addRow();
    }
    checkRowCount(this.#file, this.#length);
    if (this.#active === this.#kept && this.#length >= (this.#options.firstRows ?? Infinity)) {
      this.#active = this.#kept.filter(({ cells }) => !isSurelyText(cells.texts));
    }
    return scanner.rest();
  }

  /** Without `--comment`, a line that looks like a comment is one if it does not fit the columns. */
  #dropsComment(): boolean {
    const scanner = this.#scanner;
    LIKELY_COMMENT.lastIndex = scanner.start;
    if (this.#isAtHeader || this.#options.comment !== undefined || !LIKELY_COMMENT.test(scanner.text)) return false;
    const { top } = this.#layout;
    const fits = !scanner.fault && scanner.count >= top.extent && scanner.extent() <= top.cells.length;
    if (fits || this.#options.padRows || scanner.nextLine > scanner.line + 1) {
      this.#keptComment ??= scanner.line;
      return false;
    }
    this.#droppedComment ??= scanner.line;
    return true;
  }

  #addRow(): void {
    const scanner = this.#scanner;
    const { text, starts, ends, forms, count } = scanner;
    const { top } = this.#layout;
    const width = top.cells.length;
    const filled = scanner.extent();
    // In a single column, only its quotes tell an empty cell from a blank line.
    if (filled === 0 && (width > 1 || forms[0] === BARE)) return;
    if (this.#checksSwallowedRows && scanner.nextLine > scanner.line + 1) this.#checkForSwallowedRows();
    if (filled > width || (count < top.extent && !this.#options.padRows)) this.#failOnWidth();
    if (filled > this.#used) this.#used = filled;
    const nulls = this.#options.null;
    for (const { position, cells, keepsEmptyText } of this.#active) {
      if (position >= count) cells.add(null);
      else if (starts[position] === ends[position]) cells.add(keepsEmptyText && forms[position] !== BARE ? '' : null);
      else if (nulls?.includes(scanner.cell(position))) cells.add(null);
      else if (scanner.isEscaped(position)) cells.add(scanner.cell(position));
      else cells.addSlice(text, starts[position], ends[position]);
    }
    this.#lastLabel = text.charCodeAt(starts[0]) >= LETTER_A ? scanner.cell(0) : '';
    this.#lines.note(this.#length++, scanner.line);
  }

  /** A cell with line breaks is suspect if each line of its record is a whole row by itself. */
  #checkForSwallowedRows(): void {
    const scanner = this.#scanner;
    const width = this.#layout.top.cells.length;
    const isRow = (line: string): boolean => line === '' || line.split('\t').length === width;
    const hasBareCell = scanner.forms.slice(0, scanner.count).includes(BARE);
    if (width > 1 && hasBareCell && scanner.source().split('\n').every(isRow)) throw new SwallowedRows(scanner.line);
  }

  #failOnFault(): never {
    const { fault, nextLine } = this.#scanner;
    const line = nextLine - 1;
    if (fault === 'too many cells') {
      throw limitError(this.#file, `This row has more than ${MOST_CELLS} cells`, 'end each row with a line break', {
        line,
      });
    }
    const cause = fault === 'unclosed quote' ? 'A quote is never closed' : 'A quoted cell has text after a quote';
    const hint = 'inside a quoted cell, a quote is written twice: "a ""quoted"" word"; --quotes names another way';
    throw fileError(this.#file, cause, { line, hint });
  }

  #failOnWidth(): never {
    const scanner = this.#scanner;
    const { count, line } = scanner;
    const { top, syntax } = this.#layout;
    const width = top.cells.length;
    const prefix = /^(#|\/\/|--|[;%!])/.exec(scanner.source())?.[0];
    const hints = [
      count < width
        ? '--pad-rows fills short rows with NULL'
        : `put quotes around a cell that holds ${describe(syntax.delimiter)}, or see --delimiter and --skip`,
      count < width && this.#length === 0 && '--skip passes over lines above the header',
      prefix && prefix !== syntax.delimiter && `--comment '${prefix}' drops lines that start as this does`,
    ];
    const cause = `This row has ${count} ${count === 1 ? 'cell' : 'cells'}, and the first has ${width}`;
    throw fileError(this.#file, cause, { line, hint: hints.filter(Boolean).join('; ') });
  }

  finish(): Grid {
    const file = this.#file;
    const layout = this.#layout;
    const length = this.#length;
    const lines = this.#lines;
    const warnings = [...layout.warnings];
    const warn = (line: number | undefined, message: string): void => {
      if (line !== undefined) warnings.push(aboutFile(file, message, { line }));
    };
    if (this.#options.comment === undefined) {
      const dropped = this.#scanner.firstComment ?? this.#droppedComment;
      warn(dropped, "This line and others like it were skipped as comments; --comment '#' or --comment '' settles it");
      warn(
        this.#keptComment,
        "This looks like a comment but was read as a row; --comment '#' or --comment '' settles it",
      );
    }
    if (/^(grand )?totals?:?$/i.test(this.#lastLabel)) {
      warn(lines.lineOf(length - 1), 'This row of totals counts as data; WHERE can leave it out');
    }
    // A delimiter at the end of each line makes no column.
    const columns = new Map<string, Cells | undefined>(
      layout.names.slice(0, this.#used).map((name) => [name, undefined]),
    );
    for (const { position, cells } of this.#kept) if (position < this.#used) columns.set(layout.names[position], cells);
    return { file, layout, length, columns, lines, warnings };
  }
}
