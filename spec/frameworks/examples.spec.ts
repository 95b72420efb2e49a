// One suite, over real sockets, against the example app of each framework.
import { createHmac } from "node:crypto";
import { gzipSync } from "node:zlib";
import { formDataOf } from "../support/formats";
import { startExample } from "../support/programs";
import { eventually, FORM, JSON_TYPE } from "../support/server";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const example = (name) => [`examples/frameworks/${name}`];
const NEST = { TSX_TSCONFIG_PATH: "examples/frameworks/nest/tsconfig.json" };

// `parsed` marks a set-up whose own parser reads the body first, and `lossy` one that keeps no bytes of it.
describe.each([
  { name: "Express", args: example("express.ts") },
  { name: "Express with its body parsers", args: example("express.ts"), prefix: "/parsers", parsed: true, lossy: true },
  { name: "Express behind multer", args: example("express.ts"), prefix: "/multer" },
  { name: "Fastify", args: example("fastify.ts"), parsed: true },
  { name: "Koa", args: example("koa.ts") },
  { name: "Koa with a body parser", args: example("koa.ts"), prefix: "/parsers", parsed: true },
  { name: "Hono", args: example("hono.ts") },
  { name: "Nest on Express", args: example("nest/main.mts"), env: NEST, parsed: true },
  { name: "Nest on Fastify", args: [...example("nest/main.mts"), "fastify"], env: NEST, parsed: true },
])("$name", ({ args, env, prefix = "", parsed, lossy }) => {
  let app, temp;
  beforeAll(async () => {
    temp = mkdtempSync(join(tmpdir(), "params-spec-"));
    app = await startExample(args, { ...env, TMPDIR: temp });
  });
  afterAll(async () => {
    await app?.stop();
    rmSync(temp, { recursive: true });
  });

  const put = (path, body, headers) => send("PUT", `users/${path}`, body, headers);
  const post = (path, body, headers) => send("POST", path, body, headers);

  async function send(method, path, body, headers) {
    const response = await fetch(`${app.origin}${prefix}/${path}`, { method, body, headers });
    const type = response.headers.get("content-type")?.split(";")[0];
    return {
      status: response.status,
      type,
      body: type?.includes("json") ? await response.json() : await response.text(),
    };
  }

  function withAvatar(size) {
    const form = formDataOf(PAIRS);
    form.append("avatar", new File([new Uint8Array(size)], 'menú "1".png', { type: "image/png" }));
    return form;
  }

  const PAIRS = "id=8&name=Zo%C3%AB&admin=true&admin=false&tags=&tags[]=a&address[city]=X&address.zip=007";
  const user = { id: "7", name: "Zoë", admin: true, theme: "light", tags: ["a"], address: { city: "X", zip: "007" } };
  const ok = (body) => ({ status: 200, type: "application/json", body });
  const problem = (status, ...issues) => ({
    status,
    type: "application/problem+json",
    body: expect.objectContaining({ status, issues: issues.map((issue) => expect.objectContaining(issue)) }),
  });

  test("a query, with the id from the path", async () => expect(await put(`7?${PAIRS}`)).toEqual(ok(user)));
  test("a form", async () => expect(await put("7?name=query", PAIRS, FORM)).toEqual(ok(user)));
  test("JSON", async () => expect(await put("7", JSON.stringify({ ...user, id: 8 }), JSON_TYPE)).toEqual(ok(user)));
  test("+json", async () =>
    expect(await put("7", JSON.stringify(user), { "content-type": "application/vnd.api+json" })).toEqual(ok(user)));
  test("gzipped JSON", async () =>
    expect(await put("7", gzipSync(JSON.stringify(user)), { ...JSON_TYPE, "content-encoding": "gzip" })).toEqual(
      ok(user),
    ));
  test("an empty JSON body", async () => expect(await put(`7?${PAIRS}`, "", JSON_TYPE)).toEqual(ok(user)));

  test("a 64-bit id is exact, or refused where a parser has rounded it", async () => {
    const response = await put("7", '{"name":"a","teamId":9007199254740993}', JSON_TYPE);
    expect(response).toEqual(
      lossy ? problem(400, { code: "type_cast" }) : ok(expect.objectContaining({ teamId: "9007199254740993" })),
    );
  });

  test("an upload, whose temporary file goes with the response", async () => {
    expect(await put("7", withAvatar(1_500_000))).toEqual(
      ok({ ...user, avatar: { name: 'menú "1".png', size: 1_500_000, type: "image/png" } }),
    );
    await eventually(() => !readdirSync(temp).some((name) => name.startsWith("upload-")));
  });

  test("a list as the body", async () => {
    const addresses = [user.address, user.address];
    expect(await post("addresses?dry_run", JSON.stringify(addresses), JSON_TYPE)).toEqual(
      ok({ dryRun: true, addresses }),
    );
    expect(await post("addresses", '[{"city":"X"}]', JSON_TYPE)).toEqual(problem(400, { key: "[0][zip]" }));
  });

  test("a file as the body", async () => {
    const upload = (size) => post("photos?title=Sea", new Uint8Array(size), { "content-type": "image/png" });
    expect(await upload(1_500_000)).toEqual(
      ok({ title: "Sea", photo: { name: "", size: 1_500_000, type: "image/png" } }),
    );
    expect(await upload(3_000_000)).toEqual(problem(413, { limit: "maxSize" }));
    await eventually(() => !readdirSync(temp).some((name) => name.startsWith("upload-")));
  });

  test("a webhook's signature is checked against its very bytes, or not at all", async () => {
    const sent = '{ "amount": 12.50, "note": "é\\u00e9", "type": "paid" }\n';
    const signature = createHmac("sha256", "for the example only").update(sent).digest("hex");
    const deliver = (body) => post("webhook", body, { ...JSON_TYPE, "x-signature": signature });
    expect([await deliver(sent), await deliver(sent.trim())]).toMatchObject(
      lossy ? [{ status: 500 }, { status: 500 }] : [ok({ outcome: "paid 12.50" }), ok({ outcome: "ignored" })],
    );
  });

  test("400, with every issue", async () => {
    expect(await put("seven?theme=pink")).toEqual(problem(400, { key: "id" }, { key: "name" }, { key: "theme" }));
  });

  test("413 for a file", async () =>
    expect(await put("7", withAvatar(3_000_000))).toEqual(problem(413, { key: "avatar" })));

  test("413 for a body", async () => {
    const response = await put("7", JSON.stringify({ name: "x".repeat(parsed ? 2 ** 20 : 2 ** 24) }), JSON_TYPE);
    expect(response).toMatchObject(parsed ? { status: 413 } : problem(413, { limit: "bodyBytes" }));
  });

  test("415", async () =>
    expect(await put("7", "{}", { "content-type": "text/plain" })).toEqual(problem(415, { code: "unsupported" })));
});
