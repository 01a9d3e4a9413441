import type { CodeSettings } from '../../codegen/context.js';
import { Listing } from '../../codegen/listing.js';
import { parseIn } from '../bind/dialects/index.js';
import { findNodes } from '../bind/syntax-search.js';
import { isUndescribed } from '../catalog/assumptions.js';
import type { Depth } from '../catalog/describe.js';
import { entryFor } from '../catalog/describe.js';
import type { TableForm } from '../catalog/form.js';
import { buildTimeCatalog, schemaCatalog } from '../catalog/index.js';
import { locate } from '../catalog/locate.js';
import { listColumns, listTables } from '../describe/statements.js';
import { asLimitError } from '../errors/engine-limits.js';
import type { Explanation } from '../options.js';
import type { Statement, TableSource } from '../parse/syntax.js';
import type { Plan } from '../plan/plan.js';
import type { TableAddress } from '../plan/table.js';
import { allPlans } from '../plan/traverse.js';
import { describe, fail, QueryError } from '../runtime/query-error.js';
import { uniqueNames } from '../runtime/results.js';
import { isUnplaced, Trace } from '../runtime/trace.js';
import type { Settings } from '../settings.js';
import { describePlans } from '../translate.js';
import { reportWarnings } from '../warnings/report.js';
import { findWarnings } from '../warnings/slow-joins.js';
import { type Build, build, buildFor } from './build.js';
import { CallTables } from './call-tables.js';
import { instantiate, instantiateLater, type Runner } from './instantiate.js';
import { hasUnseenColumn, inputsFor } from './shape.js';

interface Variant extends Pick<Build, 'shapes'>, Pick<Build['code'], 'sites'> {
  readonly run: Runner;
  /** The code does not suit a call that has one of these tables. Few queries have any. */
  readonly absentTables?: readonly TableAddress[];
}

/** What may differ between calls that share code. */
export interface Callbacks {
  readonly functions?: object;
  readonly debug?: Settings['debug'];
  readonly onWarning?: Settings['onWarning'];
  /** Makes what runs in place of the built code, for `analyze`. */
  readonly instrument?: (built: Build) => Runner;
}

const MOST_VARIANTS = 8;

const MOST_ROWS_OF_LITTLE_WORK = 300;

/** The length of a list or of a recursion is unknown, so a query with one may have much to do. */
function isLittleWork({ query }: Build): boolean {
  const isSmall = (plan: Plan): boolean =>
    plan.kind !== 'unnest' &&
    plan.kind !== 'recursion' &&
    (query.estimate?.(plan) ?? Infinity) <= MOST_ROWS_OF_LITTLE_WORK;
  return allPlans(query).every(isSmall);
}

function checking(checks: Build['parameterChecks'], run: Runner): Runner {
  if (checks.length === 0) return run;
  return (tables, parameters, ...others) => {
    for (const check of checks) check(parameters);
    return run(tables, parameters, ...others);
  };
}

/** A parsed query, and its code for the shapes of tables that it has met, the newest first. */
export class Prepared {
  readonly #statement: Statement;
  readonly #settings: Settings;
  #variants: readonly Variant[] = [];
  /** For DESCRIBE and SHOW TABLES: the query that gives their rows the form that the options ask for. */
  readonly #listing?: Prepared;

  constructor(
    readonly sql: string,
    settings: Settings,
  ) {
    if (typeof sql !== 'string')
      fail('INVALID_INPUT', `The SQL must be a string, not ${describe(sql)}`, 'the SQL comes first, then the tables');
    this.#statement = parseIn(settings.dialect, sql);
    // Callbacks are not kept: their closures could keep the caller's rows alive in the cache.
    this.#settings = { ...settings, debug: undefined, onWarning: undefined };
    const { describes } = this.#statement.query;
    if (describes) this.#listing = new Prepared('FROM listing', { ...settings, schema: undefined, maxRows: undefined });
  }

  /** It is made anew for each call. Without tables it has no rows. */
  #tablesOfListing(tables?: CallTables): object {
    const { describes } = this.#statement.query;
    if (describes === 'tables') return { listing: { columns: ['name'], rows: listTables(tables?.tables) } };
    const rows = tables ? listColumns(this.#statement, this.#settings, tables) : [];
    return { listing: { columns: ['column_name', 'column_type', 'null'], rows } };
  }

  #add(built: Build, { debug, onWarning, instrument }: Callbacks): Variant {
    const { translation, shapes, code } = built;
    const { jit } = this.#settings;
    debug?.({ sql: this.sql, plan: describePlans(translation), code: code.print() });
    reportWarnings(this.sql, translation.optimized, onWarning);
    const absentTables = built.query.absentTables.length ? built.query.absentTables : undefined;
    const variant = {
      shapes,
      sites: code.sites,
      absentTables,
      run: checking(
        built.parameterChecks,
        instrument?.(built) ?? (jit !== false && isLittleWork(built) ? instantiateLater(code) : instantiate(code, jit)),
      ),
    };
    this.#variants = [variant, ...this.#variants.slice(0, MOST_VARIANTS - 1)];
    return variant;
  }

  /** Code that someone will read gets comments and line breaks. */
  #settingsFor(isRead: unknown): Settings & CodeSettings {
    return isRead ? { ...this.#settings, listing: new Listing() } : this.#settings;
  }

  #buildWithoutTables(settings: Settings): Build {
    return build(this.#statement, (settings.schema ? schemaCatalog : buildTimeCatalog)(settings), settings);
  }

  prepareForSchema(callbacks: Callbacks): void {
    // The schema need not name a parameter's table, nor any table's columns. Such a query waits for its first call.
    const isOpen = ({ path }: TableSource): boolean => {
      const declared = entryFor(
        this.#settings.schema,
        path.map(({ text }) => text),
      );
      return declared !== undefined && Object.keys(declared.entry).length === 0;
    };
    if (this.#listing || findNodes(this.#statement, 'parameterTable').length > 0) return;
    if (findNodes(this.#statement, 'table').some(isOpen)) return;
    this.#add(this.#buildWithoutTables(this.#settingsFor(callbacks.debug)), callbacks);
  }

  #addFor(tables: CallTables, callbacks: Callbacks, depth: Depth): Variant {
    return this.#add(
      buildFor(this.#statement, tables, this.#settingsFor(callbacks.debug ?? callbacks.instrument), depth),
      callbacks,
    );
  }

  /** `inputs` are known where the variant was found in the cache. */
  #runVariant(variant: Variant, tables: CallTables, callbacks: Callbacks, inputs?: readonly unknown[]): unknown[] {
    const { shapes, sites, run } = variant;
    const trace = sites && new Trace();
    try {
      const given = inputs ?? shapes.map((shape) => tables.load(shape)?.input);
      return run(given, tables.parameters, callbacks.functions, trace);
    } catch (error) {
      // The sample may have missed a column and so bound a name wrongly, which can cause any error.
      if (hasUnseenColumn(shapes, tables, false))
        return this.#runVariant(this.#addFor(tables, callbacks, 'allRows'), tables, callbacks);
      const place = trace?.placeOf(error);
      if (place)
        throw locate(
          error as QueryError,
          this.sql,
          sites?.[place[0]] ?? [],
          place,
          (table) => tables.load(table) as TableForm,
        );
      throw !sites && isUnplaced(error) ? this.#placed(error, tables, callbacks) : error;
    }
  }

  /** Runs a failed query again with traced code, which is not kept. RANDOM or a getter may keep it from failing again. */
  #placed(error: QueryError, tables: CallTables, callbacks: Callbacks): QueryError {
    try {
      const { shapes, code } = buildFor(this.#statement, tables, { ...this.#settings, isTraced: true }, 'allRows');
      this.#runVariant({ shapes, sites: code.sites, run: instantiate(code, this.#settings.jit) }, tables, callbacks);
    } catch (placed) {
      if (placed instanceof QueryError && placed.code === 'TYPE') return placed;
    }
    return error;
  }

  run(given: unknown, parameters: unknown, callbacks: Callbacks): unknown[] {
    const tables = new CallTables(given, parameters, this.#settings.maxRows);
    try {
      if (this.#listing) return this.#listing.run(this.#tablesOfListing(tables), undefined, callbacks);
      for (const variant of this.#variants) {
        if (variant.absentTables && tables.hasAny(variant.absentTables)) continue;
        const inputs = inputsFor(variant.shapes, tables);
        if (inputs) return this.#runVariant(variant, tables, callbacks, inputs);
      }
      return this.#runVariant(this.#addFor(tables, callbacks, 'sample'), tables, callbacks);
    } catch (error) {
      throw asLimitError(error);
    }
  }

  explain(given: unknown, parameters?: unknown): Explanation {
    if (this.#listing) return this.#listing.explain(this.#tablesOfListing());
    const tables = new CallTables(given, parameters, this.#settings.maxRows);
    const settings = this.#settingsFor(true);
    const { translation, code } =
      given === undefined && parameters === undefined
        ? this.#buildWithoutTables(settings)
        : buildFor(this.#statement, tables, settings, 'sample');
    const names = translation.optimized.output.flatMap(({ name, star }) =>
      !star || isUndescribed(star) ? [name] : (tables.load(star)?.names(star.declared) ?? star.declared),
    );
    return {
      columns: uniqueNames(names),
      plan: describePlans(translation),
      code: code.print(),
      warnings: findWarnings(this.sql, translation.optimized),
    };
  }
}
