// The 22 business questions of TPC-H, in SQL that SQLite and DuckDB also run unchanged. Joins are written as
// comma lists with their conditions in WHERE, so the optimizer has to find them and put them in order.
import type { Workload } from '../types.js';

const net = 'l_extendedprice * (1 - l_discount)';
const within = (column: string, from: string, until: string): string =>
  `${column} >= '${from}' AND ${column} < '${until}'`;
const inEurope =
  "s_suppkey = ps_suppkey AND s_nationkey = n_nationkey AND n_regionkey = r_regionkey AND r_name = 'EUROPE'";
const germanStock =
  "partsupp, supplier, nation WHERE ps_suppkey = s_suppkey AND s_nationkey = n_nationkey AND n_name = 'GERMANY'";
const dialCodes = "SUBSTR(c_phone, 1, 2) IN ('13', '31', '23', '29', '30', '18', '17')";
const discounted = (
  brand: string,
  containers: string[],
  quantity: number,
  size: number,
): string => `(p_partkey = l_partkey AND p_brand = '${brand}'
    AND p_container IN (${containers.map((name) => `'${name}'`).join(', ')})
    AND l_quantity BETWEEN ${quantity} AND ${quantity + 10} AND p_size BETWEEN 1 AND ${size}
    AND l_shipmode IN ('AIR', 'REG AIR') AND l_shipinstruct = 'DELIVER IN PERSON')`;

export const tpch: Workload[] = [
  `SELECT l_returnflag, l_linestatus, SUM(l_quantity) AS units, SUM(l_extendedprice) AS gross, SUM(${net}) AS net,
     SUM(${net} * (1 + l_tax)) AS charged, AVG(l_quantity) AS mean_units, AVG(l_extendedprice) AS mean_price,
     AVG(l_discount) AS mean_discount, COUNT(*) AS n
   FROM lineitem WHERE l_shipdate <= '1998-09-02' GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus`,
  `SELECT s_acctbal, s_name, n_name, p_partkey, p_mfgr, s_address, s_phone, s_comment
   FROM part, supplier, partsupp, nation, region
   WHERE p_partkey = ps_partkey AND p_size = 15 AND p_type LIKE '%BRASS' AND ${inEurope}
     AND ps_supplycost = (SELECT MIN(ps_supplycost) FROM partsupp, supplier, nation, region WHERE p_partkey = ps_partkey AND ${inEurope})
   ORDER BY s_acctbal DESC, n_name, s_name, p_partkey LIMIT 100`,
  `SELECT l_orderkey, SUM(${net}) AS revenue, o_orderdate, o_shippriority FROM customer, orders, lineitem
   WHERE c_mktsegment = 'BUILDING' AND c_custkey = o_custkey AND l_orderkey = o_orderkey
     AND o_orderdate < '1995-03-15' AND l_shipdate > '1995-03-15'
   GROUP BY l_orderkey, o_orderdate, o_shippriority ORDER BY revenue DESC, o_orderdate LIMIT 10`,
  `SELECT o_orderpriority, COUNT(*) AS n FROM orders WHERE ${within('o_orderdate', '1993-07-01', '1993-10-01')}
     AND EXISTS (SELECT * FROM lineitem WHERE l_orderkey = o_orderkey AND l_commitdate < l_receiptdate)
   GROUP BY o_orderpriority ORDER BY o_orderpriority`,
  `SELECT n_name, SUM(${net}) AS revenue FROM customer, orders, lineitem, supplier, nation, region
   WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey AND l_suppkey = s_suppkey AND c_nationkey = s_nationkey
     AND s_nationkey = n_nationkey AND n_regionkey = r_regionkey AND r_name = 'ASIA'
     AND ${within('o_orderdate', '1994-01-01', '1995-01-01')}
   GROUP BY n_name ORDER BY revenue DESC`,
  `SELECT SUM(l_extendedprice * l_discount) AS revenue FROM lineitem
   WHERE ${within('l_shipdate', '1994-01-01', '1995-01-01')} AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
  `SELECT seller, buyer, ship_year, SUM(volume) AS revenue FROM (
     SELECT n1.n_name AS seller, n2.n_name AS buyer, SUBSTR(l_shipdate, 1, 4) AS ship_year, ${net} AS volume
     FROM supplier, lineitem, orders, customer, nation n1, nation n2
     WHERE s_suppkey = l_suppkey AND o_orderkey = l_orderkey AND c_custkey = o_custkey
       AND s_nationkey = n1.n_nationkey AND c_nationkey = n2.n_nationkey
       AND ((n1.n_name = 'FRANCE' AND n2.n_name = 'GERMANY') OR (n1.n_name = 'GERMANY' AND n2.n_name = 'FRANCE'))
       AND l_shipdate BETWEEN '1995-01-01' AND '1996-12-31') AS trade
   GROUP BY seller, buyer, ship_year ORDER BY seller, buyer, ship_year`,
  `SELECT order_year, SUM(CASE WHEN seller = 'BRAZIL' THEN volume ELSE 0 END) / SUM(volume) AS market_share FROM (
     SELECT SUBSTR(o_orderdate, 1, 4) AS order_year, ${net} AS volume, n2.n_name AS seller
     FROM part, supplier, lineitem, orders, customer, nation n1, nation n2, region
     WHERE p_partkey = l_partkey AND s_suppkey = l_suppkey AND l_orderkey = o_orderkey AND o_custkey = c_custkey
       AND c_nationkey = n1.n_nationkey AND n1.n_regionkey = r_regionkey AND r_name = 'AMERICA' AND s_nationkey = n2.n_nationkey
       AND o_orderdate BETWEEN '1995-01-01' AND '1996-12-31' AND p_type = 'ECONOMY ANODIZED STEEL') AS sales
   GROUP BY order_year ORDER BY order_year`,
  `SELECT seller, order_year, SUM(amount) AS profit FROM (
     SELECT n_name AS seller, SUBSTR(o_orderdate, 1, 4) AS order_year, ${net} - ps_supplycost * l_quantity AS amount
     FROM part, supplier, lineitem, partsupp, orders, nation
     WHERE s_suppkey = l_suppkey AND ps_suppkey = l_suppkey AND ps_partkey = l_partkey AND p_partkey = l_partkey
       AND o_orderkey = l_orderkey AND s_nationkey = n_nationkey AND p_name LIKE '%green%') AS sales
   GROUP BY seller, order_year ORDER BY seller, order_year DESC`,
  `SELECT c_custkey, c_name, SUM(${net}) AS revenue, c_acctbal, n_name, c_address, c_phone, c_comment
   FROM customer, orders, lineitem, nation
   WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey AND ${within('o_orderdate', '1993-10-01', '1994-01-01')}
     AND l_returnflag = 'R' AND c_nationkey = n_nationkey
   GROUP BY c_custkey, c_name, c_acctbal, c_phone, n_name, c_address, c_comment ORDER BY revenue DESC LIMIT 20`,
  `SELECT ps_partkey, SUM(ps_supplycost * ps_availqty) AS worth FROM ${germanStock} GROUP BY ps_partkey
   HAVING SUM(ps_supplycost * ps_availqty) > (SELECT SUM(ps_supplycost * ps_availqty) * 0.001 FROM ${germanStock})
   ORDER BY worth DESC`,
  `SELECT l_shipmode, SUM(CASE WHEN o_orderpriority = '1-URGENT' OR o_orderpriority = '2-HIGH' THEN 1 ELSE 0 END) AS pressing,
     SUM(CASE WHEN o_orderpriority <> '1-URGENT' AND o_orderpriority <> '2-HIGH' THEN 1 ELSE 0 END) AS relaxed
   FROM orders, lineitem
   WHERE o_orderkey = l_orderkey AND l_shipmode IN ('MAIL', 'SHIP') AND l_commitdate < l_receiptdate
     AND l_shipdate < l_commitdate AND ${within('l_receiptdate', '1994-01-01', '1995-01-01')}
   GROUP BY l_shipmode ORDER BY l_shipmode`,
  `SELECT placed, COUNT(*) AS n FROM (
     SELECT c_custkey, COUNT(o_orderkey) AS placed
     FROM customer LEFT OUTER JOIN orders ON c_custkey = o_custkey AND o_comment NOT LIKE '%special%requests%'
     GROUP BY c_custkey) AS counts
   GROUP BY placed ORDER BY n DESC, placed DESC`,
  `SELECT 100.0 * SUM(CASE WHEN p_type LIKE 'PROMO%' THEN ${net} ELSE 0 END) / SUM(${net}) AS promoted
   FROM lineitem, part WHERE l_partkey = p_partkey AND ${within('l_shipdate', '1995-09-01', '1995-10-01')}`,
  `WITH earned AS (SELECT l_suppkey AS seller, SUM(${net}) AS revenue FROM lineitem
     WHERE ${within('l_shipdate', '1996-01-01', '1996-04-01')} GROUP BY l_suppkey)
   SELECT s_suppkey, s_name, s_address, s_phone, revenue FROM supplier, earned
   WHERE s_suppkey = seller AND revenue = (SELECT MAX(revenue) FROM earned) ORDER BY s_suppkey`,
  `SELECT p_brand, p_type, p_size, COUNT(DISTINCT ps_suppkey) AS sellers FROM partsupp, part
   WHERE p_partkey = ps_partkey AND p_brand <> 'Brand#45' AND p_type NOT LIKE 'MEDIUM POLISHED%'
     AND p_size IN (49, 14, 23, 45, 19, 3, 36, 9)
     AND ps_suppkey NOT IN (SELECT s_suppkey FROM supplier WHERE s_comment LIKE '%Customer%Complaints%')
   GROUP BY p_brand, p_type, p_size ORDER BY sellers DESC, p_brand, p_type, p_size`,
  `SELECT SUM(l_extendedprice) / 7.0 AS yearly FROM lineitem, part
   WHERE p_partkey = l_partkey AND p_brand = 'Brand#23' AND p_container = 'MED BOX'
     AND l_quantity < (SELECT 0.2 * AVG(l_quantity) FROM lineitem WHERE l_partkey = p_partkey)`,
  `SELECT c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice, SUM(l_quantity) AS units FROM customer, orders, lineitem
   WHERE o_orderkey IN (SELECT l_orderkey FROM lineitem GROUP BY l_orderkey HAVING SUM(l_quantity) > 300)
     AND c_custkey = o_custkey AND o_orderkey = l_orderkey
   GROUP BY c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice ORDER BY o_totalprice DESC, o_orderdate LIMIT 100`,
  `SELECT SUM(${net}) AS revenue FROM lineitem, part
   WHERE ${discounted('Brand#12', ['SM CASE', 'SM BOX', 'SM PACK', 'SM PKG'], 1, 5)}
     OR ${discounted('Brand#23', ['MED BAG', 'MED BOX', 'MED PKG', 'MED PACK'], 10, 10)}
     OR ${discounted('Brand#34', ['LG CASE', 'LG BOX', 'LG PACK', 'LG PKG'], 20, 15)}`,
  `SELECT s_name, s_address FROM supplier, nation
   WHERE s_suppkey IN (SELECT ps_suppkey FROM partsupp
       WHERE ps_partkey IN (SELECT p_partkey FROM part WHERE p_name LIKE 'forest%')
         AND ps_availqty > (SELECT 0.5 * SUM(l_quantity) FROM lineitem
           WHERE l_partkey = ps_partkey AND l_suppkey = ps_suppkey AND ${within('l_shipdate', '1994-01-01', '1995-01-01')}))
     AND s_nationkey = n_nationkey AND n_name = 'CANADA' ORDER BY s_name`,
  `SELECT s_name, COUNT(*) AS delays FROM supplier, lineitem late, orders, nation
   WHERE s_suppkey = late.l_suppkey AND o_orderkey = late.l_orderkey AND o_orderstatus = 'F' AND late.l_receiptdate > late.l_commitdate
     AND EXISTS (SELECT * FROM lineitem other WHERE other.l_orderkey = late.l_orderkey AND other.l_suppkey <> late.l_suppkey)
     AND NOT EXISTS (SELECT * FROM lineitem other WHERE other.l_orderkey = late.l_orderkey AND other.l_suppkey <> late.l_suppkey
       AND other.l_receiptdate > other.l_commitdate)
     AND s_nationkey = n_nationkey AND n_name = 'SAUDI ARABIA'
   GROUP BY s_name ORDER BY delays DESC, s_name LIMIT 100`,
  `SELECT dial_code, COUNT(*) AS n, SUM(c_acctbal) AS held FROM (
     SELECT SUBSTR(c_phone, 1, 2) AS dial_code, c_acctbal FROM customer
     WHERE ${dialCodes} AND c_acctbal > (SELECT AVG(c_acctbal) FROM customer WHERE c_acctbal > 0 AND ${dialCodes})
       AND NOT EXISTS (SELECT * FROM orders WHERE o_custkey = c_custkey)) AS idle
   GROUP BY dial_code ORDER BY dial_code`,
].map((sql, i) => ({ name: `q${i + 1}`, sql, ordered: true }));
