import { buildTimeCatalog, schemaCatalog } from '../catalog/index.js';
import { asLimitError } from '../errors/engine-limits.js';
import type { Explanation } from '../options.js';
import { parse } from '../parse/index.js';
import type { Statement } from '../parse/syntax.js';
import { positionalParameters } from '../runtime/input/parameters.js';
import { SHAPE_CHANGED } from '../runtime/input/tables.js';
import { describe, fail, QueryError } from '../runtime/query-error.js';
import { uniqueNames } from '../runtime/results.js';
import type { Settings } from '../settings.js';
import { describePlans } from '../translate.js';
import { findWarnings } from '../warnings/index.js';
import { reportWarnings } from '../warnings/report.js';
import { type Build, build, buildFor, instantiate, type Runner } from './build.js';
import { CallTables } from './call-tables.js';
import { inputsFor, type TableShape } from './shape.js';

interface Variant {
  readonly shapes: readonly TableShape[];
  readonly run: Runner;
}

/** What may differ between calls that share code. */
export interface Callbacks {
  readonly functions?: object;
  readonly debug?: Settings['debug'];
  readonly onWarning?: Settings['onWarning'];
}

const MOST_VARIANTS = 8;

/** Values with no `?` to take them are a mistake, as in `LIKE '%?%'`. */
function withoutParameters(run: Runner): Runner {
  return (tables, parameters, functions) =>
    run(tables, Array.isArray(parameters) && positionalParameters(parameters, 0), functions);
}

/** A parsed query, and its code for the shapes of tables that it has met, the newest first. */
export class Prepared {
  readonly #statement: Statement;
  readonly #settings: Settings;
  #variants: readonly Variant[] = [];

  constructor(
    readonly sql: string,
    settings: Settings,
  ) {
    if (typeof sql !== 'string')
      fail('INVALID_INPUT', `The SQL must be a string, not ${describe(sql)}`, 'the SQL comes first, then the tables');
    this.#statement = parse(sql);
    // The caller's function could keep rows alive.
    this.#settings = { ...settings, debug: undefined, onWarning: undefined };
  }

  #add({ translation, shapes, code }: Build, { debug, onWarning }: Callbacks, parameters?: unknown): Variant {
    debug?.({ sql: this.sql, plan: describePlans(translation), code });
    reportWarnings(this.sql, translation.bound, onWarning, parameters);
    const run = instantiate(code);
    const variant = { shapes, run: translation.bound.parameters.length ? run : withoutParameters(run) };
    this.#variants = [variant, ...this.#variants.slice(0, MOST_VARIANTS - 1)];
    return variant;
  }

  #buildWithoutTables(): Build {
    const settings = this.#settings;
    return build(this.#statement, (settings.schema ? schemaCatalog : buildTimeCatalog)(settings), settings);
  }

  prepareForSchema(callbacks: Callbacks): void {
    this.#add(this.#buildWithoutTables(), callbacks);
  }

  #runAfresh(tables: CallTables, parameters: unknown, callbacks: Callbacks, thorough: boolean): unknown[] {
    const { shapes, run } = this.#add(
      buildFor(this.#statement, tables, this.#settings, thorough),
      callbacks,
      parameters,
    );
    return run(
      shapes.map(({ path }) => tables.load(path)?.input),
      parameters,
      callbacks.functions,
    );
  }

  run(given: unknown, parameters: unknown, callbacks: Callbacks): unknown[] {
    const tables = new CallTables(given);
    try {
      for (const { shapes, run } of this.#variants) {
        const inputs = inputsFor(shapes, tables);
        if (inputs) return run(inputs, parameters, callbacks.functions);
      }
      return this.#runAfresh(tables, parameters, callbacks, false);
    } catch (error) {
      // A row outside the sample has a column that changes what a name means.
      if (error instanceof QueryError && error.cause === SHAPE_CHANGED)
        return this.#runAfresh(tables, parameters, callbacks, true);
      throw asLimitError(error);
    }
  }

  explain(given: unknown): Explanation {
    const tables = new CallTables(given);
    const { translation, code } =
      given === undefined ? this.#buildWithoutTables() : buildFor(this.#statement, tables, this.#settings, false);
    const names = translation.optimized.output.flatMap(({ name, star }) =>
      !star || star.knowledge === 'none' ? [name] : (tables.load(star.path)?.names(star.declared) ?? star.declared),
    );
    return {
      columns: uniqueNames(names),
      plan: describePlans(translation),
      code,
      warnings: findWarnings(this.sql, translation.bound),
    };
  }
}
