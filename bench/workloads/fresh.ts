// Parcels and their depots: thirty queries of kinds that no other suite has.
import type { Tables, Workload } from '../types.js';
import { parsedRows, randomSource } from './random.js';

export function freshTables(count: number): Tables {
  const { int, pick, next } = randomSource(707);
  const depotCount = Math.ceil(count / 200);
  const depots = parsedRows(depotCount, (id) => ({
    id,
    hub: id === 0 ? null : int(0, id - 1),
    region: pick(['north', 'south', 'east', 'west', 'isles']),
    name: `Depot ${pick(['Mill', 'Quay', 'Yard', 'Gate'])} ${id}`,
  }));
  const parcels = parsedRows(count, (id) => ({
    id,
    sender: int(0, Math.ceil(count / 20)),
    origin: int(0, depotCount - 1),
    target: Math.floor(next() ** 2 * depotCount),
    service: pick(['economy', 'economy', 'express', 'freight']),
    grams: int(50, 30_000),
    fee: int(300, 9000) / 100,
    delay: next() < 0.3 ? null : int(0, 72),
    code: `${pick(['NO', 'SE', 'DK', 'FI'])}-${int(1000, 9999)}-${pick(['a', 'B', 'c'])}${int(1, 999)}`,
    sentAt: new Date(Date.UTC(2024, 0) + int(0, 365 * 86_400) * 1000).toISOString(),
  }));
  return { depots, parcels };
}

const total = (sql: string): string => `SELECT COUNT(*) AS n, SUM(x) AS x FROM (${sql}) s`;

export const fresh: Workload[] = Object.entries({
  histogram: 'SELECT FLOOR(grams / 1000.0) AS kilos, COUNT(*) AS n FROM parcels GROUP BY 1',
  'case-bands':
    "SELECT CASE WHEN fee < 10 THEN 'low' WHEN fee < 50 THEN 'mid' ELSE 'high' END AS band, AVG(delay) AS late FROM parcels GROUP BY 1",
  'filtered-counts':
    'SELECT service, COUNT(*) FILTER (WHERE delay > 24) AS late, COUNT(delay) AS known, SUM(fee) FILTER (WHERE grams > 20000) AS heavy FROM parcels GROUP BY 1',
  'by-hour': 'SELECT HOUR(sentAt) AS h, COUNT(*) AS n FROM parcels GROUP BY 1',
  'by-week': total("SELECT SUM(fee) AS x FROM parcels GROUP BY DATE_TRUNC('week', sentAt)"),
  'by-quarter':
    'SELECT YEAR(sentAt) AS y, QUARTER(sentAt) AS q, service, MAX(fee) AS fee FROM parcels GROUP BY 1, 2, 3',
  'split-part': "SELECT SPLIT_PART(code, '-', 1) AS country, COUNT(*) AS n FROM parcels GROUP BY 1",
  'lower-like': "SELECT COUNT(*) AS n FROM parcels WHERE LOWER(code) LIKE 'se-1%-b%'",
  'distinct-prefixes': 'SELECT COUNT(DISTINCT LEFT(code, 7)) AS n FROM parcels',
  'joined-text': "SELECT MAX(service || '/' || code) AS last FROM parcels",
  formula: 'SELECT SUM(SQRT(grams) * LN(fee) + ABS(COALESCE(delay, 0) - 36)) AS x FROM parcels',
  'rounded-keys': total('SELECT COUNT(*) AS x FROM parcels GROUP BY ROUND(fee), grams % 7'),
  lag: total('SELECT grams - LAG(grams) OVER (PARTITION BY sender ORDER BY id) AS x FROM parcels'),
  'share-of-group': total('SELECT fee / SUM(fee) OVER (PARTITION BY target) AS x FROM parcels'),
  'dense-rank': total('SELECT DENSE_RANK() OVER (PARTITION BY service ORDER BY grams) AS x FROM parcels'),
  deciles:
    'SELECT tile, MAX(grams) AS grams FROM (SELECT grams, NTILE(10) OVER (ORDER BY grams) AS tile FROM parcels) s GROUP BY 1',
  'two-way-join':
    'SELECT a.region AS start, b.region AS finish, SUM(fee) AS fee FROM parcels JOIN depots a ON a.id = origin JOIN depots b ON b.id = target GROUP BY 1, 2',
  'return-trips': 'SELECT COUNT(*) AS n FROM parcels a JOIN parcels b ON b.origin = a.target AND b.target = a.origin',
  'full-join': total(
    'SELECT COALESCE(a.n, 0) - COALESCE(b.n, 0) + 1 AS x FROM (SELECT origin, COUNT(*) AS n FROM parcels GROUP BY 1) a FULL JOIN (SELECT target, COUNT(*) AS n FROM parcels GROUP BY 1) b ON origin = target',
  ),
  'above-own-mean':
    'SELECT COUNT(*) AS n FROM parcels p WHERE fee > 1.5 * (SELECT AVG(fee) FROM parcels WHERE sender = p.sender)',
  'never-express':
    "SELECT COUNT(DISTINCT sender) AS n FROM parcels WHERE sender NOT IN (SELECT sender FROM parcels WHERE service = 'express' AND grams < 3000)",
  'in-subquery': "SELECT SUM(fee) AS fee FROM parcels WHERE target IN (SELECT id FROM depots WHERE name LIKE '%Quay%')",
  intersection: total(
    "SELECT sender AS x, origin FROM parcels WHERE service = 'express' INTERSECT SELECT sender, target FROM parcels",
  ),
  union: total('SELECT sender AS x FROM parcels WHERE delay > 70 UNION SELECT origin FROM parcels'),
  cube: 'SELECT service, delay IS NULL AS unknown, SUM(grams) AS grams FROM parcels GROUP BY CUBE (service, delay IS NULL)',
  'arg-max': total('SELECT ARG_MAX(grams, id) AS x FROM parcels GROUP BY sender'),
  spread:
    'SELECT service, STDDEV(fee) AS sd, QUANTILE_CONT(grams, 0.95) AS heavy, BOOL_OR(delay = 72) AS worst FROM parcels GROUP BY 1',
  'groups-of-groups':
    'SELECT n, COUNT(*) AS senders FROM (SELECT COUNT(*) AS n FROM parcels GROUP BY sender) s GROUP BY n',
  'deep-page': total('SELECT grams AS x FROM parcels ORDER BY fee DESC, id LIMIT 50 OFFSET 50000'),
  'hub-tree': `WITH RECURSIVE tree(id, depth) AS (SELECT 0, 0 UNION ALL SELECT d.id, depth + 1 FROM depots d JOIN tree ON d.hub = tree.id)
    SELECT depth, COUNT(*) AS n FROM parcels JOIN tree ON tree.id = origin GROUP BY depth`,
}).map(([name, sql]) => ({ name, sql }));
