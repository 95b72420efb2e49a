import fastQuerystring from "fast-querystring";
import * as picoquery from "picoquery";
import qs from "qs";
import type { Invalid } from "../../dist/index.mjs";
import * as legacy from "./decorated.js";
import { badQueries, encodedOrderQueries, flatQueries, orderJson, orderQueries, orders } from "./inputs.js";
import { jsonBodies } from "./json-bodies.js";
import * as mapped from "./mapped.js";
import { ajv, arktype, classValidator, valibot, zod } from "./peers.js";
import { race, type Costs } from "./race.js";

const standard = (await import(new URL("../dist-standard/decorated.js", import.meta.url).href)) as typeof legacy;
const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
const INDEXED = { nesting: true, nestingSyntax: "index" } as const;
const { length } = orders;

// Each contender is written out, so that each has a call site of its own, as a route's handler does.
export const races: Record<string, () => Promise<Costs>> = {
  flat: () =>
    race(
      length,
      {
        legacy: (i) => legacy.Search.fromQuery(flatQueries[i]!),
        standard: (i) => standard.Search.fromQuery(flatQueries[i]!),
        mapping: (i) => mapped.Search.fromQuery(flatQueries[i]!),
        "fast-querystring + ajv": (i) => ajv.search(fastQuerystring.parse(flatQueries[i]!)),
        "fast-querystring + zod": (i) => zod.search(fastQuerystring.parse(flatQueries[i]!)),
        "fast-querystring + valibot": (i) => valibot.search(fastQuerystring.parse(flatQueries[i]!)),
        "fast-querystring + arktype": (i) => arktype.search(fastQuerystring.parse(flatQueries[i]!)),
      },
      plain,
    ),

  nested: () =>
    race(
      length,
      {
        legacy: (i) => legacy.Order.fromQuery(orderQueries[i]!),
        standard: (i) => standard.Order.fromQuery(orderQueries[i]!),
        mapping: (i) => mapped.Order.fromQuery(orderQueries[i]!),
        "picoquery + ajv": (i) => ajv.orderForm(picoquery.parse(orderQueries[i]!, INDEXED)),
        "picoquery + valibot": (i) => valibot.orderForm(picoquery.parse(orderQueries[i]!, INDEXED)),
        "picoquery + arktype": (i) => arktype.orderForm(picoquery.parse(orderQueries[i]!, INDEXED)),
      },
      plain,
    ),

  encoded: () =>
    race(
      length,
      {
        legacy: (i) => legacy.Order.fromQuery(encodedOrderQueries[i]!),
        standard: (i) => standard.Order.fromQuery(encodedOrderQueries[i]!),
        mapping: (i) => mapped.Order.fromQuery(encodedOrderQueries[i]!),
        "qs + zod": (i) => zod.orderForm(qs.parse(encodedOrderQueries[i]!)),
        "qs + class-transformer + class-validator": (i) => classValidator(qs.parse(encodedOrderQueries[i]!)),
      },
      plain,
    ),

  json: () =>
    race(
      length,
      {
        legacy: (i) => legacy.Order.fromJSON(orderJson[i]!),
        standard: (i) => standard.Order.fromJSON(orderJson[i]!),
        mapping: (i) => mapped.Order.fromJSON(orderJson[i]!),
        "bare JSON.parse": (i) => JSON.parse(orderJson[i]!),
        "JSON.parse + ajv": (i) => ajv.order(JSON.parse(orderJson[i]!)),
        "JSON.parse + z.compile": (i) => zod.order(JSON.parse(orderJson[i]!)),
        "JSON.parse + valibot": (i) => valibot.order(JSON.parse(orderJson[i]!)),
        "JSON.parse + arktype": (i) => arktype.order(JSON.parse(orderJson[i]!)),
      },
      plain,
    ),

  errors: () =>
    race(
      length,
      {
        legacy: (i) => legacy.Search.tryFromQuery(badQueries[i]!),
        standard: (i) => standard.Search.tryFromQuery(badQueries[i]!),
        mapping: (i) => mapped.Search.tryFromQuery(badQueries[i]!),
        "fast-querystring + ajv, allErrors": (i) => ajv.allErrors(fastQuerystring.parse(badQueries[i]!)),
      },
      (result: Invalid | { instancePath: string }[]) =>
        Array.isArray(result)
          ? result.map((error) => error.instancePath.slice(1))
          : result.issues.map(({ key }) => key),
    ),

  write: () => {
    const [a, b, c] = [legacy, standard, mapped].map(({ Order }) =>
      orderJson.map((text) => (Order as typeof legacy.Order).fromJSON(text)),
    );
    return race(
      length,
      {
        legacy: (i) => a![i]!.toQuery(),
        standard: (i) => b![i]!.toQuery(),
        mapping: (i) => c![i]!.toQuery(),
        "picoquery's stringify": (i) => picoquery.stringify(orders[i], INDEXED),
      },
      (query: string) => [...new URLSearchParams(query)],
    );
  },
};

/** What a class keeps of an order, whatever the case of its keys. */
function declaredPart(value: unknown): unknown {
  const text = JSON.stringify(value).replace(/"\w+":/g, (key) => key.toLowerCase());
  const { customer, address, tags, items } = JSON.parse(text) as legacy.Order;
  return { customer, address, tags, items };
}

export const otherJsonRaces: typeof races = Object.fromEntries(
  Object.entries(jsonBodies).map(([name, bodies]) => [
    name,
    () =>
      race(
        length,
        {
          legacy: (i) => legacy.Order.fromJSON(bodies[i]!),
          standard: (i) => standard.Order.fromJSON(bodies[i]!),
          mapping: (i) => mapped.Order.fromJSON(bodies[i]!),
          "bare JSON.parse": (i) => JSON.parse(bodies[i]!),
        },
        declaredPart,
      ),
  ]),
);
