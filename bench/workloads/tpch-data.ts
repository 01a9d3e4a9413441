// Data in the shape of the TPC-H schema, with its cardinalities and value ranges. It is not the official
// generator, so its figures are no TPC-H results. Dates are ISO text, as JSON carries them.
import type { Row, Tables } from '../types.js';
import { asParsed, randomSource } from './random.js';

const REGIONS = ['AFRICA', 'AMERICA', 'ASIA', 'EUROPE', 'MIDDLE EAST'];
const NATIONS = Object.entries({
  ALGERIA: 0,
  ARGENTINA: 1,
  BRAZIL: 1,
  CANADA: 1,
  EGYPT: 4,
  ETHIOPIA: 0,
  FRANCE: 3,
  GERMANY: 3,
  INDIA: 2,
  INDONESIA: 2,
  IRAN: 4,
  IRAQ: 4,
  JAPAN: 2,
  JORDAN: 4,
  KENYA: 0,
  MOROCCO: 0,
  MOZAMBIQUE: 0,
  PERU: 1,
  CHINA: 2,
  ROMANIA: 3,
  'SAUDI ARABIA': 4,
  VIETNAM: 2,
  RUSSIA: 3,
  'UNITED KINGDOM': 3,
  'UNITED STATES': 1,
});
const list = (text: string): string[] => text.split(',');
const COLORS = ['forest', 'green', ...Array.from({ length: 90 }, (_, i) => `tint${i}`)];
const WORDS = list(
  'special,requests,pending,deposits,final,accounts,quick,even,bold,ideas,packages,slow,silent,ironic,regular,express,careful,daring,idle,quiet',
);
const TYPE = [
  list('STANDARD,SMALL,MEDIUM,LARGE,ECONOMY,PROMO'),
  list('ANODIZED,BURNISHED,PLATED,POLISHED,BRUSHED'),
  list('TIN,NICKEL,BRASS,STEEL,COPPER'),
];
const CONTAINER = [list('SM,LG,MED,JUMBO,WRAP'), list('CASE,BOX,BAG,JAR,PKG,PACK,CAN,DRUM')];
const SEGMENTS = list('AUTOMOBILE,BUILDING,FURNITURE,MACHINERY,HOUSEHOLD');
const PRIORITIES = list('1-URGENT,2-HIGH,3-MEDIUM,4-NOT SPECIFIED,5-LOW');
const INSTRUCTIONS = list('DELIVER IN PERSON,COLLECT COD,NONE,TAKE BACK RETURN');
const MODES = list('REG AIR,AIR,RAIL,SHIP,TRUCK,MAIL,FOB');
const DAYS = Array.from({ length: 2600 }, (_, day) => new Date(Date.UTC(1992, 0, 1 + day)).toISOString().slice(0, 10));
const TODAY = '1995-06-17';

export function tpchTables(scale: number = 0.1, seed: number = 11): Tables {
  const { int, pick } = randomSource(seed);
  const [suppliers, parts, customers, orderCount] = [1e4, 2e5, 15e4, 15e5].map((count) => Math.round(count * scale));
  const rows = <Item>(count: number, make: (key: number) => Item): Item[] =>
    Array.from({ length: count }, (_, i) => make(i + 1));
  const phrase = (words: string[], count: number): string => rows(count, () => pick(words)).join(' ');
  const label = (prefix: string, key: number): string => `${prefix}#${String(key).padStart(9, '0')}`;
  const phone = (nation: number): string => `${nation + 10}-${int(100, 999)}-${int(100, 999)}-${int(1000, 9999)}`;
  const balance = (): number => int(-99_999, 999_999) / 100;
  const retailPrice = (key: number): number => (90_000 + (Math.floor(key / 10) % 20_001) + 100 * (key % 1000)) / 100;
  const supplierOf = (key: number, n: number): number =>
    ((key + n * Math.floor(suppliers / 4) + Math.floor(key / suppliers)) % suppliers) + 1;

  const lineitem: Row[] = [];
  const orders = rows(orderCount, (n) => {
    const key = (n >> 3) * 32 + (n & 7);
    const day = int(0, 2405);
    let customer: number;
    do customer = int(1, customers);
    while (customer % 3 === 0);
    const lines = rows(int(1, 7), (line) => {
      const [part, quantity, shipDay] = [int(1, parts), int(1, 50), day + int(1, 121)];
      const receipt = DAYS[shipDay + int(1, 30)];
      return {
        l_orderkey: key,
        l_partkey: part,
        l_suppkey: supplierOf(part, int(0, 3)),
        l_linenumber: line,
        l_quantity: quantity,
        l_extendedprice: Math.round(quantity * retailPrice(part) * 100) / 100,
        l_discount: int(0, 10) / 100,
        l_tax: int(0, 8) / 100,
        l_returnflag: receipt <= TODAY ? pick(['R', 'A']) : 'N',
        l_linestatus: DAYS[shipDay] > TODAY ? 'O' : 'F',
        l_shipdate: DAYS[shipDay],
        l_commitdate: DAYS[day + int(30, 90)],
        l_receiptdate: receipt,
        l_shipinstruct: pick(INSTRUCTIONS),
        l_shipmode: pick(MODES),
        l_comment: phrase(WORDS, 3),
      };
    });
    lineitem.push(...lines);
    const states = new Set(lines.map((line) => line.l_linestatus));
    const total = lines.reduce((sum, l) => sum + l.l_extendedprice * (1 + l.l_tax) * (1 - l.l_discount), 0);
    return {
      o_orderkey: key,
      o_custkey: customer,
      o_orderstatus: states.size > 1 ? 'P' : lines[0].l_linestatus,
      o_totalprice: Math.round(total * 100) / 100,
      o_orderdate: DAYS[day],
      o_orderpriority: pick(PRIORITIES),
      o_clerk: label('Clerk', int(1, 1000)),
      o_shippriority: 0,
      o_comment: phrase(WORDS, 5),
    };
  });

  const tables: Tables = {
    region: REGIONS.map((name, key) => ({ r_regionkey: key, r_name: name })),
    nation: NATIONS.map(([name, region], key) => ({ n_nationkey: key, n_name: name, n_regionkey: region })),
    supplier: rows(suppliers, (key) => {
      const nation = int(0, 24);
      return {
        s_suppkey: key,
        s_name: label('Supplier', key),
        s_address: phrase(WORDS, 2),
        s_nationkey: nation,
        s_phone: phone(nation),
        s_acctbal: balance(),
        s_comment: key % 97 === 0 ? `Customer ${pick(WORDS)} Complaints` : phrase(WORDS, 6),
      };
    }),
    part: rows(parts, (key) => {
      const maker = int(1, 5);
      return {
        p_partkey: key,
        p_name: phrase(COLORS, 5),
        p_mfgr: `Manufacturer#${maker}`,
        p_brand: `Brand#${maker}${int(1, 5)}`,
        p_type: TYPE.map(pick).join(' '),
        p_size: int(1, 50),
        p_container: CONTAINER.map(pick).join(' '),
        p_retailprice: retailPrice(key),
      };
    }),
    partsupp: rows(parts, (key) =>
      rows(4, (n) => ({
        ps_partkey: key,
        ps_suppkey: supplierOf(key, n - 1),
        ps_availqty: int(1, 9999),
        ps_supplycost: int(100, 100_000) / 100,
      })),
    ).flat(),
    customer: rows(customers, (key) => {
      const nation = int(0, 24);
      return {
        c_custkey: key,
        c_name: label('Customer', key),
        c_address: phrase(WORDS, 2),
        c_nationkey: nation,
        c_phone: phone(nation),
        c_acctbal: balance(),
        c_mktsegment: pick(SEGMENTS),
        c_comment: phrase(WORDS, 6),
      };
    }),
    orders,
    lineitem,
  };
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, asParsed(table)]));
}
