import { NULL } from '../kinds.js';
import { Axis, UNSURE } from './axis.js';
import { Cursor, NO_ROWS } from './cursor.js';
import { type EqualKeys, Partitions, type Term } from './equal-keys.js';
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
  /** Under one inequality, the first point that satisfies each limit. A reader that wants no more needs no search of the tree. */
  readonly firsts?: Int32Array;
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
  readonly #partitions: Partitions<Partition>;
  /** The last probe's rows, and the tree that it is searching if it is not scanning them. */
  #partition: Partition = partitionOf(NO_ROWS);
  #tree?: RangeTree;
  #firsts?: Int32Array;
  #yielded: number = 0;
  #treeRowsLeft: number = 0;
  #wideSearches: number = 0;

  constructor(terms: readonly Term[], keys?: EqualKeys, totals?: RangeTotals) {
    super();
    this.#terms = terms;
    this.#keys = keys;
    this.#totals = totals;
    this.#partitions = new Partitions(keys, terms[0].list.length, partitionOf);
  }

  #newSearcher({ rows }: Partition, probe: readonly unknown[]): Searcher {
    const axes = this.#terms.map((term) => new Axis(term, rows, classOf(probe[term.probe])));
    const isOneRun = axes.length === 1 && !axes[0].coordinates.includes(UNSURE) && !this.#keys?.unhashed.length;
    const running = isOneRun ? this.#totals?.runningTotals(axes[0].placed, rows) : undefined;
    if (running) return { axes, running };
    const tree = new RangeTree(axes.map((axis) => axis.coordinates));
    if (!isOneRun || this.#totals) return { axes, tree, cover: this.#totals?.coverFor(rows) };
    const firsts = axes[0].placed.slice();
    for (let at = firsts.length - 2; at >= 0; at--) firsts[at] = Math.min(firsts[at], firsts[at + 1]);
    return { axes, tree, firsts };
  }

  /** False if the probe cannot be placed on every axis. */
  #startSearch(partition: Partition, probe: readonly unknown[], classes: number): boolean {
    partition.searchers ??= new Map();
    let searcher = partition.searchers.get(classes);
    if (!searcher) {
      searcher = this.#newSearcher(partition, probe);
      partition.searchers.set(classes, searcher);
    }
    const { axes, running, tree, cover, firsts } = searcher;
    for (let at = 0; at < axes.length; at++) {
      const limit = axes[at].limitFor(probe[this.#terms[at].probe]);
      if (limit === undefined) return false;
      if (tree) tree.limits[at] = limit;
      else if (running) this.#totals?.take(running, Math.max(axes[at].placed.length - limit, 0));
    }
    if (!firsts) tree?.start(cover);
    this.#firsts = firsts;
    this.#yielded = 0;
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
    const partition = this.#partitions.find(probe);
    if (!partition) return this.scan(NO_ROWS);
    this.#partition = partition;
    const { rows, scannedRows } = partition;
    const isWorthTree = rows.length > MOST_ROWS_SCANNED && scannedRows >= SCANS_BEFORE_TREE * rows.length;
    return this.scan(isWorthTree && this.#startSearch(partition, probe, classes) ? NO_ROWS : rows);
  }

  #nextPoint(tree: RangeTree): number {
    const firsts = this.#firsts;
    if (!firsts || this.#yielded > 1) return tree.next();
    if (this.#yielded++ === 0) return tree.limits[0] < firsts.length ? firsts[tree.limits[0]] : -1;
    tree.start();
    tree.next();
    return tree.next();
  }

  protected advance(): number {
    if (this.#tree === undefined) return -1;
    const point = this.#nextPoint(this.#tree);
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
