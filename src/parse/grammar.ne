# The grammar of rowjit's SQL. It is unambiguous: every query has one parse.
#
# A "LITERAL" or a %terminal matches a token that has that role (keywords.ts, lexer.ts, context.ts). For names:
#   %word    any word, reserved or not, or a quoted name      %name        a word that is not reserved
#   %alias   a name that may be an alias without AS           %callee      a name that may be called
# A token's neighbours settle the roles that would otherwise give two parses, such as %intervalWord (context.ts).
# An action may throw a Fault, so no rule that can throw may end where the same text could also go on (earley.ts).
# Lists recurse to the left and are linked; `toArray` flattens each once.

@preprocessor typescript
# Without a lexer, nearleyc would split each literal into characters. The tokens come from earley.ts.
@lexer scanner

@{%
import * as expressions from './expression-nodes.js';
import { type Link, link, type Placer, placed, toArray, toName, type Unplaced } from './parts.js';
import { type Postfix, resolveChain, resolveSortKey } from './precedence.js';
import * as queries from './query-nodes.js';
import { jsonTable, recordSet } from './record-table.js';
import type * as syntax from './syntax.js';

type Parts = Parameters<typeof id>[0];
type Action = (d: Parts, from: number, placer: Placer) => unknown;
type Node =
  | syntax.GroupItem | syntax.QueryBody | syntax.Source | syntax.Star | syntax.Window | syntax.Frame | syntax.TypeName;

/** An action whose result gets the span of all that the rule matched. */
const node: (build: (d: Parts) => Unplaced<Node> | Postfix | { type: string }) => (d: Parts) => object = placed;
const second = (d: Parts): unknown => d[1];
const first = (d: Parts): unknown => link(d[0]);
const next = (d: Parts): unknown => link(d[d.length - 1], d[0]);
const append = (list: Link<unknown> | undefined, step: unknown): unknown => link(step, list);
const lastList = (d: Parts): unknown => toArray(d[d.length - 1]);
const item = (d: Parts): syntax.Item => ({ kind: 'item', expression: d[0], alias: d[1] });
const lower = (d: Parts): unknown => d[0].text.toLowerCase();
%}

statement -> query semicolons:? %end | enclosed semicolons:? %end | description semicolons:? %end
semicolons -> ";" | semicolons ";"
description -> "DESCRIBE" (query | enclosed) {% d => ({ ...d[1][0], describes: 'query' }) %}
  | "DESCRIBE" namedTable {% node(d => ({ ...queries.query(queries.selectAll(d[1])), describes: 'table' })) %}
  | "SHOW" "TABLES" {% node(d => ({ ...queries.query({ kind: 'values', start: d[0].start, end: d[1].end, rows: [[expressions.literal(null, d[0])]] }), describes: 'tables' })) %}
namedTable -> path {% node(d => ({ kind: 'table', path: toArray(d[0]) })) %}

# Queries. A `query` is never just another in parentheses, so `((SELECT 1))` reads one way in each place.

query -> ordered {% id %}
  | with ordered {% node(d => ({ ...d[1], ...d[0] })) %}
  | with enclosed {% node(d => ({ ...queries.query(d[1]), ...d[0] })) %}
enclosed -> "(" query ")" {% second %}
  | "(" enclosed ")" {% second %}

with -> "WITH" "RECURSIVE":? commonTables {% d => ({ recursive: !!d[1], commonTables: toArray(d[2]) }) %}
commonTables -> commonTable {% first %} | commonTables "," commonTable {% next %}
commonTable -> %name columns:? "AS" ("NOT":? "MATERIALIZED"):? enclosed
  {% d => ({ name: toName(d[0]), columns: d[1], query: d[4] }) %}
columns -> "(" names ")" {% d => toArray(d[1]) %}
names -> name {% first %} | names "," name {% next %}
name -> %name {% d => toName(d[0]) %}

ordered -> body resultOrder:? paging:? {% node(d => queries.query(d[0], d[1], d[2])) %}
  | enclosed resultOrder paging:? {% node(d => queries.query(d[0], d[1], d[2])) %}
  | enclosed paging {% node(d => queries.query(d[0], [], d[1])) %}
body -> select {% id %}
  | values {% id %}
  | pivotStatement {% d => queries.selectAll(d[0]) %}
  | arms {% d => queries.setOperation(d[0]) %}
arms -> arm nextArm {% d => link(d[1], link({ body: d[0] })) %} | arms nextArm {% next %}
nextArm -> setOperator quantifier:? arm {% d => ({ operator: d[0], all: d[1] === 'all', body: d[2] }) %}
  | "UNION" quantifier:? "BY" %nameWord arm {% d => ({ operator: 'union', all: d[1] === 'all', byName: true, body: d[4] }) %}
arm -> select {% id %} | values {% id %} | enclosed {% d => queries.unwrap(d[0]) %}
setOperator -> "UNION" {% lower %} | "INTERSECT" {% lower %} | "EXCEPT" {% lower %}
quantifier -> "ALL" {% lower %} | "DISTINCT" {% lower %}

values -> "VALUES" rows %lastComma:? {% node(d => ({ kind: 'values', rows: toArray(d[1]) })) %}
rows -> list {% first %} | rows "," list {% next %}

resultOrder -> orderBy {% id %}
  | "ORDER" "BY" "ALL" direction:? nulls:?
    {% d => [{ expression: expressions.literal(null, d[2]), isAll: true, descending: d[3] === 'desc', nulls: d[4] }] %}
orderBy -> "ORDER" "BY" orderItems {% lastList %}
orderItems -> orderItem {% first %} | orderItems "," orderItem {% next %}
orderItem -> chain direction:? nulls:? {% d => ({ ...resolveSortKey(d[0]), descending: d[1] === 'desc', nulls: d[2] }) %}
direction -> "ASC" {% lower %} | "DESC" {% lower %}
nulls -> "NULLS" "FIRST" {% () => 'first' %} | "NULLS" "LAST" {% () => 'last' %}

paging -> limit offset:? {% d => ({ limit: d[0], offset: d[1] }) %}
  | offset limit:? {% d => ({ limit: d[1], offset: d[0] }) %}
  | "LIMIT" expression "," expression {% d => ({ limit: d[3], offset: d[1] }) %}
limit -> "LIMIT" expression {% second %}
  | "LIMIT" "ALL" {% () => undefined %}
  | "FETCH" ("FIRST" | "NEXT") expression:? rowOrRows "ONLY" {% d => d[2] ?? expressions.literal(1, d[3][0]) %}
offset -> "OFFSET" expression rowOrRows:? {% second %}
rowOrRows -> "ROW" | "ROWS"

# SELECT

select -> head where:? groupBy:? having:? windows:? qualify:?
  {% node(d => ({
    kind: 'select', ...d[0], where: d[1], groupBy: Array.isArray(d[2]) ? d[2] : [],
    groupByAll: d[2] === 'all', having: d[3], windows: d[4] ?? [], qualify: d[5],
  })) %}
head -> selection from:? {% d => ({ ...d[0], from: d[1] ?? [] }) %}
  | from selection:? {% d => ({ ...(d[1] ?? queries.everything(d[0][0])), from: d[0] }) %}
selection -> "SELECT" distinct:? top:? items %lastComma:?
  {% d => ({ distinct: d[1] === 'distinct', distinctOn: Array.isArray(d[1]) ? d[1] : undefined, top: d[2], items: toArray(d[3]) }) %}
distinct -> quantifier {% id %} | "DISTINCT" "ON" list {% d => d[2] %}
top -> "TOP" amount {% second %}
from -> "FROM" sources {% lastList %}
where -> "WHERE" expression {% second %}
groupBy -> "GROUP" "BY" groupItems %lastComma:? {% d => toArray(d[2]) %}
  | "GROUP" "BY" "ALL" {% () => 'all' %}
  | "GROUP" "BY" groupItems "WITH" "ROLLUP" {% d => [queries.withRollup(toArray(d[2]), d[4])] %}
having -> "HAVING" expression {% second %}
windows -> "WINDOW" namedWindows {% lastList %}
qualify -> "QUALIFY" expression {% second %}

items -> item {% first %} | items "," item {% next %}
item -> expression {% item %}
  | expression alias {% item %}
  | star exclude:? replace:? {% node(d => ({ kind: 'star', qualifier: d[0], exclude: d[1], replace: d[2] })) %}
aliased -> expression alias:? {% item %}
withAlias -> expression alias {% item %}
aliasedList -> aliased {% first %} | aliasedList "," aliased {% next %}
star -> "*" {% () => [] %} | path "." "*" {% d => toArray(d[0]) %}
exclude -> ("EXCLUDE" | "EXCEPT") "(" paths %lastComma:? ")" {% d => toArray(d[2]) %} | "EXCLUDE" path {% d => [toArray(d[1])] %}
paths -> path {% d => link(toArray(d[0])) %} | paths "," path {% d => link(toArray(d[2]), d[0]) %}
replace -> "REPLACE" "(" replacements %lastComma:? ")" {% d => toArray(d[2]) %}
replacements -> withAlias {% first %} | replacements "," withAlias {% next %}
alias -> %alias {% d => toName(d[0]) %} | "AS" label {% second %}
label -> %word {% d => toName(d[0]) %} | %string {% d => toName(d[0]) %}
path -> %name {% d => link(toName(d[0])) %} | path "." %word {% d => link(toName(d[2]), d[0]) %}

groupItems -> groupItem {% first %} | groupItems "," groupItem {% next %}
groupItem -> expression {% id %}
  | "(" ")" {% node(() => ({ kind: 'row', items: [] })) %}
  | "ROLLUP" list {% node(d => ({ kind: 'rollup', items: d[1] })) %}
  | "CUBE" list {% node(d => ({ kind: 'cube', items: d[1] })) %}
  | "GROUPING" "SETS" "(" groupItems ")" {% node(d => ({ kind: 'groupingSets', items: toArray(d[3]) })) %}

# FROM

sources -> source {% first %} | sources "," source {% next %}
source -> table {% id %}
  | source join table condition:? {% node(d => queries.join(d[0], d[1], d[2], d[3])) %}
join -> "NATURAL":? joinType:? "JOIN" {% d => ({ natural: !!d[0], type: d[1] ?? 'inner', keyword: d[2] }) %}
  | "CROSS" "JOIN" {% d => ({ natural: false, cross: true, type: 'inner', keyword: d[1] }) %}
  | "ASOF" joinType:? "JOIN" {% d => ({ natural: false, asof: true, type: d[1] ?? 'inner', keyword: d[2] }) %}
joinType -> "INNER" {% lower %} | side "OUTER":? {% id %} | "LEFT":? ("SEMI" | "ANTI") {% d => lower(d[1]) %}
side -> "LEFT" {% lower %} | "RIGHT" {% lower %} | "FULL" {% lower %}
condition -> "ON" expression {% d => ({ on: d[1] }) %} | "USING" columns {% d => ({ using: d[1] }) %}

table -> path tableAlias:? {% node(d => ({ kind: 'table', path: toArray(d[0]), alias: d[1] })) %}
  | "(" query ")" tableAlias:? {% node(d => ({ kind: 'derived', query: d[1], lateral: false, alias: d[3] })) %}
  | "LATERAL" enclosed tableAlias:? {% node(d => ({ kind: 'derived', query: d[1], lateral: true, alias: d[2] })) %}
  | "LATERAL":? "UNNEST" "(" expression ")" ordinality:? tableAlias:?
    {% node(d => ({ kind: 'unnest', list: d[3], ordinality: !!d[5], alias: d[6] })) %}
  | %lateralWord:? tableCall ordinality:? tableAlias:?
    {% node(d => ({ kind: 'function', call: d[1], ordinality: !!d[2], alias: d[3] })) %}
  | %lateralWord:? tableCall alias "(" typedColumns ")" {% node(d => recordSet(d[1], d[2], toArray(d[4]))) %}
  | "JSON_TABLE" "(" expression "," label "COLUMNS" "(" pathColumns ")" ")" tableAlias:?
    {% node(d => jsonTable(d[2], d[4], toArray(d[7]), d[10])) %}
  | %parameter tableAlias:? {% node(d => ({ kind: 'parameterTable', key: d[0].key, alias: d[1] })) %}
  | "(" source ")" tableAlias:? {% node(d => queries.enclosedSource(d[1], d[3])) %}
  | table pivot tableAlias:? {% node(d => ({ source: d[0], ...d[1], alias: d[2] })) %}
pivot -> "PIVOT" "(" aliasedList "FOR" name pivotValues ")"
    {% d => ({ kind: 'pivot', aggregates: toArray(d[2]), column: d[4], values: d[5] }) %}
  | "UNPIVOT" keepsNulls:? "(" name "FOR" name "IN" "(" unpivoted ")" ")"
    {% d => ({ kind: 'unpivot', includeNulls: !!d[1], valueColumn: d[3], nameColumn: d[5], columns: toArray(d[8]) }) %}
pivotStatement -> "PIVOT" table "ON" name pivotValues:? ("USING" aliasedList):? ("GROUP" "BY" names):?
  {% node(d => ({
    kind: 'pivot', source: d[1], column: d[3], values: d[4] ?? [], keys: d[6] && toArray(d[6][2]),
    aggregates: d[5] ? toArray(d[5][1]) : [expressions.countOfRows(d[0])],
  })) %}
pivotValues -> "IN" "(" aliasedList ")" {% d => toArray(d[2]) %}
unpivoted -> name alias:? {% d => link({ name: d[0], alias: d[1] }) %}
  | unpivoted "," name alias:? {% d => link({ name: d[2], alias: d[3] }, d[0]) %}
typedColumns -> typedColumn {% first %} | typedColumns "," typedColumn {% next %}
typedColumn -> name type {% d => ({ name: d[0], type: d[1] }) %}
pathColumns -> pathColumn {% first %} | pathColumns "," pathColumn {% next %}
pathColumn -> typedColumn "PATH" label {% d => ({ ...d[0], path: d[2] }) %}
  | name "FOR" "ORDINALITY" {% d => ({ name: d[0] }) %}
tableCall -> %tableFunction list {% node(d => expressions.call(d[0], d[1])) %}
ordinality -> "WITH" "ORDINALITY"
keepsNulls -> "INCLUDE" "NULLS" {% () => true %} | "EXCLUDE" "NULLS" {% () => false %}
tableAlias -> alias columns:? {% d => ({ name: d[0], columns: d[1] }) %}

# Expressions. Operands and operators form a flat chain, to which precedence.ts gives its shape.

expression -> chain {% d => resolveChain(d[0]) %}
expressions -> expression {% first %} | expressions "," expression {% next %}
list -> "(" expressions %lastComma:? ")" {% d => toArray(d[1]) %}

chain -> operand {% first %}
  | prefixed {% d => d[0].reduce(append, undefined) %}
  | chain continuation {% d => d[1].reduce(append, d[0]) %}
continuation -> infix operand | infix prefixed {% d => [d[0], ...d[1]] %} | postfix {% d => [{ postfix: d[0] }] %}
prefixed -> prefixes operand {% d => toArray(link(d[1], d[0])) %}
prefixes -> prefix {% first %} | prefixes prefix {% next %}

prefix -> %sign {% d => ({ prefix: d[0] }) %} | "NOT" {% d => ({ prefix: d[0] }) %}
infix -> %operator {% id %} | "AND" {% id %} | "OR" {% id %} | "DIV" {% id %} | %hasKey {% id %} | "ESCAPE" {% id %}
  | negatable {% id %}
  | "NOT" negatable {% node(d => ({ type: d[1].type, negated: true })) %}
  | "AT" "TIME" "ZONE" {% id %}
  | %isValue %isNot:? {% node(d => ({ type: 'DISTINCT', negated: !d[1] })) %}
  | "IS" "NOT":? "DISTINCT" "FROM" {% node(d => ({ type: 'DISTINCT', negated: !!d[1] })) %}
negatable -> "BETWEEN" {% id %} | "LIKE" {% id %} | "ILIKE" {% id %} | "SIMILAR" "TO" {% id %}
  | %operatorWord {% id %} | %inArray {% id %}
postfix -> "IS" "NOT":? truth {% node(d => ({ kind: 'is', test: d[2], negated: !!d[1] })) %}
  | ("ISNULL" | "NOTNULL" | "NOT" "NULL") {% node(d => ({ kind: 'is', test: 'null', negated: d[0][0].type !== 'ISNULL' })) %}
  | "COLLATE" label {% node(d => ({ kind: 'collate', collation: d[1] })) %}
  | "MEMBER" "OF" "(" expression ")"
    {% node(d => ({ kind: 'quantifiedArray', operator: '=', negated: false, quantifier: 'any', array: d[3] })) %}
  | in "(" elements:? ")" {% node(d => expressions.inList(toArray(d[2]), d[0])) %}
  | in "(" query ")" {% node(d => ({ kind: 'inQuery', query: d[2], negated: d[0] })) %}
  | %comparison anyOrAll "(" (query | expression) ")" {% node(d => expressions.quantified(d[0], d[1], d[3][0])) %}
  | "NOT":? ("LIKE" | "ILIKE") anyOrAll "(" expression ")"
    {% node(d => ({ kind: 'quantifiedArray', operator: d[1][0].type, negated: !!d[0], quantifier: d[2], array: d[4] })) %}
in -> "IN" {% () => false %} | "NOT" "IN" {% () => true %}
truth -> "NULL" {% lower %} | "TRUE" {% lower %} | "FALSE" {% lower %} | "UNKNOWN" {% lower %}
anyOrAll -> "ANY" {% lower %} | "SOME" {% () => 'any' %} | "ALL" {% lower %}

operand -> path {% d => expressions.reference(d[0]) %}
  | %number {% d => expressions.number(d[0]) %}
  | term {% id %}
term -> string {% id %}
  | parameter {% id %}
  | "NULL" {% d => expressions.literal(null, d[0]) %}
  | "TRUE" {% d => expressions.literal(true, d[0]) %}
  | "FALSE" {% d => expressions.literal(false, d[0]) %}
  | list {% node(d => (d[0].length === 1 ? { ...d[0][0] } : { kind: 'row', items: d[0] })) %}
  | "ROW" list {% node(d => ({ kind: 'row', items: d[1] })) %}
  | "(" query ")" {% node(d => ({ kind: 'subquery', query: d[1] })) %}
  | "EXISTS" enclosed {% node(d => ({ kind: 'exists', query: d[1] })) %}
  | "CASE" expression:? branches otherwise:? "END"
    {% node(d => ({ kind: 'case', operand: d[1], branches: toArray(d[2]), otherwise: d[3] })) %}
  | ("CAST" | "TRY_CAST") "(" expression "AS" type ")"
    {% node(d => ({ kind: 'cast', operand: d[2], type: d[4], lenient: d[0][0].type === 'TRY_CAST' })) %}
  | operand suffix {% node(d => ({ operand: d[0], ...d[1] })) %}
  | term "." %word {% node(d => ({ kind: 'property', operand: d[0], name: toName(d[2]) })) %}
  | array {% id %}
  | "[" expression "FOR" names ("IN" | %inArray) expression ("IF" expression):? "]"
    {% node(d => ({ kind: 'comprehension', result: d[1], variables: toArray(d[3]), list: d[5], condition: d[6]?.[1] })) %}
  | %takesLambda "(" expression "," lambda ")" {% node(d => expressions.lambdaCall(d[0], d[2], d[4])) %}
  | %arrayWord array {% node(d => ({ ...d[1] })) %}
  | %arrayWord "(" query ")" {% node(d => ({ kind: 'arrayQuery', query: d[2] })) %}
  | "{" (entries %lastComma:?):? "}" {% node(d => ({ kind: 'object', entries: toArray(d[1]?.[0]) })) %}
  | %literalType zone:? %string {% node(d => expressions.typedLiteral(d[0], d[2], expressions.typeName(d[0], d[1]))) %}
  | "{" %name %string "}" {% node(d => expressions.escapedDate(d[1], d[2])) %}
  | "INTERVAL" string {% node(d => ({ kind: 'interval', amount: d[1] })) %}
  | %intervalWord expression %timeUnit {% node(d => ({ kind: 'interval', amount: d[1], unit: toName(d[2]) })) %}
  | plainCall {% id %}
  | plainCall callSuffix {% node(d => expressions.extendCall(d[0], d[1])) %}
  | keywordCall {% id %}
suffix -> "::" type {% d => ({ kind: 'cast', type: d[1], lenient: false }) %}
  | "[" expression "]" {% d => ({ kind: 'subscript', index: d[1] }) %}
  | "[" expression:? ":" expression:? "]" {% d => ({ kind: 'slice', from: d[1], to: d[3] }) %}

string -> %string {% d => expressions.literal(d[0].text, d[0]) %}
parameter -> %parameter {% node(d => ({ kind: 'parameter', key: d[0].key })) %}
amount -> %number {% d => expressions.number(d[0]) %} | parameter {% id %} | "(" expression ")" {% second %}
array -> "[" elements:? "]" {% node(d => ({ kind: 'array', items: toArray(d[1]) })) %}
elements -> expressions %lastComma:? {% id %}
lambda -> "LAMBDA" names ":" expression {% d => ({ variables: toArray(d[1]), body: d[3] }) %}
  | name %arrow expression {% d => ({ variables: [d[0]], body: d[2] }) %}
  | columns %arrow expression {% d => ({ variables: d[0], body: d[2] }) %}
entries -> entry {% first %} | entries "," entry {% next %}
entry -> label ":" expression {% d => ({ key: d[0], value: d[2] }) %}
  | path {% d => ({ key: d[0].item, value: expressions.reference(d[0]) }) %}
branches -> branch {% first %} | branches branch {% next %}
branch -> "WHEN" expression "THEN" expression {% d => ({ when: d[1], result: d[3] }) %}
otherwise -> "ELSE" expression {% second %}
type -> %name %typeSuffix:? sizes:? zone:? (%arraySuffix "]"):?
  {% node(d => ({ name: expressions.typeName(d[0], d[3]) + (d[4] ? '[]' : ''), sizes: d[2] ?? [] })) %}
zone -> ("WITH" | "WITHOUT") "TIME" "ZONE" {% d => d[0][0].type === 'WITH' %}
sizes -> "(" %number ")" {% d => [Number(d[1].text)] %}
  | "(" %number "," %number ")" {% d => [Number(d[1].text), Number(d[3].text)] %}

# Calls and windows

callSuffix -> withinGroup filter:? over:? {% d => ({ withinGroup: d[0], filter: d[1], over: d[2] }) %}
  | filter over:? {% d => ({ filter: d[0], over: d[1] }) %}
  | over {% d => ({ over: d[0] }) %}
plainCall -> %callee "(" ")" {% node(d => expressions.call(d[0], [])) %}
  | %callee "(" "*" ")" {% node(d => expressions.call(d[0], [], { star: true })) %}
  | %callee "(" path "." "*" ")" {% node(d => expressions.call(d[0], [expressions.reference(d[2])])) %}
  | %callee "(" quantifier:? expressions callOptions:? ")"
    {% node(d => expressions.call(d[0], toArray(d[3]), { distinct: d[2] === 'distinct', ...d[4] })) %}
  | %callee "(" (expressions ","):? namedArguments ")"
    {% node(d => expressions.namedCall(d[0], toArray(d[2]?.[0]), toArray(d[3]))) %}
namedArguments -> namedArgument {% first %} | namedArguments "," namedArgument {% next %}
namedArgument -> %name "=>" expression {% d => ({ name: toName(d[0]), value: d[2] }) %}
callOptions -> ignoreNulls orderBy:? {% d => ({ ignoreNulls: d[0], orderBy: d[1] }) %}
  | orderBy ignoreNulls:? {% d => ({ orderBy: d[0], ignoreNulls: d[1] }) %}
  | orderBy:? "SEPARATOR" expression {% d => ({ orderBy: d[0], separator: d[2] }) %}
ignoreNulls -> "IGNORE" "NULLS" {% () => true %} | "RESPECT" "NULLS" {% () => false %}
withinGroup -> "WITHIN" "GROUP" "(" orderBy ")" {% d => d[3] %}
filter -> "FILTER" "(" "WHERE":? expression ")" {% d => d[3] %}

keywordCall -> "EXTRACT" "(" (%name | %string) "FROM" expression ")"
    {% node(d => expressions.call(d[0], [expressions.literal(d[2][0].text.toUpperCase(), d[2][0]), d[4]])) %}
  | "POSITION" "(" expression %positionIn expression ")" {% node(d => expressions.call(d[0], [d[2], d[4]])) %}
  | "SUBSTRING" "(" expression "FROM" expression ("FOR" expression):? ")"
    {% node(d => expressions.call(d[0], d[5] ? [d[2], d[4], d[5][1]] : [d[2], d[4]])) %}
  | "SUBSTRING" "(" expression "FOR" expression ")"
    {% node(d => expressions.call(d[0], [d[2], expressions.literal(1, d[3]), d[4]])) %}
  | "TRIM" "(" %trimSide:? expression:? "FROM" expression ")" {% node(d => expressions.trim(d[0], d[2], d[5], d[3])) %}
  | "TRIM" "(" %trimSide expression ")" {% node(d => expressions.trim(d[0], d[2], d[3])) %}

over -> ignoreNulls:? "OVER" (window | windowByName) {% d => ({ ignoreNulls: d[0], window: d[2][0] }) %}
windowByName -> %windowName {% node(d => ({ base: toName(d[0]), partitionBy: [], orderBy: [] })) %}
namedWindows -> namedWindow {% first %} | namedWindows "," namedWindow {% next %}
namedWindow -> %windowName "AS" window {% d => ({ name: toName(d[0]), window: d[2] }) %}
window -> "(" %windowName:? partitionBy:? orderBy:? frame:? ")"
  {% node(d => ({ base: d[1] && toName(d[1]), partitionBy: d[2] ?? [], orderBy: d[3] ?? [], frame: d[4] })) %}
partitionBy -> "PARTITION" "BY" expressions {% lastList %}
frame -> %frameUnit bound {% node(d => ({ unit: d[0].text.toLowerCase(), from: d[1], to: { side: 'current' } })) %}
  | %frameUnit "BETWEEN" bound "AND" bound {% node(d => ({ unit: d[0].text.toLowerCase(), from: d[2], to: d[4] })) %}
bound -> "CURRENT" "ROW" {% () => ({ side: 'current' }) %}
  | expression "PRECEDING" {% d => expressions.frameBound(d[0], 'preceding') %}
  | expression "FOLLOWING" {% d => expressions.frameBound(d[0], 'following') %}
