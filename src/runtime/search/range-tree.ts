/**
 * A k-d tree (Bentley, 1975) with one dimension for each inequality. A search is best first, so it yields points in
 * ascending order, and a caller that stops early pays only for what it has taken.
 */
import { reportWork } from '../progress.js';
import { NEVER, UNSURE } from './axis.js';

const LEAF_SIZE = 8;

/** Hoare's selection: puts the points with the lowest coordinates before `middle`, and the others from there on. */
function splitAt(points: Int32Array, coordinates: Int32Array, from: number, middle: number, to: number): void {
  let low = from;
  let high = to - 1;
  // Pivots are drawn from a fixed sequence, as regular data would defeat a regular choice.
  for (let draw = to; low < high; ) {
    draw = (Math.imul(draw, 1_103_515_245) + 12_345) | 0;
    const pivot = coordinates[points[low + ((draw >>> 2) % (high - low + 1))]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (coordinates[points[left]] < pivot) left++;
      while (coordinates[points[right]] > pivot) right--;
      if (left > right) break;
      const swapped = points[left];
      points[left++] = points[right];
      points[right--] = swapped;
    }
    if (middle <= right) high = right;
    else if (middle >= left) low = left;
    else return;
  }
}

/** Is offered a node whose points all match. It returns true if it has dealt with them, so that they are not yielded. */
export type Cover = (tree: RangeTree, node: number) => boolean;

/** Node 1 is the root, and node `n` has the children `2n` and `2n + 1`. All leaves are at one depth. */
export class RangeTree {
  /** The number of leaves, and so also the first leaf's. */
  readonly leaves: number;
  /** The search's least coordinate in each dimension. The caller sets them before `start`. */
  readonly limits: Int32Array;
  readonly #points: Int32Array;
  /** The coordinates of each point, in the order of `#points`. */
  readonly #coordinates: Int32Array;
  /** For each node: its least point, its greatest coordinates, and its least ones. */
  readonly #boxes: Int32Array;
  readonly #boxSize: number;
  /** A binary heap of what is left to visit, by its least point. The node is 0 for a single point. */
  readonly #heapPoints: number[] = [];
  readonly #heapNodes: number[] = [];
  #heapSize: number = 0;
  #cover?: Cover;

  /** Point `p` lies at `axes[0][p]`, `axes[1][p]` and so on. */
  constructor(axes: readonly Int32Array[]) {
    const all = new Int32Array(axes[0].length);
    let count = 0;
    for (let point = 0; point < all.length; point++) {
      let least = 0;
      for (const axis of axes) least = Math.min(least, axis[point]);
      if (least !== NEVER) all[count++] = point;
    }
    this.#points = all.subarray(0, count);
    this.leaves = 1 << Math.max(Math.ceil(Math.log2(count / LEAF_SIZE)), 0);
    this.limits = new Int32Array(axes.length);
    this.#coordinates = new Int32Array(count * axes.length);
    this.#boxSize = 2 * axes.length + 1;
    this.#boxes = new Int32Array(2 * this.leaves * this.#boxSize);
    this.#build(axes, 1, 0, this.leaves, 0);
  }

  /** The offset in `#points` at which a leaf begins, counting leaves from 0. */
  #leafStart(leaf: number): number {
    return Math.floor((leaf * this.#points.length) / this.leaves);
  }

  pointsOfLeaf(node: number): Int32Array {
    return this.#points.subarray(this.#leafStart(node - this.leaves), this.#leafStart(node - this.leaves + 1));
  }

  #build(axes: readonly Int32Array[], node: number, firstLeaf: number, leafCount: number, depth: number): void {
    const [from, to] = [this.#leafStart(firstLeaf), this.#leafStart(firstLeaf + leafCount)];
    if (leafCount === 1) {
      this.#boundLeaf(axes, node, from, to);
      return;
    }
    reportWork(to - from);
    const half = leafCount >> 1;
    splitAt(this.#points, axes[depth % axes.length], from, this.#leafStart(firstLeaf + half), to);
    this.#build(axes, 2 * node, firstLeaf, half, depth + 1);
    this.#build(axes, 2 * node + 1, firstLeaf + half, half, depth + 1);
    const boxes = this.#boxes;
    const size = this.#boxSize;
    for (let at = 0; at < size; at++) {
      const left = boxes[2 * node * size + at];
      const right = boxes[(2 * node + 1) * size + at];
      boxes[node * size + at] = at > 0 && at <= axes.length ? Math.max(left, right) : Math.min(left, right);
    }
  }

  #boundLeaf(axes: readonly Int32Array[], node: number, from: number, to: number): void {
    const box = node * this.#boxSize;
    let leastPoint = UNSURE;
    for (let dimension = 0; dimension < axes.length; dimension++) {
      let greatest = NEVER;
      let least = UNSURE;
      for (let at = from; at < to; at++) {
        const coordinate = axes[dimension][this.#points[at]];
        this.#coordinates[at * axes.length + dimension] = coordinate;
        leastPoint = Math.min(leastPoint, this.#points[at]);
        greatest = Math.max(greatest, coordinate);
        // A node with a point that is only a candidate must never count as covered.
        least = Math.min(least, coordinate === UNSURE ? NEVER : coordinate);
      }
      this.#boxes[box + 1 + dimension] = greatest;
      this.#boxes[box + 1 + axes.length + dimension] = least;
    }
    this.#boxes[box] = leastPoint;
  }

  /** Whether the coordinates from `offset` on are all within the limits. */
  #reaches(coordinates: Int32Array, offset: number): boolean {
    const { limits } = this;
    for (let at = 0; at < limits.length; at++) if (coordinates[offset + at] < limits[at]) return false;
    return true;
  }

  #needsVisit(node: number): boolean {
    const box = node * this.#boxSize + 1;
    if (!this.#reaches(this.#boxes, box)) return false;
    return !(
      this.#cover !== undefined &&
      this.#reaches(this.#boxes, box + this.limits.length) &&
      this.#cover(this, node)
    );
  }

  #push(point: number, node: number): void {
    const points = this.#heapPoints;
    const nodes = this.#heapNodes;
    let at = this.#heapSize++;
    if (at === points.length) nodes[points.push(0) - 1] = 0;
    for (; at > 0 && points[(at - 1) >> 1] > point; at = (at - 1) >> 1) {
      points[at] = points[(at - 1) >> 1];
      nodes[at] = nodes[(at - 1) >> 1];
    }
    points[at] = point;
    nodes[at] = node;
  }

  #removeLeast(): void {
    const points = this.#heapPoints;
    const nodes = this.#heapNodes;
    const last = --this.#heapSize;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && points[child + 1] < points[child]) child++;
      if (points[child] > points[last]) break;
      points[at] = points[child];
      nodes[at] = nodes[child];
      at = child;
    }
    points[at] = points[last];
    nodes[at] = nodes[last];
  }

  /** Goes down towards the least point, and leaves the branches that it passes, and the leaf's matches, in the heap. */
  #descend(start: number): void {
    const boxes = this.#boxes;
    const size = this.#boxSize;
    let node = start;
    while (node < this.leaves) {
      const near = boxes[2 * node * size] < boxes[(2 * node + 1) * size] ? 2 * node : 2 * node + 1;
      const far = near ^ 1;
      const visitsFar = this.#needsVisit(far);
      if (this.#needsVisit(near)) {
        if (visitsFar) this.#push(boxes[far * size], far);
        node = near;
      } else if (visitsFar) node = far;
      else return;
    }
    const end = this.#leafStart(node - this.leaves + 1);
    for (let at = this.#leafStart(node - this.leaves); at < end; at++) {
      if (this.#reaches(this.#coordinates, at * this.limits.length)) this.#push(this.#points[at], 0);
    }
  }

  start(cover?: Cover): void {
    this.#cover = cover;
    this.#heapSize = 0;
    if (this.#needsVisit(1)) this.#descend(1);
  }

  /** The next point within the limits, or -1. */
  next(): number {
    while (this.#heapSize > 0) {
      const point = this.#heapPoints[0];
      const node = this.#heapNodes[0];
      this.#removeLeast();
      if (node === 0) return point;
      this.#descend(node);
    }
    return -1;
  }
}
