/** The grammar's actions for queries and their tables, where they take more than a line. */
import { Fault } from './fault.js';
import type { Token } from './lexer.js';
import { type Link, toArray, type Unplaced } from './parts.js';
import type {
  Alias,
  Expression,
  GroupItem,
  JoinSource,
  Query,
  QueryBody,
  Select,
  SetOperation,
  Source,
  Span,
} from './syntax.js';

/** Drops a Query that only stands for a pair of parentheses. */
export function unwrap(body: QueryBody): QueryBody {
  if (body.kind !== 'query') return body;
  return body.commonTables.length > 0 || body.orderBy.length > 0 || body.limit || body.offset ? body : body.body;
}

export function query(
  body: QueryBody,
  orderBy: Query['orderBy'] = [],
  { limit, offset }: Pick<Query, 'limit' | 'offset'> = {},
): Unplaced<Query> {
  return { kind: 'query', recursive: false, commonTables: [], body: unwrap(body), orderBy, limit, offset };
}

/** The select list of a query that has none. */
export function everything({ start, end }: Span): Pick<Select, 'distinct' | 'items'> {
  return { distinct: false, items: [{ kind: 'star', qualifier: [], start, end }] };
}

export function selectAll(source: Source): Select {
  const { start, end } = source;
  return {
    kind: 'select',
    ...everything(source),
    from: [source],
    groupBy: [],
    groupByAll: false,
    windows: [],
    start,
    end,
  };
}

interface Arm {
  readonly body: QueryBody;
  /** The operator before this arm; absent for the first. */
  readonly operator?: SetOperation['operator'];
  readonly all?: boolean;
  readonly byName?: boolean;
}

/** Joins each arm to the one before it if `binds` accepts its operator; a run of one operator makes one node. */
function joinArms(arms: readonly Arm[], binds: (operator: string) => boolean): Arm[] {
  const joined: Arm[] = [];
  for (let at = 0; at < arms.length; ) {
    const { operator, all = false, byName } = arms[at];
    if (!operator || !binds(operator)) {
      joined.push(arms[at++]);
      continue;
    }
    const left = joined.pop() as Arm;
    const run = [left.body];
    while (arms[at]?.operator === operator && arms[at].all === all && arms[at].byName === byName)
      run.push(arms[at++].body);
    const { end } = run[run.length - 1];
    joined.push({
      ...left,
      body: { kind: 'setOperation', operator, all, byName, arms: run, start: left.body.start, end },
    });
  }
  return joined;
}

export function setOperation(last: Link<Arm>): QueryBody {
  const terms = joinArms(toArray(last), (operator) => operator === 'intersect');
  return joinArms(terms, () => true)[0].body;
}

/** MySQL's `GROUP BY a, b WITH ROLLUP`. */
export function withRollup(keys: readonly GroupItem[], word: Token): GroupItem {
  if (keys.some(({ kind }) => kind === 'rollup' || kind === 'cube' || kind === 'groupingSets')) {
    throw new Fault(word, 'WITH ROLLUP takes plain keys', 'write GROUPING SETS (…) instead');
  }
  return { kind: 'rollup', items: keys as readonly Expression[], start: keys[0].start, end: word.end };
}

interface JoinWords {
  readonly type: JoinSource['type'];
  readonly natural: boolean;
  readonly asof?: boolean;
  readonly cross?: boolean;
  readonly keyword: Token;
}

export function join(
  left: Source,
  { type, natural, asof, cross, keyword }: JoinWords,
  right: Source,
  { on, using }: Pick<JoinSource, 'on' | 'using'> = {},
): Unplaced<JoinSource> {
  if (natural && (on || using)) {
    throw new Fault(keyword, 'A NATURAL JOIN takes no ON or USING', 'remove either NATURAL or the condition');
  }
  if (asof && type !== 'inner' && type !== 'left') {
    throw new Fault(
      keyword,
      `There is no ASOF ${type.toUpperCase()} JOIN`,
      'write ASOF JOIN or ASOF LEFT JOIN',
      'UNSUPPORTED',
    );
  }
  if ((type !== 'inner' || asof) && !(natural || on || using)) {
    const hint = 'add `ON a.id = b.id` or `USING (id)` after its table';
    throw new Fault(keyword, `This ${asof ? 'ASOF' : type.toUpperCase()} JOIN has no condition`, hint);
  }
  const bare = natural || cross || on || using ? undefined : { start: keyword.start, end: keyword.end };
  return { kind: 'join', type, left, right, natural, asof, on, using, bare };
}

export function enclosedSource(source: Source, alias: Alias | undefined): Source {
  if (!alias) return { ...source };
  if (source.kind !== 'join') return { ...source, alias };
  const hint = 'name its tables one by one, or write `(SELECT … FROM a JOIN b …) AS name`';
  throw new Fault(alias.name, 'A join in parentheses cannot have an alias', hint, 'UNSUPPORTED');
}
