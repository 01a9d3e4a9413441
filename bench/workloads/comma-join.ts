// A chain of three tables in every FROM order. In two of the orders the first pair shares no condition, so an
// engine that joins as written forms a cross product.

import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

type Middle = { id: number; cId: number };
type End = { id: number; weight: number };
type Chain = { a: { id: number; bId: number }[]; b: Middle[]; c: End[] };

export function commaJoinTables(count: number): Chain {
  const { int } = randomSource(23);
  const ids = Array.from({ length: count }, (_, index) => index + 1);
  return {
    a: asParsed(ids.map((id) => ({ id, bId: int(1, count) }))),
    b: asParsed(ids.map((id) => ({ id, cId: int(1, count) }))),
    c: asParsed(ids.map((id) => ({ id, weight: int(1, 100) }))),
  };
}

function loops({ a, b, c }: Chain): Row[] {
  const middles = new Map(b.map((row) => [row.id, row]));
  const ends = new Map(c.map((row) => [row.id, row]));
  let weight = 0;
  for (const row of a) weight += (ends.get((middles.get(row.bId) as Middle).cId) as End).weight;
  return [{ n: a.length, weight }];
}

export const commaJoins: Workload<Chain>[] = ['abc', 'acb', 'bac', 'bca', 'cab', 'cba'].map((order) => ({
  name: `from-${order}`,
  sql: `SELECT COUNT(*) AS n, SUM(c.weight) AS weight FROM ${[...order].join(', ')} WHERE a.bId = b.id AND b.cId = c.id`,
  loops,
}));
