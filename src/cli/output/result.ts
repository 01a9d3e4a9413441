/** Writes a result's rows as the query makes them. */
import { painter, type Terminal, writeAndWait } from '../terminal.js';
import { csvPrinter } from './csv.js';
import { jsonPrinter, ndjsonPrinter } from './json.js';
import { tablePrinter } from './table.js';
import type { Printer, Result, Row } from './values.js';

export interface OutputFlags {
  readonly format?: 'table' | 'json' | 'ndjson' | 'csv';
  readonly keepFormulas?: boolean;
}

/** This many rows are held back, so that a failing query prints none of them, and a table's columns fit them all. */
const HELD_ROWS = 100_000;
const CHUNK_LENGTH = 1 << 16;

function printerFor(first: Result, flags: OutputFlags, terminal: Terminal): Printer {
  const onTerminal = terminal.stdout.isTTY === true;
  switch (flags.format ?? (onTerminal ? 'table' : 'json')) {
    case 'table':
      return tablePrinter(first, painter(terminal.stdout, terminal));
    case 'json':
      return jsonPrinter(first.columns);
    case 'ndjson':
      return ndjsonPrinter(first.columns);
    case 'csv':
      return csvPrinter(first.columns, { keepFormulas: flags.keepFormulas === true, onTerminal });
  }
}

export class ResultWriter {
  #held: Row[] = [];
  #printer?: Printer;
  #count: number = 0;
  #text: string = '';

  constructor(
    readonly columns: readonly string[],
    readonly flags: OutputFlags,
    readonly terminal: Terminal,
  ) {}

  /** Whether any rows have gone to the output. */
  get hasStarted(): boolean {
    return this.#printer !== undefined;
  }

  add(row: Row): void {
    if (this.#printer) this.#print(this.#printer, row);
    else if (this.#held.push(row) === HELD_ROWS) this.#start();
  }

  #start(): Printer {
    const rows = this.#held;
    const printer = printerFor({ columns: this.columns, rows }, this.flags, this.terminal);
    this.#printer = printer;
    this.#held = [];
    this.#text = printer.start;
    for (const row of rows) this.#print(printer, row);
    return printer;
  }

  #print(printer: Printer, row: Row): void {
    this.#text += printer.row(row, this.#count++);
    if (this.#text.length < CHUNK_LENGTH) return;
    writeAndWait(this.terminal.stdout, this.#text);
    this.#text = '';
  }

  finish(): void {
    const printer = this.#printer ?? this.#start();
    writeAndWait(this.terminal.stdout, this.#text + printer.end(this.#count));
  }
}
