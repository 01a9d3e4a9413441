/** Runs a query once with counters. Its code is made for this call and never cached. */
import { Counters } from '../../codegen/counters.js';
import { generateFactory } from '../../codegen/index.js';
import type { Listing } from '../../codegen/listing.js';
import { describeRun } from '../analyze/index.js';
import { Profile } from '../analyze/profile.js';
import type { Analysis } from '../analyze/steps.js';
import { withinLimits } from '../errors/engine-limits.js';
import type { Settings } from '../settings.js';
import type { Build } from './build.js';
import { instantiate, type Runner } from './instantiate.js';
import { Prepared } from './prepared.js';

export function analyze(
  sql: string,
  settings: Settings,
  tables: unknown,
  parameters: unknown,
  functions?: object,
): Analysis<unknown> {
  let analysis: Analysis<unknown> | undefined;
  const instrument = ({ query, listing, code }: Build): Runner => {
    const counters = new Counters();
    const run = instantiate(
      withinLimits(() => generateFactory(query, { ...settings, counters }, !!code.sites)),
      settings.jit,
    );
    return (inputs, values, own, trace) => {
      const profile = new Profile(counters.indexes.size);
      const rows = run(inputs, values, own, trace, profile);
      profile.charge(profile.charged);
      analysis = { rows, ...describeRun(query, listing as Listing, counters, profile), code: code.print() };
      return rows;
    };
  };
  new Prepared(sql, settings).run(tables, parameters, { functions, onWarning: false, instrument });
  return analysis as Analysis<unknown>;
}
