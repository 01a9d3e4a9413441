// A shop's rows as an API gives them, with nested objects, tags and items.
import { parsedRows, randomSource } from './random.js';

export type User = { id: number; name: string; email: string; invitedBy: number | null };
export type Rate = { currency: string; validFrom: string; rate: number };
export type Order = {
  id: number;
  userId: number;
  status: string;
  country: string;
  currency: string;
  total: number;
  placedAt: string;
  landing: string;
  meta: { channel: string; device: { os: string }; coupon?: string };
  tags: string[];
  items: { productId: number; quantity: number }[];
};
export type Shop = {
  users: User[];
  products: { id: number; sku: string; category: string }[];
  lists: { id: number; userIds: number[] }[];
  rates: Rate[];
  orders: Order[];
};

const SYLLABLES = 'ka lo mi ren stö vu bel dra né pi tor ex an år sha ul'.split(' ');
const CURRENCIES = ['EUR', 'USD', 'GBP', 'NOK', 'JPY'];
const PRODUCTS = 2000;
const START = Date.UTC(2024, 0, 1);

export function featureTables(count: number): Shop {
  const { int, pick, next } = randomSource(404);
  const some = <Item>(low: number, high: number, make: () => Item): Item[] =>
    Array.from({ length: int(low, high) }, make);
  const proper = (): string =>
    some(2, 4, () => pick(SYLLABLES))
      .join('')
      .replace(/^./, (letter) => letter.toUpperCase());
  const userCount = Math.ceil(count / 10);
  let time = START;
  return {
    users: parsedRows(userCount, (at) => ({
      id: at + 1,
      name: `${proper()} ${proper()}`,
      email: `user${at}@${pick(['mail', 'post', 'work', 'uni'])}${int(1, 30)}.example`,
      invitedBy: at < 5 ? null : int(Math.ceil(at / 8), Math.ceil(at / 2)),
    })),
    products: parsedRows(PRODUCTS, (at) => ({
      id: at + 1,
      sku: `SKU-${10_000 + at}`,
      category: `category-${int(1, 25)}`,
    })),
    lists: parsedRows(300, (at) => ({ id: at + 1, userIds: [...new Set(some(5, 60, () => int(1, userCount)))] })),
    rates: parsedRows(5 * 24 * 366, (at) => ({
      currency: CURRENCIES[at % 5],
      validFrom: new Date(START + Math.floor(at / 5) * 3_600_000).toISOString(),
      rate: int(5000, 15_000) / 10_000,
    })),
    orders: parsedRows(count, (at) => {
      time += int(1, 300_000);
      return {
        id: at + 1,
        userId: 1 + Math.floor(next() ** 1.5 * userCount),
        status: pick(['paid', 'paid', 'shipped', 'new', 'returned']),
        country: pick(['NO', 'DE', 'US', 'US', 'GB', 'FR', 'JP', 'BR']),
        currency: pick(CURRENCIES),
        total: int(100, 99_999) / 100,
        placedAt: new Date(time).toISOString(),
        landing: `https://shop.example/${pick(['sale', 'new', 'search', 'brand', 'gifts'])}/${int(1, 5000)}?utm_source=${pick(['mail', 'ads', 'social', 'partner'])}&c=${int(1, 999)}`,
        meta: {
          channel: pick(['web', 'app', 'store']),
          device: { os: pick(['ios', 'android', 'mac', 'windows']) },
          ...(next() < 0.2 && { coupon: `C${int(1, 50)}` }),
        },
        tags: [...new Set(some(0, 3, () => `tag-${int(0, 39)}`))],
        items: some(1, 4, () => ({ productId: int(1, PRODUCTS), quantity: int(1, 5) })),
      };
    }),
  };
}
