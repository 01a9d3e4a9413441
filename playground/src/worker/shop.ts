/** Generated example data, shaped as an API would send it. It is the same on every visit. */

let state = 7;

function roll(count: number): number {
  state = (state * 48_271) % 2_147_483_647;
  return state % count;
}

function pick<Item>(items: readonly Item[]): Item {
  return items[roll(items.length)];
}

function rows<Row>(count: number, make: (id: number) => Row): Row[] {
  return Array.from({ length: count }, (_, at) => make(at + 1));
}

const PLACES: readonly (readonly [city: string, country: string])[] = [
  ['Oslo', 'Norway'],
  ['Bergen', 'Norway'],
  ['Rome', 'Italy'],
  ['Lagos', 'Nigeria'],
  ['Osaka', 'Japan'],
  ['Lima', 'Peru'],
  ['Pune', 'India'],
  ['Lyon', 'France'],
  ['Nairobi', 'Kenya'],
  ['Toronto', 'Canada'],
];
const TREES: readonly string[] = ['Alder', 'Birch', 'Cedar', 'Elm', 'Larch', 'Maple', 'Oak', 'Pine', 'Rowan', 'Willow'];
const TRADES: readonly string[] = ['Bakery', 'Books', 'Cafe', 'Cycles', 'Garage', 'Market', 'Press', 'Studio'];
const YEAR_START: number = Date.UTC(2024, 0, 1);
const SECONDS_IN_YEAR: number = 366 * 86_400;

export const SHOP: Readonly<Record<string, readonly object[]>> = {
  customers: rows(2000, (id) => {
    const [city, country] = pick(PLACES);
    const tags = ['new', 'vip', 'trade'].filter(() => roll(3) === 0);
    return { id, name: `${pick(TREES)} ${pick(TRADES)}`, tier: 1 + roll(4), address: { city, country }, tags };
  }),
  orders: rows(50_000, (id) => ({
    id,
    customerId: 1 + roll(1900),
    status: pick(['new', 'paid', 'paid', 'shipped', 'shipped', 'returned']),
    quantity: 1 + roll(9),
    price: (100 + roll(9900)) / 100,
    placed: new Date(YEAR_START + roll(SECONDS_IN_YEAR) * 1000).toISOString(),
  })),
};
