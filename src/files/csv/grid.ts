/** Reads the rows of one CSV file into columns of cells. */
import { describe } from '../../runtime/query-error.js';
import { looksLikeDate } from '../date-spellings.js';
import { aboutFile, choice, type FileError, fileError } from '../file-error.js';
import { checkRowCount, limitError, MOST_CELLS } from '../limits.js';
import { LineMap } from '../line-map.js';
import type { LineReader } from '../lines.js';
import { SPECIAL_NUMBERS } from '../numbers.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';
import type { Text } from '../text-stream.js';
import { Cells } from './cells.js';
import type { Layout } from './layout.js';
import { detectQuoting, otherQuotings } from './quoting.js';
import { BARE, Scanner, type Syntax } from './scanner.js';
import { isRowOfTotals } from './totals.js';

/** The cells of a CSV file, whose types are still to be decided. */
export interface Grid {
  readonly length: number;
  /** By name, in the file's order. A column that is not read has no cells. */
  readonly columns: ReadonlyMap<string, Cells | undefined>;
  readonly lines: LineMap;
}

interface KeptColumn {
  readonly position: number;
  readonly cells: Cells;
  readonly keepsEmptyText: boolean;
}

const HASH = 35;
const LIKELY_COMMENT = /#(?! of )[ #\n]/y;

/** Whether a column that starts with these cells is text whatever follows. */
function isSurelyText(cells: readonly (string | null)[]): boolean {
  const isWord = (cell: string): boolean =>
    /^\p{L}{3}/u.test(cell) &&
    !/^(true|false|USD|EUR|GBP|CHF)/i.test(cell) &&
    !SPECIAL_NUMBERS.has(cell.toLowerCase()) &&
    !looksLikeDate(cell);
  return cells.some((cell) => cell !== null && (/^0\d+$/.test(cell) || isWord(cell)));
}

export class GridReader implements LineReader {
  readonly #file: string;
  readonly #layout: Layout;
  readonly #options: ReadOptions;
  #syntax: Syntax;
  #scanner: Scanner;
  readonly #kept: readonly KeptColumn[];
  /** The kept columns that still take cells. */
  #active: readonly KeptColumn[];
  readonly #lines: LineMap = new LineMap();
  /** True until the text has had a character that shows how it uses quotes. */
  #isQuotingOpen: boolean;
  /** The number of lines above the header that are still to come. */
  #linesAbove: number;
  #isAtHeader: boolean;
  #length: number = 0;
  /** The number of columns up to the last that has a name or a value. */
  #used: number;
  /** The latest row, as its text and its start there. */
  #lastText: string = '';
  #lastStart: number = 0;
  /** The first row of the wrong width. It is no fault if it is part of the footer. */
  #misfit?: { readonly row: number; readonly error: FileError };
  #hasComments: boolean = false;

  constructor({ file, head, isShort }: Text, layout: Layout, options: ReadOptions) {
    this.#file = file;
    this.#layout = layout;
    this.#options = options;
    this.#syntax = layout.syntax;
    this.#isQuotingOpen = !options.quotes && otherQuotings(head, layout.syntax.delimiter).length === 0;
    this.#scanner = new Scanner(layout.syntax, layout.top.line);
    this.#linesAbove = layout.top.line - 1;
    this.#isAtHeader = layout.hasHeader;
    this.#used = layout.top.extent;
    this.#kept = layout.names.flatMap((name, position) => {
      const keepsEmptyText = isKeptAsText(name, options) && !options.null?.includes('');
      // Any column can show that the last row is one of totals.
      return isShort || !options.unread?.has(name) ? { position, cells: new Cells(), keepsEmptyText } : [];
    });
    this.#active = this.#kept;
  }

  get line(): number {
    return this.#scanner.nextLine;
  }

  read(lines: string, isLast: boolean): string {
    if (this.#isQuotingOpen && otherQuotings(lines, this.#syntax.delimiter).length > 0) {
      this.#isQuotingOpen = false;
      this.#syntax = {
        ...this.#syntax,
        quoting: detectQuoting(lines, isLast, this.#syntax, this.#layout.names.length),
      };
      this.#scanner = new Scanner(this.#syntax, this.line);
    }
    const scanner = this.#scanner;
    let start = 0;
    for (; this.#linesAbove > 0 && start < lines.length; this.#linesAbove--) start = lines.indexOf('\n', start) + 1;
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

  /** Without `comment`, a line that looks like a comment is one if it does not fit the columns. */
  #dropsComment(): boolean {
    const scanner = this.#scanner;
    LIKELY_COMMENT.lastIndex = scanner.start;
    if (this.#isAtHeader || this.#options.comment !== undefined || !LIKELY_COMMENT.test(scanner.text)) return false;
    const { top } = this.#layout;
    const fits = !scanner.fault && scanner.count >= top.extent && scanner.extent() <= top.cells.length;
    if (fits || this.#options.padRows || scanner.nextLine > scanner.line + 1) {
      const choices = [choice({ comment: '#' }, 'drops such lines'), choice({ comment: '' }, 'reads them as rows')];
      throw fileError(this.#file, `${describe(scanner.source())} could be a comment or a row`, {
        line: scanner.line,
        choices,
      });
    }
    if (!this.#hasComments) this.#note(scanner.line, 'This line and others like it were skipped as comments');
    this.#hasComments = true;
    return true;
  }

  #note(line: number, message: string): void {
    this.#options.onNote?.(aboutFile(this.#file, message, { line }));
  }

  #addRow(): void {
    const scanner = this.#scanner;
    const { text, starts, ends, forms, count } = scanner;
    const { top } = this.#layout;
    const width = top.cells.length;
    const filled = scanner.extent();
    // In a single column, only its quotes tell an empty cell from a blank line.
    if (filled === 0 && (width > 1 || forms[0] === BARE)) return;
    if (scanner.nextLine > scanner.line + 1) this.#checkForSwallowedRows();
    if (filled > width || (count < top.extent && !this.#options.padRows))
      this.#misfit ??= { row: this.#length, error: this.#widthError() };
    else if (filled > this.#used) this.#used = filled;
    if (this.#misfit && this.#length - this.#misfit.row >= (this.#options.footer ?? 0)) throw this.#misfit.error;
    const nulls = this.#options.null;
    for (const { position, cells, keepsEmptyText } of this.#active) {
      if (position >= count) cells.add(null);
      else if (starts[position] === ends[position]) cells.add(keepsEmptyText && forms[position] !== BARE ? '' : null);
      else if (nulls?.includes(scanner.cell(position))) cells.add(null);
      else if (scanner.isEscaped(position)) cells.add(scanner.cell(position));
      else cells.addSlice(text, starts[position], ends[position]);
    }
    this.#lastText = text;
    this.#lastStart = scanner.start;
    this.#lines.note(this.#length++, scanner.line);
  }

  /** In TSV, a cell with line breaks is suspect if each line of its record is a whole row by itself. */
  #checkForSwallowedRows(): void {
    const scanner = this.#scanner;
    const width = this.#layout.top.cells.length;
    const isRow = (line: string): boolean => line === '' || line.split('\t').length === width;
    const hasBareCell = scanner.forms.slice(0, scanner.count).includes(BARE);
    const isOpen = this.#syntax.delimiter === '\t' && !this.#options.quotes;
    if (!isOpen || width === 1 || !hasBareCell || !scanner.source().split('\n').every(isRow)) return;
    const choices = [
      choice({ quotes: 'none' }, 'reads them as rows'),
      choice({ quotes: 'doubled' }, 'reads them as one cell'),
    ];
    throw fileError(this.#file, 'These quotes enclose lines that look like rows', { line: scanner.line, choices });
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
    const hint = 'inside a quoted cell, a quote is written twice: "a ""quoted"" word"';
    const choices = [
      choice({ quotes: 'backslash' }, 'reads \\" as a quote'),
      choice({ quotes: 'none' }, 'reads quotes as ordinary characters'),
    ];
    throw fileError(this.#file, cause, { line, hint, choices });
  }

  #widthError(): FileError {
    const scanner = this.#scanner;
    const { count, line } = scanner;
    const { top, syntax } = this.#layout;
    const isShort = count < top.cells.length;
    const comment = /^(#|\/\/|--|[;%!])/.exec(scanner.source())?.[0];
    const choices = [
      isShort && choice({ padRows: true }, 'fills short rows with NULL'),
      this.#length === 0
        ? choice({ skip: line - 1 }, 'passes over the lines above')
        : choice({ footer: 1 }, 'drops the last row'),
      comment !== syntax.delimiter && !!comment && choice({ comment }, 'drops lines that start as this does'),
      !isShort && top.cells.length === 1 && choice({ delimiter: ';' }, 'reads commas as part of a cell'),
    ].filter((one) => one !== false);
    const hint = isShort ? undefined : `put quotes around a cell that holds ${describe(syntax.delimiter)}`;
    const cause = `This row has ${count} ${count === 1 ? 'cell' : 'cells'}, and the first has ${top.cells.length}`;
    return fileError(this.#file, cause, { line, hint, choices });
  }

  #footerLength(): number {
    const scanner = new Scanner(this.#syntax);
    scanner.feed(this.#lastText.slice(this.#lastStart), true);
    if (!scanner.next()) return 0;
    const line = this.#lines.lineOf(this.#length - 1);
    const whole = this.#kept.map(({ cells }) => cells).filter(({ length }) => length === this.#length);
    if (!isRowOfTotals(scanner.cells(), whole, this.#file, line)) return 0;
    this.#note(line, 'This row of totals was left out');
    return 1;
  }

  finish(): Grid {
    const { names, hasTitle, top } = this.#layout;
    if (hasTitle) this.#note(top.line, 'The lines above this header were skipped');
    const length = Math.max(this.#length - (this.#options.footer ?? this.#footerLength()), 0);
    // A delimiter at the end of each line makes no column.
    const columns = new Map<string, Cells | undefined>(names.slice(0, this.#used).map((name) => [name, undefined]));
    for (const { position, cells } of this.#kept) {
      cells.truncate(length);
      if (position < this.#used && !this.#options.unread?.has(names[position])) columns.set(names[position], cells);
    }
    return { length, columns, lines: this.#lines };
  }
}
