/** Reads the types of a schema that has been checked. */
import type { ValueType } from '../functions/declaration.js';
import type { ColumnType, Properties } from '../options.js';

interface Parsed {
  /** `any` for an array or an object, which have no fast paths. */
  readonly type: ValueType;
  readonly nullable: boolean;
  readonly elements?: ColumnType;
  readonly properties?: Properties;
}

export function parseColumnType(declared: ColumnType): Parsed {
  if (Array.isArray(declared)) return { type: 'any', nullable: false, elements: declared[0] };
  if (typeof declared !== 'string') return { type: 'any', nullable: false, properties: declared as Properties };
  const nullable = declared.endsWith('?');
  const bare = nullable ? declared.slice(0, -1) : declared;
  if (!bare.endsWith('[]')) return { type: bare as ValueType, nullable };
  return { type: 'any', nullable, elements: bare.slice(0, -2) as ColumnType };
}

interface Property extends Parsed {
  readonly name: string;
  readonly declared: ColumnType;
}

/** A type that is not text has no place for a `?`, so its key takes it. Before text, a `?` is part of the name. */
export function propertiesOf(properties: Properties): Property[] {
  return Object.entries(properties).map(([key, declared]) => {
    const parsed = { ...parseColumnType(declared), name: key, declared };
    return typeof declared !== 'string' && key.endsWith('?')
      ? { ...parsed, name: key.slice(0, -1), nullable: true }
      : parsed;
  });
}
