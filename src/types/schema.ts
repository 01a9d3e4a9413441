/** Reads the types of a schema that has been checked. */
import type { ValueType } from '../functions/declaration.js';
import type { ColumnType, Properties } from '../options.js';
import { matchName } from '../runtime/input/table-path.js';
import { type DeclaredName, keepsValues } from '../runtime/types/declared-types.js';
import type { Step } from '../runtime/types/nested.js';

interface Parsed {
  /** `any` for an array or an object. */
  readonly name: DeclaredName | 'any';
  readonly nullable: boolean;
  readonly elements?: ColumnType;
  readonly properties?: Properties;
}

export function parseColumnType(declared: ColumnType): Parsed {
  if (Array.isArray(declared)) return { name: 'any', nullable: false, elements: declared[0] };
  if (typeof declared !== 'string') return { name: 'any', nullable: false, properties: declared as Properties };
  const nullable = declared.endsWith('?');
  const bare = nullable ? declared.slice(0, -1) : declared;
  if (!bare.endsWith('[]')) return { name: bare as DeclaredName, nullable };
  return { name: 'any', nullable, elements: bare.slice(0, -2) as ColumnType };
}

interface Property {
  readonly name: string;
  readonly nullable: boolean;
  readonly declared: ColumnType;
}

/** A type that is not text has no place for a `?`, so its key takes it. Before text, a `?` is part of the name. */
export function propertiesOf(properties: Properties): Property[] {
  return Object.entries(properties).map(([key, declared]) => {
    const parsed = { nullable: parseColumnType(declared).nullable, name: key, declared };
    return typeof declared !== 'string' && key.endsWith('?')
      ? { ...parsed, name: key.slice(0, -1), nullable: true }
      : parsed;
  });
}

/** What the schema says of a property, or of the elements. */
export function declaredPart(declared: ColumnType, step: Step): ColumnType | undefined {
  const { elements, properties = {} } = parseColumnType(declared);
  if (step === null) return elements;
  const parts = propertiesOf(properties);
  const name = matchName(
    parts.map((part) => part.name),
    step,
  );
  return parts.find((part) => part.name === name)?.declared;
}

export function declaredAt(declared: ColumnType | undefined, steps: readonly Step[]): ColumnType | undefined {
  return steps.reduce((owner, step) => owner && declaredPart(owner, step), declared);
}

/** The one kind of JavaScript value that the type gives, if there is one. */
export function valueTypeIn(declared: ColumnType): ValueType {
  const { name } = parseColumnType(declared);
  return keepsValues(name) ? 'any' : (name as ValueType);
}
