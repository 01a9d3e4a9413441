import { expect, test } from 'vitest';
import { query } from '../../src/index.js';
import { datasets } from './datasets.js';

// The real data needs the benchmark's own dependencies.
const SIZES = {
  everyday: 3000,
  hotPath: 3000,
  tpch: 0.002,
  keys: 3000,
  shapes: 3000,
  driver: 3000,
  clicks: 3000,
  groups: 3000,
  features: 3000,
  fresh: 3000,
  unseen: 20,
  commaJoin: 300,
  unequal: 300,
};

test.each(Object.entries(SIZES))('no query of %s raises a warning', (name, size) => {
  const { tables, workloads } = datasets[name];
  const data = tables(size);
  const warnings = [];
  for (const { sql, params, calls } of workloads)
    query(sql, data, params ?? calls?.[0], { onWarning: ({ message }) => warnings.push(message) });
  expect(workloads.length).toBeGreaterThan(0);
  expect(warnings).toEqual([]);
});
