// Web analytics in the shapes of ClickBench: skewed hits, wide ids, long URLs. Every LIMIT has a full order.
import type { Row, Tables, Workload } from '../types.js';
import { parsedRows, randomSource } from './random.js';

const SYLLABLES = 'ka lo mi ren sto vu bel dra no pi tor ex an qui sha ul'.split(' ');
const WIDTHS = [360, 390, 414, 768, 1280, 1366, 1440, 1920, 2560];

export function clickTables(count: number): Tables {
  const { int, pick, next } = randomSource(101);
  const list = <Item>(length: number, make: (at: number) => Item): Item[] =>
    Array.from({ length: Math.ceil(length) }, (_, at) => make(at));
  const skewed = (size: number, power: number): number => Math.floor(size * next() ** power);
  const popular = <Item>(items: readonly Item[], power: number): Item => items[skewed(items.length, power)];
  const wide = (): number => int(1, 2 ** 21 - 1) * 2 ** 31 + int(0, 2 ** 31 - 1);
  const words = list(4000, () => list(int(2, 4), () => pick(SYLLABLES)).join(''));
  const word = (): string => popular(words, 2);
  const some = (low: number, high: number, glue: string): string => list(int(low, high), word).join(glue);
  const hosts = list(3000, (at) => `${at % 3 ? 'www.' : ''}${at % 97 === 13 ? 'maps.finder' : word()}${at}.example`);
  const address = (): string =>
    `${pick(['http', 'https', 'https'])}://${popular(hosts, 4)}/${some(2, 5, '/')}?id=${int(1, 9_999_999)}&from=${some(1, 3, '_')}`;
  const pages = list(count * 0.3, () => ({
    url: address(),
    title: `${some(3, 7, ' ')}${next() < 0.02 ? ' - Finder' : ''}`,
  }));
  const referers = list(count * 0.2, address);
  const phrases = list(count * 0.1, () => some(2, 4, ' '));
  const models = list(150, (at) => `${word()} ${at}`);
  const users = list(count * 0.25, () => ({
    id: wide(),
    ip: int(-(2 ** 31), 2 ** 31 - 1),
    region: 1 + skewed(3000, 5),
    width: pick(WIDTHS),
    model: next() < 0.08 ? popular(models, 3) : '',
  }));
  const hit = (at: number): Row => {
    const [user, page] = [popular(users, 2.5), popular(pages, 3)];
    const seconds = Math.floor((at / count) * 30 * 86_400 + int(0, 3600));
    const time = new Date(Date.UTC(2024, 6, 1) + seconds * 1000).toISOString();
    const searched = next() < 0.14;
    return {
      hitId: wide(),
      userId: user.id,
      clientIp: user.ip,
      siteId: 1 + skewed(2000, 6),
      regionId: user.region,
      eventTime: time,
      eventDate: time.slice(0, 10),
      url: page.url,
      title: page.title,
      referer: next() < 0.2 ? '' : popular(referers, 3),
      phrase: searched ? popular(phrases, 3) : '',
      engineId: searched ? 1 + skewed(30, 4) : 0,
      adId: next() < 0.01 ? int(1, 18) : 0,
      phoneModel: user.model,
      width: user.width,
      isRefresh: next() < 0.1 ? 1 : 0,
    };
  };
  return { hits: parsedRows(count, hit) };
}

const JULY = "siteId = 1 AND eventDate >= DATE '2024-07-02' AND eventDate <= DATE '2024-07-29' AND isRefresh = 0";
export const clicks: Workload[] = Object.entries({
  'count-ads': 'SELECT COUNT(*) AS n FROM hits WHERE adId <> 0',
  'distinct-users': 'SELECT COUNT(DISTINCT userId) AS n FROM hits',
  'region-users':
    'SELECT regionId, COUNT(DISTINCT userId) AS users FROM hits GROUP BY regionId ORDER BY users DESC, regionId LIMIT 10',
  'model-users':
    "SELECT phoneModel, COUNT(DISTINCT userId) AS users FROM hits WHERE phoneModel <> '' GROUP BY phoneModel ORDER BY users DESC, phoneModel LIMIT 10",
  'phrase-users':
    "SELECT phrase, COUNT(DISTINCT userId) AS users FROM hits WHERE phrase <> '' GROUP BY phrase ORDER BY users DESC, phrase LIMIT 10",
  'user-phrase':
    'SELECT userId, phrase, COUNT(*) AS n FROM hits GROUP BY userId, phrase ORDER BY n DESC, userId, phrase LIMIT 10',
  'like-count': "SELECT COUNT(*) AS n FROM hits WHERE url LIKE '%finder%'",
  'two-likes': `SELECT phrase, MIN(url) AS url, MIN(title) AS title, COUNT(*) AS n, COUNT(DISTINCT userId) AS users FROM hits
    WHERE title LIKE '%Finder%' AND url NOT LIKE '%.finder%' AND phrase <> '' GROUP BY phrase ORDER BY n DESC, phrase LIMIT 10`,
  'referer-host': String.raw`SELECT REGEXP_REPLACE(referer, '^https?://(?:www\.)?([^/]+)/.*$', '\1') AS host, AVG(LENGTH(referer)) AS len, COUNT(*) AS n, MIN(referer) AS least_referer
    FROM hits WHERE referer <> '' GROUP BY host HAVING COUNT(*) > 1000 ORDER BY len DESC, host LIMIT 25`,
  'engine-ip':
    "SELECT engineId, clientIp, COUNT(*) AS n, SUM(isRefresh) AS refreshes, AVG(width) AS width FROM hits WHERE phrase <> '' GROUP BY engineId, clientIp ORDER BY n DESC, engineId, clientIp LIMIT 10",
  'hit-ip':
    'SELECT hitId, clientIp, COUNT(*) AS n, SUM(isRefresh) AS refreshes, AVG(width) AS width FROM hits GROUP BY hitId, clientIp ORDER BY n DESC, hitId, clientIp LIMIT 10',
  'top-urls': 'SELECT url, COUNT(*) AS n FROM hits GROUP BY url ORDER BY n DESC, url LIMIT 10',
  sums: 'SELECT SUM(adId) AS ads, COUNT(*) AS n, AVG(width) AS width FROM hits',
  'distinct-phrases': 'SELECT COUNT(DISTINCT phrase) AS n FROM hits',
  'top-phrases':
    "SELECT phrase, COUNT(*) AS n FROM hits WHERE phrase <> '' GROUP BY phrase ORDER BY n DESC, phrase LIMIT 10",
  'top-users': 'SELECT userId, COUNT(*) AS n FROM hits GROUP BY userId ORDER BY n DESC, userId LIMIT 10',
  'user-minute': `SELECT userId, MINUTE(eventTime) AS m, phrase, COUNT(*) AS n FROM hits GROUP BY userId, m, phrase
    ORDER BY n DESC, userId, m, phrase LIMIT 10`,
  'first-phrases': "SELECT phrase FROM hits WHERE phrase <> '' ORDER BY eventTime, phrase LIMIT 10",
  'url-lengths': `SELECT siteId, AVG(LENGTH(url)) AS len, COUNT(*) AS n FROM hits WHERE url <> '' GROUP BY siteId
    HAVING COUNT(*) > 1000 ORDER BY len DESC, siteId LIMIT 25`,
  'july-titles': `SELECT title, COUNT(*) AS n FROM hits WHERE ${JULY} AND title <> '' GROUP BY title ORDER BY n DESC, title LIMIT 10`,
  'paths-offset': `SELECT engineId, CASE WHEN engineId = 0 AND adId = 0 THEN referer ELSE '' END AS source, url, COUNT(*) AS n FROM hits WHERE ${JULY}
    GROUP BY engineId, source, url ORDER BY n DESC, engineId, source, url LIMIT 10 OFFSET 1000`,
}).map(([name, sql]) => ({ name, sql, ordered: true }));
