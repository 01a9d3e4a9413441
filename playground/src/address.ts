/** The query lives after the `#` of the URL, which browsers send to no server. */
import type { QueryState } from './messages.js';

export function readAddress(): QueryState | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const sql = fields.get('sql');
  if (sql === null) return undefined;
  return {
    sql,
    optimize: fields.get('optimize') !== 'off',
    snapshots: fields.get('snapshots') === 'on',
    dialect: (['postgres', 'mysql', 'sqlite', 'duckdb'] as const).find((name) => name === fields.get('dialect')),
  };
}

export function writeAddress({ sql, optimize, snapshots, dialect }: QueryState): void {
  const fields = new URLSearchParams({
    ...(!optimize && { optimize: 'off' }),
    ...(snapshots && { snapshots: 'on' }),
    ...(dialect && { dialect }),
    sql,
  });
  history.replaceState(null, '', `#${fields}`);
}
