// The main rows: each kind of work, on every class of its kind. A race is named `row/class`.
import { Readable } from "node:stream";
import type { IncomingMessage } from "node:http";
import busboy from "busboy";
import { fromWire } from "../inputs.js";
import { race, raceAsync, type Costs } from "../race.js";
import { BATCHES, FORMS, PROFILES, QUERIES, samplesOf } from "./classes.js";
import type { Fields } from "./types.js";

/** What `generate.ts` has written for one class and one contender. */
interface Contender {
  query(text: string): unknown;
  json(text: string): object;
  withId(text: string, path: object): unknown;
  parsed(value: unknown): unknown;
  request(request: Readable): Promise<unknown>;
  write(value: object): string;
}

const OURS = { legacy: "legacy", standard: "standard", mapping: "mapping" };
const JSON_PEERS = { "JSON.parse + ajv": "ajv", "JSON.parse + z.compile": "zod", "JSON.parse + typia": "typia" };
const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
const jsonOf = (fields: Fields): string[] => samplesOf(fields).map((sample) => fromWire(JSON.stringify(sample)));
const pairsOf = (sample: object): [string, string][] =>
  Object.entries(sample).flatMap(([key, value]) => [value].flat().map((item): [string, string] => [key, String(item)]));

/** Makes one runner of each module, by the name that the tables show. */
async function runners<Run>(
  name: string,
  modules: Record<string, string>,
  make: (contender: Contender) => Run,
): Promise<Record<string, Run>> {
  const made: Record<string, Run> = {};
  for (const [title, module] of Object.entries(modules))
    made[title] = make((await import(`../generated/${name}.${module}.js`)) as Contender);
  return made;
}

type Row = (name: string, fields: Fields) => Promise<Costs>;

const query: Row = async (name, fields) => {
  const texts = samplesOf(fields).map((sample) => fromWire(String(new URLSearchParams(pairsOf(sample)))));
  const modules = { ...OURS, "fast-querystring + ajv": "ajv", "fast-querystring + z.compile": "zod" };
  return race(
    texts.length,
    await runners(
      name,
      modules,
      ({ query }) =>
        (i: number) =>
          query(texts[i]!),
    ),
    plain,
  );
};

const json: Row = async (name, fields) => {
  const texts = jsonOf(fields);
  return race(
    texts.length,
    await runners(
      name,
      { ...OURS, ...JSON_PEERS },
      ({ json }) =>
        (i: number) =>
          json(texts[i]!),
    ),
    plain,
  );
};

const withId: Row = async (name, fields) => {
  const texts = jsonOf(fields);
  const paths = texts.map((_, i) => ({ id: fromWire(String(1000 + 37 * i)) }));
  return race(
    texts.length,
    await runners(
      name,
      { ...OURS, ...JSON_PEERS },
      ({ withId }) =>
        (i: number) =>
          withId(texts[i]!, paths[i]!),
    ),
    plain,
  );
};

const parsed: Row = async (name, fields) => {
  const values = jsonOf(fields).map((text): unknown => JSON.parse(text));
  return race(
    values.length,
    await runners(
      name,
      { ...OURS, "z.compile": "zod" },
      ({ parsed }) =>
        (i: number) =>
          parsed(values[i]),
    ),
    plain,
  );
};

/** Each writes what it has read itself. The text is flattened, as it is when it is sent. */
function writing(choose: (contender: Contender) => Contender["write"], more: Record<string, string>): Row {
  return async (name, fields) => {
    const texts = jsonOf(fields);
    const writer = (contender: Contender, write = choose(contender)) => {
      const values = texts.map(contender.json);
      return (i: number): unknown => {
        const text = write(values[i]!);
        return text.charCodeAt(text.length >> 1) > 0 && text;
      };
    };
    const bare = await runners(name, { "JSON.stringify of a plain object": "zod" }, (contender) =>
      writer(contender, JSON.stringify),
    );
    return race(
      texts.length,
      { ...(await runners(name, { ...OURS, ...more }, (contender) => writer(contender))), ...bare },
      JSON.parse,
    );
  };
}

function bareBusboy(request: Readable): Promise<unknown> {
  return new Promise((resolve) => {
    const form: Record<string, unknown> = {};
    const parser = busboy({ headers: (request as IncomingMessage).headers });
    parser.on("field", (key, value) => (form[key] = value));
    parser.on("file", (key, stream) => {
      const chunks: Buffer[] = [];
      stream
        .on("data", (chunk: Buffer) => chunks.push(chunk))
        .on("end", () => (form[key] = { size: Buffer.concat(chunks).length }));
    });
    request.pipe(parser.on("close", () => resolve(form)));
  });
}

const multipart: Row = async (name, fields) => {
  const bytes = Uint8Array.from({ length: 30_000 }, (_, i) => (i * i * 2_654_435_761) % 251);
  const sent = await Promise.all(
    samplesOf(fields).map(async (sample) => {
      const form = new FormData();
      for (const [key, value] of pairsOf(sample)) form.append(key, value);
      form.append("doc", new File([bytes], "cv.pdf", { type: "application/pdf" }));
      const encoded = new Response(form);
      return {
        headers: { "content-type": encoded.headers.get("content-type") },
        body: Buffer.from(await encoded.arrayBuffer()),
      };
    }),
  );
  const requestOf = (i: number): Readable => {
    const stream = Object.assign(new Readable({ read() {} }), { headers: sent[i]!.headers, url: "/" });
    stream.push(sent[i]!.body);
    stream.push(null);
    return stream;
  };
  const ours = await runners(
    name,
    OURS,
    ({ request }) =>
      (i: number) =>
        request(requestOf(i)),
  );
  const comparable = ({ doc, ...form }: { doc: File; letter: string }): unknown => [
    doc.size,
    Object.keys(form).sort(),
    form.letter,
  ];
  return raceAsync(sent.length, { ...ours, "bare busboy": (i) => bareBusboy(requestOf(i)) }, comparable);
};

const ROWS: Record<string, [Record<string, Fields>, Row]> = {
  list: [QUERIES, query],
  profile: [PROFILES, json],
  path: [PROFILES, withId],
  events: [BATCHES, json],
  object: [PROFILES, parsed],
  body: [PROFILES, writing(({ write }) => write, { typia: "typia" })],
  stringify: [PROFILES, writing(() => JSON.stringify, {})],
  multipart: [FORMS, multipart],
};

export const races: Record<string, () => Promise<Costs>> = Object.fromEntries(
  Object.entries(ROWS).flatMap(([row, [classes, run]]) =>
    Object.entries(classes).map(([name, fields]) => [`${row}/${name}`, () => run(name, fields)]),
  ),
);
