/** The functions that MySQL and SQLite define otherwise than PostgreSQL does, written in terms of the standard ones. */
import { operators } from '../functions/operators.js';
import { compare, type Expression, literal } from '../plan/expression.js';
import { asText } from './as-text.js';
import { builtIn } from './call.js';
import { type CallForm, form } from './call-forms.js';
import type { Dialect } from './dialects.js';
import { arithmetic, call, choose, once } from './expression.js';

/** A function of a text, a length and up to `most` arguments in all, the rest of which are texts. */
function withNegativeLengthAs(replacement: 0 | null, name: string, most: number): CallForm {
  return form(2, most, ([text, length, ...rest], environment) =>
    once(length, environment, (size) => {
      const { binder } = environment;
      const used = choose([compare('<', size, literal(0)), literal(replacement), size], binder);
      return builtIn(name, asText(text, binder), used, ...rest.map((part) => asText(part, binder)));
    }),
  );
}

function mysqlForm(name: string, count: number): CallForm | undefined {
  // Other counts of arguments are left to the standard function.
  const taking = (
    build: (operands: Expression[]) => Expression,
    required: number,
    most: number = required,
  ): CallForm | undefined =>
    count < required || count > most
      ? undefined
      : form(required, most, ([first, ...rest], { binder }) => build([asText(first, binder), ...rest]));
  switch (name) {
    case 'LENGTH':
      return form(1, 1, ([text], { binder }) => builtIn('OCTET_LENGTH', asText(text, binder)));
    case 'INSTR':
    case 'POSITION':
    case 'LOCATE':
    case 'FIND_IN_SET':
      return form(2, name === 'LOCATE' ? 3 : 2, (operands, { binder }) =>
        builtIn(name, ...operands.map((text, at) => (at < 2 ? builtIn('LOWER', asText(text, binder)) : text))),
      );
    case 'LEFT':
    case 'RIGHT':
      return withNegativeLengthAs(0, name, 2);
    case 'LPAD':
    case 'RPAD':
      return withNegativeLengthAs(null, name, 3);
    case 'TRIM':
    case 'LTRIM':
    case 'RTRIM':
      return taking((operands) => call(operators.trimWhole, ...operands, literal(name)), 2);
    case 'REGEXP_LIKE':
      return taking((operands) => builtIn(name, ...operands, literal('i')), 2);
    case 'REGEXP_REPLACE':
      return taking((operands) => builtIn(name, ...operands, literal('gi')), 3);
    case 'REGEXP_SUBSTR':
      return taking(
        ([text, pattern, from = literal(1), nth = literal(1)]) => builtIn(name, text, pattern, from, nth, literal('i')),
        2,
        4,
      );
    case 'EXTRACT':
      return taking(([unit, date]) => {
        const word = unit.kind === 'literal' ? `${unit.value}`.toUpperCase() : '';
        return word === 'WEEK' || word === 'SECOND' ? builtIn(word, date) : builtIn(name, unit, date);
      }, 2);
    case 'JSON_TYPE':
      return form(1, 2, (operands) => call(operators.jsonTypeMysql, ...operands));
    default:
      return undefined;
  }
}

function sqliteForm(name: string): CallForm | undefined {
  // Its integers have 64 bits, and these have as many as a number holds exactly.
  if (name === 'RANDOM')
    return form(0, 0, () =>
      builtIn('FLOOR', arithmetic('*', arithmetic('-', builtIn(name), literal(0.5)), literal(2 ** 53))),
    );
  if (name !== 'HEX') return undefined;
  return form(1, 1, ([operand], environment) =>
    once(operand, environment, (value) => {
      const isBlob = compare('=', builtIn('TYPEOF', value), literal('blob'));
      return builtIn(name, choose([isBlob, value, builtIn('CONCAT', value)], environment.binder));
    }),
  );
}

export function engineForm(name: string, count: number, { functions }: Dialect): CallForm | undefined {
  return functions === 'mysql' ? mysqlForm(name, count) : functions === 'sqlite' ? sqliteForm(name) : undefined;
}
