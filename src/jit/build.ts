/** Makes the code of a query for one shape of tables. */

import type { CodeSettings } from '../../codegen/context.js';
import { type Generated, generateFactory } from '../../codegen/index.js';
import type { Depth } from '../catalog/describe.js';
import type { TableForm } from '../catalog/form.js';
import { type Catalog, runTimeCatalog } from '../catalog/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import type { Statement } from '../parse/syntax.js';
import type { Query } from '../plan/plan.js';
import type { TableAddress } from '../plan/table.js';
import { QueryError } from '../runtime/query-error.js';
import type { Settings } from '../settings.js';
import { type Translation, translate } from '../translate.js';
import type { CallTables } from './call-tables.js';
import { callsOwnFunction, hasUnseenColumn, splitChecks, type TableShape } from './shape.js';

export interface Build {
  readonly translation: Translation;
  /** The optimized plan as the generator got it. */
  readonly query: Query;
  readonly shapes: readonly TableShape[];
  readonly code: Generated;
  readonly listing?: CodeSettings['listing'];
  /** They throw if a call's parameters do not suit the columns of a file. */
  readonly parameterChecks: readonly ((parameters: unknown) => void)[];
}

/** Names the code in debuggers and profilers. The SQL itself could break out of the comment that holds the name. */
function hashOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash >>> 0).toString(36);
}

function named(code: Generated, sql: string): Generated {
  return { ...code, print: () => withinLimits(() => `${code.print()}//# sourceURL=rowjit/query-${hashOf(sql)}.js\n`) };
}

export function build(
  statement: Statement,
  catalog: Catalog,
  settings: Settings & CodeSettings,
  tables?: CallTables,
): Build {
  const translation = translate(statement, catalog, settings);
  const { bound } = translation;
  const parameterChecks = [...bound.tables.keys()].flatMap(
    (table) => tables?.load(table)?.review?.check(bound, table) ?? [],
  );
  const { shapes, query } = splitChecks(translation.optimized, tables);
  // A failed query runs again to find its bad value, unless that would call the caller's functions twice.
  const isTraced = settings.isTraced || (settings.functionNames.length > 0 && callsOwnFunction(query));
  const code = withinLimits(() => generateFactory(query, settings, isTraced));
  return {
    translation,
    query,
    listing: settings.listing,
    shapes,
    parameterChecks,
    code: named(code, statement.sql),
  };
}

/** Code for the tables of a call. */
export function buildFor(
  statement: Statement,
  tables: CallTables,
  settings: Settings & CodeSettings,
  depth: Depth,
): Build {
  const loaded = new Map<TableForm, string>();
  const load = (address: TableAddress): TableForm | undefined => {
    const form = tables.load(address);
    if (form) loaded.set(form, address.path.join('.'));
    return form;
  };
  let built: Build;
  try {
    built = build(statement, runTimeCatalog(tables.tables, settings, load, depth), settings, tables);
  } catch (error) {
    // Rows of the wrong sort are the likelier cause of an unknown column.
    if (error instanceof QueryError) for (const [form, name] of loaded) form.checkRows?.(name);
    throw error;
  }
  const isMisled = depth === 'sample' && hasUnseenColumn(built.shapes, tables, true);
  return isMisled ? buildFor(statement, tables, settings, 'allRows') : built;
}
