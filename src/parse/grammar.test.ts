import fc from 'fast-check';
import nearley from 'nearley';
import { expect, test } from 'vitest';
import { QueryError } from '../runtime/query-error.js';
import { applyContext, LAST_COMMA, SETTLED, TAKES_LAMBDA } from './context.js';
import { Fault } from './fault.js';
import { allParses } from './index.js';
import { KEYWORDS, NAME_ROLES } from './keywords.js';
import { SYMBOLS, scan } from './lexer.js';
import { keyParameters } from './parameters.js';
import { RULES as rules } from './rules.js';

const allRoles = [NAME_ROLES, ...KEYWORDS.values(), ...SYMBOLS.values()];
const SAMPLES = {
  name: ['a', '"b c"'],
  string: ["'x'"],
  number: ['1'],
  parameter: ['?'],
  end: [''],
  positionIn: ['IN'],
  trimSide: ['LEADING', 'BOTH'],
  typeSuffix: [''],
  inArray: ['IN'],
  intervalWord: ['INTERVAL'],
  timeUnit: ['DAY', 'hours'],
  lateralWord: [''],
  hasKey: ["? 'x' ||"],
  isValue: ['IS NOT 1 +'],
  isNot: [''],
  arrayWord: ['ARRAY'],
  arraySuffix: ['['],
  lastComma: [','],
  arrow: ['->'],
  nameWord: ['NAME'],
  takesLambda: ['LIST_FILTER'],
};

function spellings(role) {
  if (role !== 'name' && role in SAMPLES) return SAMPLES[role];
  return allRoles.filter((roles) => roles.includes(role)).flatMap(([type]) => SAMPLES[type] ?? type);
}

/** By nonterminal, the height of its lowest derivation: the way out for a sentence that has grown enough. */
const heights = new Map();
const heightOf = (rule) =>
  1 + Math.max(0, ...rule.symbols.map((symbol) => (symbol.role ? 0 : (heights.get(symbol) ?? Infinity))));
for (let pass = 0; pass < 20; pass++) {
  for (const rule of rules) heights.set(rule.name, Math.min(heights.get(rule.name) ?? Infinity, heightOf(rule)));
}

function sentence(symbol, choices) {
  const pick = (items) => items[(choices.pop() ?? 0) % items.length];
  if (symbol.role) return pick(spellings(symbol.role));
  const options = rules.filter((rule) => rule.name === symbol);
  const lowest = options.filter((rule) => heightOf(rule) === heights.get(symbol));
  // The outer query takes any form, or most would be the shortest, which is a PIVOT.
  const rule = pick(symbol === 'body' && choices.length > 270 ? options : pick([lowest, options]));
  return rule.symbols.map((part) => sentence(part, choices)).join(' ');
}

/** The number of parses; none if the text is refused as it should be. */
function countParses(sql, bracketsAreLists = true) {
  try {
    return allParses(sql, bracketsAreLists).length;
  } catch (error) {
    expect(error, sql).toBeInstanceOf(QueryError);
    expect(error.message.length, sql).toBeLessThan(1000);
    return 0;
  }
}

const runs = 1500;
const sentences = fc.array(fc.noBias(fc.nat(9999)), { minLength: 300, maxLength: 300 }).map((choices) =>
  sentence('statement', [...choices])
    .replace(/ +/g, ' ')
    .replaceAll(' [', '[')
    .trim(),
);

test('every terminal of the grammar is a role that some token has', () => {
  const known = new Set([...allRoles, ...Object.values(SETTLED), LAST_COMMA, TAKES_LAMBDA].flat());
  const used = rules.flatMap((rule) => rule.symbols).flatMap((symbol) => symbol.role ?? []);
  expect(used.filter((role) => !known.has(role))).toEqual([]);
});

test('only an empty rule matches no text, as the look-ahead assumes', () => {
  const optional = new Set(rules.filter((rule) => rule.symbols.length === 0).map((rule) => rule.name));
  const hollow = rules.filter(({ symbols }) => symbols.length > 0 && symbols.every((symbol) => optional.has(symbol)));
  expect(hollow.map((rule) => rule.name)).toEqual([]);
});

test('no sentence of the grammar has two parses, whichever keywords serve as its names', () => {
  const counts = fc.sample(sentences, { seed: 1, numRuns: runs }).map((sql) => [countParses(sql), sql]);
  expect(counts.filter(([count]) => count > 1)).toEqual([]);
  expect(counts.filter(([, sql]) => sql.includes('[') && countParses(sql, false) > 1)).toEqual([]);
  // The rest break a rule that the actions check, such as a BETWEEN without AND.
  expect(counts.filter(([count]) => count === 1).length).toBeGreaterThan(runs * 0.7);
});

/** Parses with nearley's documented interface alone: no look-ahead, and every action runs. */
function plainParses(sql) {
  const tokens = scan(sql, Infinity, true);
  applyContext(tokens);
  keyParameters(tokens);
  let at = 0;
  const placer = { place: (node, from) => Object.assign(node, { start: tokens[from].start, end: tokens[at - 1].end }) };
  const ParserRules = rules.map(({ name, symbols, action }) => ({
    name,
    symbols,
    postprocess(parts, from, reject) {
      if (name === 'statement') return parts[0];
      try {
        return action ? action(parts, from, placer) : parts;
      } catch (error) {
        // Without look-ahead, an action also runs on a prefix such as `a BETWEEN b`.
        if (error instanceof Fault) return reject;
        throw error;
      }
    },
  }));
  const Lexer = { reset() {}, save() {}, next: () => tokens[at++], formatError: () => sql };
  return new nearley.Parser(nearley.Grammar.fromCompiled({ ParserStart: 'statement', ParserRules, Lexer })).feed('')
    .results;
}

test('plain nearley gives the same trees', () => {
  const valid = fc.sample(sentences, { seed: 3, numRuns: 300 }).filter((sql) => countParses(sql));
  expect(valid.length).toBeGreaterThan(200);
  for (const sql of valid) expect(plainParses(sql), sql).toEqual(allParses(sql, true));
});

test('a mutated query has one parse or gets a QueryError', () => {
  const piece = fc.oneof(
    fc.constantFrom('', ...spellings('word'), ...SYMBOLS.keys(), ...'\'"`[]\\#@$!?:\0\n', '/*', '--', '\ud800'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), piece), { minLength: 1, maxLength: 3 });
  const property = fc.property(sentences, edits, fc.constantFrom(' ', ''), (sql, changes, separator) => {
    const parts = sql.split(separator);
    for (const [at, removed, text] of changes) parts.splice(at % (parts.length + 1), removed, text);
    expect(countParses(parts.join(separator), changes.length === 2)).toBeLessThan(2);
  });
  fc.assert(property, { seed: 2, numRuns: runs });
});
