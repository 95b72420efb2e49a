// JSON other than the plain order. These have no target: they show where the scanner helps, and where it does not.
import { fromWire, orders } from "./inputs.js";

type Order = (typeof orders)[number];

const withStreet = (order: Order, street: string): Order => ({ ...order, address: { ...order.address, street } });
const withRows = (order: Order, times: number): Order => ({ ...order, items: Array(times).fill(order.items).flat() });

const WRITERS: Record<string, (order: Order) => string> = {
  indented: (order) => JSON.stringify(order, null, 2),
  "with escapes and text beyond ASCII": (order) => JSON.stringify(withStreet(order, 'Große Straße 1\n"Hof 2"')),
  "with as much again under undeclared keys": (order) => JSON.stringify({ ...order, previous: order, version: 2 }),
  "with keys in PascalCase": (order) => JSON.stringify(order).replace(/"\w(?=\w*":)/g, (start) => start.toUpperCase()),
  "with a flat key at its end": (order) => JSON.stringify({ ...order, "address.floor": 2 }),
  "with a string of 8 KiB": (order) => JSON.stringify(withStreet(order, "Past the old mill. ".repeat(430))),
  "with 250 rows, 10 KiB": (order) => JSON.stringify(withRows(order, 50)),
  "with 1,000 rows, 39 KiB": (order) => JSON.stringify(withRows(order, 200)),
};

export const jsonBodies: Record<string, string[]> = Object.fromEntries(
  Object.entries(WRITERS).map(([name, write]) => [name, orders.map((order) => fromWire(write(order)))]),
);
