/** @typedef {Record<string, unknown>} Row */
/** @typedef {Record<string, Row[]>} Tables */

/**
 * @typedef {object} Workload
 * @property {string} name
 * @property {string} sql
 * @property {unknown[]} [params]
 * @property {boolean} [ordered] The order of the rows is part of the answer.
 * @property {(tables: Tables, params?: unknown[]) => Row[]} [loops] The same work written by hand.
 * @property {(serial: number) => string} [variant] Makes every call a text that no call has had before.
 */

/**
 * @typedef {object} Dataset
 * @property {(size: number) => Tables} tables
 * @property {Workload[]} workloads
 * @property {Record<string, string>} [primaryKeys] For SQLite: each table's key columns.
 * @property {string[]} [indexes] For SQLite: `table(columns)`.
 */

/** @typedef {() => Row[] | Promise<Row[]>} Call */
/** @typedef {(workload: Workload) => Call | Promise<Call>} Prepare */
/** @typedef {(tables: Tables, dataset: Dataset) => Prepare | Promise<Prepare>} Load What an engine's module exports. */

/** @typedef {{ columns: string[], rows: unknown[][] }} Answer */

/**
 * One process: an engine on a data set of some size.
 * @typedef {object} Entrant
 * @property {string} engine
 * @property {number} size
 * @property {boolean} [untimed] It only supplies the answers that others are checked against.
 */

/**
 * What one entrant made of one workload. Times are in milliseconds.
 * @typedef {object} Outcome
 * @property {'ok' | 'wrong' | 'timed out' | 'failed' | 'unavailable'} status
 * @property {string} [detail]
 * @property {number} [first]
 * @property {number} [warm]
 * @property {number} [allocated] Bytes per call.
 */

/**
 * An entrant with its figures. Memory is resident bytes.
 * @typedef {Entrant & {
 *   outcomes: Record<string, Outcome>, loadTime?: number, memoryBefore?: number, memoryPeak?: number
 * }} Standing
 */

/**
 * @typedef {object} Settings
 * @property {string[]} [engines]
 * @property {string[]} [only]
 * @property {number} scale Multiplies the sizes of the large tables.
 * @property {number} effort Multiplies the time spent on warming up and measuring.
 * @property {number} [timeout] Milliseconds for one call.
 */

/**
 * A limit on one of rowjit's figures. The value is missing where it could not be measured.
 * @typedef {{ label: string, value: number | undefined, limit: number, unit: string }} Target
 */

/**
 * @typedef {object} Report
 * @property {string} title
 * @property {string[]} blocks Paragraphs and tables, in Markdown.
 * @property {Standing[]} standings
 * @property {Target[]} targets
 */

/** @typedef {(settings: Settings) => Promise<Report | undefined>} Suite Gives nothing if no workload is chosen. */

export {};
