import type { Suite } from '../types.js';
import { filesSuite } from './files.js';
import { importSuite } from './import-time.js';
import { cachedSuite, firstCallSuite, unseenSuite } from './latency.js';
import { commaJoinSuite, rowsSuite, tpchGrowthSuite, unequalJoinSuite } from './scaling.js';
import { sizeSuite } from './size.js';
import { makingSuite, newSnapshotSuite } from './snapshots.js';
import {
  againstLoops,
  clicksSuite,
  closuresSuite,
  driverSuite,
  everydaySuite,
  featuresSuite,
  freshSuite,
  groupsSuite,
  hotPathSuite,
  realSuite,
  smallTpchSuite,
  timeoutSuite,
  tpchSuite,
} from './throughput.js';

/** In the order of the docs. The name before a colon chooses all its parts. */
export const SUITES: Readonly<Record<string, Suite>> = {
  everyday: everydaySuite,
  hot: hotPathSuite,
  'tpch:full': tpchSuite,
  'tpch:small': smallTpchSuite,
  'snapshots:making': makingSuite,
  'snapshots:first': newSnapshotSuite,
  real: realSuite,
  keys: againstLoops(
    'Other keys',
    'Sparse integers, integers past 2^32, 64-bit ids as bigints, UUIDs and dates.',
    'keys',
  ),
  shapes: againstLoops(
    'Other work',
    'Kinds of query that the everyday suite lacks, on rows as an API gives them.',
    'shapes',
  ),
  driver: driverSuite,
  clicks: clicksSuite,
  groups: groupsSuite,
  features: featuresSuite,
  fresh: freshSuite,
  closures: closuresSuite,
  unequal: unequalJoinSuite,
  timeout: timeoutSuite,
  'latency:unseen': unseenSuite,
  'latency:cached': cachedSuite,
  'latency:first': firstCallSuite,
  'scaling:rows': rowsSuite,
  'scaling:join': commaJoinSuite,
  'scaling:tpch': tpchGrowthSuite,
  files: filesSuite,
  size: sizeSuite,
  import: importSuite,
};
