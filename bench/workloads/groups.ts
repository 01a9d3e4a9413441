// Groups and joins in the shapes of the H2O benchmark. A query with many groups is totalled, so that making its rows does not count.
import type { Tables, Workload } from '../types.js';
import { parsedRows, randomSource } from './random.js';

const FEW = 100;

export function groupTables(count: number): Tables {
  const { int } = randomSource(202);
  const many = Math.ceil(count / FEW);
  const label = (id: number, width: number): string => `id${String(id).padStart(width, '0')}`;
  const amount = (): number => int(0, 100_000_000) / 1_000_000;
  const x = parsedRows(count, () => ({
    id1: label(int(1, FEW), 3),
    id2: label(int(1, FEW), 3),
    id3: label(int(1, many), 10),
    id4: int(1, FEW),
    id5: int(1, FEW),
    id6: int(1, many),
    id7: int(1, count),
    v1: int(1, 5),
    v2: int(1, 15),
    v3: amount(),
  }));
  // A tenth of each side's keys find no match.
  const side = (length: number, width: number): Tables[string] =>
    parsedRows(length, (at) => {
      const id = 1 + Math.floor(length / 10) + ((at * 7919) % length);
      return { id, label: label(id, width), w: amount() };
    });
  return { x, small: side(FEW, 3), medium: side(many, 10), big: side(count, 10) };
}

const totalled = (sql: string, ...columns: string[]): string =>
  `SELECT COUNT(*) AS n, ${columns.map((name) => `SUM(${name}) AS ${name}`).join(', ')} FROM (${sql}) s`;
const joined = (join: string): string => `SELECT COUNT(*) AS n, SUM(x.v3) AS v3, SUM(y.w) AS w FROM x ${join}`;

export const groups: Workload[] = Object.entries({
  'by-text': 'SELECT id1, SUM(v1) AS v1 FROM x GROUP BY id1',
  'by-two-texts': totalled('SELECT id1, id2, SUM(v1) AS v1 FROM x GROUP BY id1, id2', 'v1'),
  'by-many-texts': totalled('SELECT id3, SUM(v1) AS v1, AVG(v3) AS v3 FROM x GROUP BY id3', 'v1', 'v3'),
  'three-means': 'SELECT id4, AVG(v1) AS v1, AVG(v2) AS v2, AVG(v3) AS v3 FROM x GROUP BY id4',
  'three-sums': totalled(
    'SELECT id6, SUM(v1) AS v1, SUM(v2) AS v2, SUM(v3) AS v3 FROM x GROUP BY id6',
    'v1',
    'v2',
    'v3',
  ),
  'median-deviation': totalled(
    'SELECT id4, id5, MEDIAN(v3) AS middle, STDDEV(v3) AS sd FROM x GROUP BY id4, id5',
    'middle',
    'sd',
  ),
  'max-less-min': totalled('SELECT id3, MAX(v1) - MIN(v2) AS spread FROM x GROUP BY id3', 'spread'),
  'largest-two': totalled(
    'SELECT id6, v3 FROM x QUALIFY ROW_NUMBER() OVER (PARTITION BY id6 ORDER BY v3 DESC) <= 2',
    'v3',
  ),
  correlation: totalled('SELECT id2, id4, POWER(CORR(v1, v2), 2) AS r2 FROM x GROUP BY id2, id4', 'r2'),
  'six-keys': totalled(
    'SELECT id1, id2, id3, id4, id5, id6, SUM(v3) AS v3, COUNT(*) AS c FROM x GROUP BY id1, id2, id3, id4, id5, id6',
    'v3',
    'c',
  ),
  'join-small': joined('JOIN small y ON y.id = x.id4'),
  'join-medium': joined('JOIN medium y ON y.id = x.id6'),
  'join-outer': joined('LEFT JOIN medium y ON y.id = x.id6'),
  'join-on-text': joined('JOIN medium y ON y.label = x.id3'),
  'join-big': joined('JOIN big y ON y.id = x.id7'),
}).map(([name, sql]) => ({ name, sql }));
