/** Decides between a built-in function and the export of that name in the module of the `functions` option. */
import { readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import type { Node } from '@babel/types';
import type { FunctionModule } from '../settings.js';

/** The functions of version 0.1, which no export replaces. Later ones give way, as programs may already use their names. */
const ALWAYS_BUILT_IN: ReadonlySet<string> = new Set(
  `ABS ACOS ANY_VALUE ARG_MAX ARG_MIN ARRAY_AGG ASIN ATAN ATAN2 AVG BOOL_AND BOOL_OR CARDINALITY CEIL CEILING
  CHARACTER_LENGTH CHAR_LENGTH COALESCE CONCAT CONCAT_WS COS COT COUNT CUME_DIST CURRENT_DATE CURRENT_TIME
  CURRENT_TIMESTAMP DATE_DIFF DATE_TRUNC DAY DEGREES DENSE_RANK ELEMENT_AT ENDS_WITH EVERY EXP EXTRACT FIRST_VALUE FLOOR
  GREATEST GROUPING GROUP_CONCAT HOUR IFNULL IIF INSTR ISNULL LAG LAST_VALUE LCASE LEAD LEAST LEFT LENGTH LN LOG LOG10
  LOG2 LOWER LPAD LTRIM MAX MAX_BY MEDIAN MIN MINUTE MIN_BY MOD MONTH NOW NTH_VALUE NTILE NULLIF PERCENT_RANK PI POSITION
  POW POWER QUANTILE_CONT RADIANS RANDOM RANK REGEXP_LIKE REGEXP_REPLACE REPEAT REPLACE REVERSE RIGHT ROUND ROW_NUMBER
  RPAD RTRIM SECOND SIGN SIN SPLIT_PART SQRT STARTS_WITH STDDEV STDDEV_POP STDDEV_SAMP STRFTIME STRING_AGG SUBSTR
  SUBSTRING SUM TAN TRIM TRUNC UCASE UPPER VARIANCE VARIANCE_POP VARIANCE_SAMP VAR_POP VAR_SAMP YEAR`.split(/\s+/),
);

/** The names that a statement exports, with `undefined` for any that it does not spell out. */
function namesExportedBy(node: Node): (string | undefined)[] {
  const nameOf = (id?: Node | null): string | undefined => (id?.type === 'Identifier' ? id.name : undefined);
  if (node.type === 'ExportAllDeclaration') return [undefined];
  if (node.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = node;
  if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
  if (declaration.type === 'VariableDeclaration') return declaration.declarations.map(({ id }) => nameOf(id));
  return ['id' in declaration ? nameOf(declaration.id) : undefined];
}

/** `undefined` if the specifier names no file that can be found, or the file's text does not list its exports. */
function readExports(specifier: string, folder?: string): readonly (string | undefined)[] | undefined {
  const isPath = isAbsolute(specifier) || (folder !== undefined && specifier.startsWith('.'));
  if (!isPath && !specifier.startsWith('file:')) return undefined;
  try {
    const text = readFileSync(isPath ? resolve(folder ?? '', specifier) : fileURLToPath(specifier), 'utf8');
    const names = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program.body.flatMap(namesExportedBy);
    return names.length > 0 && !names.includes(undefined) ? names : undefined;
  } catch {
    // The module may not be built yet. Whether it loads is for Node or the bundler to say.
    return undefined;
  }
}

/** `folder` is where the generated module goes, if that is known. */
export function functionModule(specifier: string, folder?: string): FunctionModule {
  const exported = readExports(specifier, folder);
  return (name: string): boolean | undefined => !ALWAYS_BUILT_IN.has(name.toUpperCase()) && exported?.includes(name);
}
