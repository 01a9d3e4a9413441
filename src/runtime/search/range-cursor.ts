import { NULL } from '../kinds.js';
import { reportWork } from '../progress.js';
import { Axis, UNSURE } from './axis.js';
import { allRows, Cursor, NO_ROWS } from './cursor.js';
import type { EqualKeys, Term } from './equal-keys.js';
import type { RangeTotals, RunningTotals } from './range-totals.js';
import { type Cover, RangeTree } from './range-tree.js';
import { classOf, OTHER } from './values.js';

/** Up to this many rows, testing each is as fast as a search. */
const MOST_ROWS_SCANNED = 24;
/** A tree costs about as much to build as this many scans, so it is built once those have been spent. */
const SCANS_BEFORE_TREE = 16;
/** A row from the tree costs about as much as this many in a scan, so a search that finds many turns into a scan. */
const COST_OF_TREE_ROW = 64;
/** After this many such searches in a row, the next few probes scan from the start. */
const MOST_WIDE_SEARCHES = 4;

/** It has a tree, unless running totals answer every probe. */
interface Searcher {
  readonly axes: readonly Axis[];
  readonly running?: RunningTotals;
  readonly tree?: RangeTree;
  readonly cover?: Cover;
}

/** The rows with one combination of equal keys. */
interface Partition {
  readonly rows: readonly number[];
  scannedRows: number;
  /** By the classes of the probe's values. */
  searchers: Map<number, Searcher> | undefined;
}

function partitionOf(rows: readonly number[]): Partition {
  return { rows, scannedRows: 0, searchers: undefined };
}

/** Finds the rows that satisfy some inequalities, among those whose keys equal the probe's if there are keys. */
export class RangeCursor extends Cursor {
  readonly #terms: readonly Term[];
  readonly #keys?: EqualKeys;
  readonly #totals?: RangeTotals;
  readonly #partitions: Partition[] = [];
  /** The last probe's rows, and the tree that it is searching if it is not scanning them. */
  #partition: Partition = partitionOf(NO_ROWS);
  #tree?: RangeTree;
  #treeRowsLeft: number = 0;
  #wideSearches: number = 0;

  constructor(terms: readonly Term[], keys?: EqualKeys, totals?: RangeTotals) {
    super();
    this.#terms = terms;
    this.#keys = keys;
    this.#totals = totals;
    if (!keys) this.#partitions.push(partitionOf(allRows(terms[0].list.length)));
  }

  #partitionFor(probe: readonly unknown[]): Partition | undefined {
    const keys = this.#keys;
    if (!keys) return this.#partitions[0];
    let row = keys.first(probe);
    if (row < 0) return undefined;
    const id = keys.isExact ? keys.probeNumber() : -1;
    if (id >= 0 && id < this.#partitions.length) return this.#partitions[id];
    const rows: number[] = [];
    for (; row >= 0; row = keys.next()) rows.push(row);
    reportWork(rows.length);
    const partition = partitionOf(rows);
    if (id >= 0) this.#partitions.push(partition);
    return partition;
  }

  #newSearcher({ rows }: Partition, probe: readonly unknown[]): Searcher {
    const axes = this.#terms.map((term) => new Axis(term, rows, classOf(probe[term.probe])));
    const isOneRun = axes.length === 1 && !axes[0].coordinates.includes(UNSURE) && !this.#keys?.unhashed.length;
    const running = isOneRun ? this.#totals?.runningTotals(axes[0].placed, rows) : undefined;
    if (running) return { axes, running };
    return { axes, tree: new RangeTree(axes.map((axis) => axis.coordinates)), cover: this.#totals?.coverFor(rows) };
  }

  /** False if the probe cannot be placed on every axis. */
  #startSearch(partition: Partition, probe: readonly unknown[], classes: number): boolean {
    partition.searchers ??= new Map();
    let searcher = partition.searchers.get(classes);
    if (!searcher) {
      searcher = this.#newSearcher(partition, probe);
      partition.searchers.set(classes, searcher);
    }
    const { axes, running, tree, cover } = searcher;
    for (let at = 0; at < axes.length; at++) {
      const limit = axes[at].limitFor(probe[this.#terms[at].probe]);
      if (limit === undefined) return false;
      if (tree) tree.limits[at] = limit;
      else if (running) this.#totals?.take(running, Math.max(axes[at].placed.length - limit, 0));
    }
    tree?.start(cover);
    this.#tree = tree;
    // A scan would yield again the rows that have been added to the totals.
    this.#treeRowsLeft = partition.rows.length / (cover ? 1 : COST_OF_TREE_ROW) + 2;
    return true;
  }

  first(probe: readonly unknown[]): number {
    this.#partition.scannedRows += this.scanned;
    this.#tree = undefined;
    let classes = 0;
    for (const term of this.#terms) {
      const own = classOf(probe[term.probe]);
      if (own === NULL) return this.scan(NO_ROWS);
      classes = classes * (OTHER + 1) + own;
    }
    const partition = this.#partitionFor(probe);
    if (!partition) return this.scan(NO_ROWS);
    this.#partition = partition;
    const { rows, scannedRows } = partition;
    const isWorthTree = rows.length > MOST_ROWS_SCANNED && scannedRows >= SCANS_BEFORE_TREE * rows.length;
    return this.scan(isWorthTree && this.#startSearch(partition, probe, classes) ? NO_ROWS : rows);
  }

  protected advance(): number {
    if (this.#tree === undefined) return -1;
    const point = this.#tree.next();
    if (point < 0) {
      this.#wideSearches = 0;
      return -1;
    }
    const { rows } = this.#partition;
    if (--this.#treeRowsLeft > 0) return rows[point];
    this.#tree = undefined;
    if (++this.#wideSearches >= MOST_WIDE_SEARCHES) this.#partition.scannedRows = 0;
    return this.scan(rows, point);
  }
}
