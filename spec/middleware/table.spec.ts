// One table of requests, through every set-up. Each cell is what the bare server gives, or the error that the docs name.
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fails, formDataOf } from "../support/formats";
import { startExample } from "../support/programs";
import { eventually, FORM, JSON_TYPE } from "../support/server";

const hashOf = (bytes) => createHash("sha1").update(bytes).digest("hex");
const PAIRS = "name=Zo%C3%AB+%F0%9F%98%80&tags[]=a&tags[]=b&address[city]=X";
const thing = {
  id: "é 100%",
  session: "s",
  name: "Zoë 😀",
  page: 2,
  tags: ["a", "b"],
  address: { city: "X" },
  hashes: [],
};
const json = JSON.stringify({ name: thing.name, tags: thing.tags, address: thing.address });
const LONG = "x".repeat(900_000);
const FILES = [Buffer.from([0xff, 0xd8, 0, 0x80]), Buffer.alloc(400_000, "é\xff", "latin1")];

function upload() {
  const form = formDataOf(PAIRS);
  for (const bytes of FILES) form.append("docs[]", new File([bytes], "menú.png", { type: "image/png" }));
  return form;
}
const uploaded = (name, type) => ({
  ...thing,
  docs: FILES.map(({ length }) => ({ name, size: length, type })),
  hashes: FILES.map(hashOf),
});

const REQUESTS = {
  query: [{ query: `&${PAIRS}` }, thing],
  JSON: [{ body: json, headers: JSON_TYPE }, thing],
  "gzipped JSON": [{ body: gzipSync(json), headers: { ...JSON_TYPE, "content-encoding": "gzip" } }, thing],
  "a 64-bit id": [
    { body: json.replace("{", '{"big":9007199254740993,'), headers: JSON_TYPE },
    { ...thing, big: "9007199254740993" },
  ],
  "a form": [{ body: PAIRS, headers: FORM }, thing],
  "a form of 900 kB": [
    { body: `${PAIRS}&name=${LONG}`, headers: FORM },
    { ...thing, name: hashOf(LONG) },
  ],
  "JSON as a form": [{ body: json, headers: FORM }, fails("unsupported")],
  "a bad value": [{ body: "name=a&page=x", headers: FORM }, fails("type_cast page")],
  "multipart text": [{ body: formDataOf(PAIRS) }, thing],
  "an upload": [{ body: upload() }, uploaded("menú.png", "image/png")],
};

const ROUNDED = { "a 64-bit id": fails("type_cast big") };
const AS_TEXT = {
  "an upload": { thrown: expect.stringMatching(/was kept as text, which has changed its bytes; \w+/) },
};
const NOT_INFLATED = { "gzipped JSON": fails("malformed") };
const GONE = Object.fromEntries(
  Object.keys(REQUESTS)
    .slice(1)
    .map((name) => [name, { thrown: expect.stringMatching(/body is gone: .*; \w+/) }]),
);

/** The cells that differ from the bare server's. A number is the status with which the framework's own parser refuses. */
const EXCEPTIONS = {
  "express.json and urlencoded": ROUNDED,
  "express.text": AS_TEXT,
  "a reader that keeps nothing": GONE,
  "@fastify/multipart, keyValues": { "an upload": uploaded("", "application/octet-stream") },
  "fastify-raw-body, as bytes": { "gzipped JSON": 400 },
  "fastify-raw-body, then a slow hook": AS_TEXT,
  "koa-body": ROUNDED,
  "Hono after text()": { ...AS_TEXT, ...NOT_INFLATED },
  "h3 2 after it was read": GONE,
  "API Gateway, as text": { ...AS_TEXT, ...NOT_INFLATED },
};

const PROGRAM = join(__dirname, "setups.mjs");
const names = [
  .../const SETUPS = \{(.*?)\n\};/s.exec(readFileSync(PROGRAM, "utf8"))[1].matchAll(/^ {2}"?([^"\s][^"]*?)"?: /gm),
].map(([, name]) => name);

let app, ports, temp;
beforeAll(async () => {
  temp = mkdtempSync(join(tmpdir(), "params-spec-"));
  app = await startExample([PROGRAM], { TMPDIR: temp });
  ports = await (await fetch(app.origin)).json();
});
afterAll(async () => {
  await app?.stop();
  rmSync(temp, { recursive: true });
});

async function send(name, { query = "", body, headers }) {
  const url = `http://127.0.0.1:${ports[name]}/things/${encodeURIComponent(thing.id)}?page=2${query}`;
  const response = await fetch(url, { method: "POST", body, headers: { ...headers, cookie: "a=b; session=s" } });
  return response.ok ? response.json() : response.status;
}

test("every set-up is in the table", () => expect(names).toEqual(Object.keys(ports)));

describe.each(names)("%s", (name) => {
  test.each(Object.keys(REQUESTS))("%s", async (request) => {
    const [sent, expected] = REQUESTS[request];
    expect(await send(name, sent)).toEqual(EXCEPTIONS[name]?.[request] ?? expected);
  });
});

test.each(["serverless-express", "h3 1", "h3 2"])("a temporary file goes with the response of %s", async (name) => {
  const before = readdirSync(temp);
  expect(await send(name, { body: upload() })).toMatchObject({ hashes: FILES.map(hashOf) });
  await eventually(() => readdirSync(temp).every((file) => before.includes(file)));
});
