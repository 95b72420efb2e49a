import qs from "qs";

/** Contenders rotate among this many different inputs. */
const COUNT = 64;

const WORDS = ["red shoes", "tea", "desk lamp", "café table", "notebook", "wool socks", "kettle"];
const CITIES = ["Springfield", "New Haven", "Portland", "San Mateo", "Boulder"];
const pick = <T>(list: readonly T[], seed: number): T => list[seed % list.length]!;
const each = <T>(make: (i: number) => T): T[] => Array.from({ length: COUNT }, (_, i) => make(i));

/** Text as a server gets it: one flat string, and no rope or slice. */
export const fromWire = (text: string): string => Buffer.from(text).toString();

function search(i: number): Record<string, string | number | boolean> {
  return {
    q: pick(WORDS, i),
    page: 1 + i,
    limit: pick([10, 25, 50], i),
    sort: pick(["price", "newest", "rating"], i),
    inStock: i % 2 === 0,
    minPrice: i + 0.5,
    maxPrice: 99.99 + i * 100,
    category: pick(["footwear", "kitchen", "office", "outdoors"], i),
  };
}

export const orders = each((i) => ({
  customer: { name: `Customer ${i}`, email: `customer${i}@example.com`, phone: `555-01${10 + i}`, vip: i % 3 === 0 },
  address: { street: `${i + 1} Main Street`, city: pick(CITIES, i), zip: `0${2100 + i}`, country: "US" },
  tags: ["gift", pick(["express", "standard"], i), `promo${i}`],
  items: [0, 1, 2, 3, 4].map((row) => ({
    sku: `SKU-${1000 + 7 * i + row}`,
    qty: 1 + ((i + row) % 9),
    price: (499 + 250 * row + i) / 100,
  })),
}));

const encode = (value: object, encodeValuesOnly = true): string =>
  fromWire(qs.stringify(value, { encodeValuesOnly, format: "RFC1738" }));

export const flatQueries = each((i) => encode(search(i)));
export const badQueries = each((i) => encode({ ...search(i), page: `p${i}`, minPrice: `cheap${i}` }));
export const orderQueries = orders.map((order) => encode(order));
export const encodedOrderQueries = orders.map((order) => encode(order, false));
export const orderJson = orders.map((order) => fromWire(JSON.stringify(order)));
