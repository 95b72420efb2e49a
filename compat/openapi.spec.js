// Clients that know nothing but our document call a real server, and every value has to arrive.
import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { validate } from "@readme/openapi-parser";
import openapiTS, { astToString } from "openapi-typescript";
import SwaggerClient from "swagger-client";
import { createProject, run, serve, tool } from "./project.js";

const project = createProject("openapi");
symlinkSync(tool("openapi-fetch"), join(project, "node_modules/openapi-fetch"));

const rows = [
  { sku: "a&b", qty: 1, note: null },
  { sku: "é", qty: 2 },
];
const range = { from: "2024-03-05T09:30:00.000Z", to: "2024-03-06" };
const tree = { name: "a", children: [{ name: "b", children: [{ name: "c" }] }] };
const cat = { kind: "cat", lives: 9 };
const ARRIVES = {
  lists: { ids: [1, 2], tags: ["a,b", "c"], sizes: [3, 4], xTag: ["x", "y"], seen: [5, 6] },
  search: {
    range,
    filter: { tags: ["a", "b"], price: { max: "9.50" } },
    stock: { 17: 3 },
    rows,
    limit: "all",
    pet: { lives: 9 },
  },
  me: { authorization: "Bearer t0ken" },
  order: { id: "a/b c", rows, pet: { bark: false }, big: "9007199254740993n", meta: { a: "b" } },
  tree,
  rows: { dryRun: true, rows },
  event: { pet: { lives: 9 } },
  upload: { title: "t", tags: ["a,b", "c"], rows, docs: ["1.txt: 1", "2.txt: 2"] },
  json: { doc: { a: [null, 1] } },
  raw: { doc: ": bytes" },
  text: { text: "Zoë" },
};

/** For swagger-client: a route, its parameters and its body. */
const CALLS = {
  lists: ["get /lists/{ids}", { ids: [1, 2], tags: ["a,b", "c"], sizes: [3, 4], "x-tag": ["x", "y"], seen: [5, 6] }],
  search: [
    "get /search",
    {
      range,
      "filter[tags]": ["a", "b"],
      "filter[price]": { max: "9.50" },
      stock: { 17: 3 },
      rows,
      limit: "all",
      pet: cat,
    },
  ],
  me: ["get /me"],
  order: [
    "put /orders/{id}",
    { id: "a/b c", big: "9007199254740993" },
    { rows, pet: { kind: "dog", bark: false }, meta: { a: "b" } },
  ],
  tree: ["post /trees", {}, tree],
  rows: ["post /rows", { dryRun: true }, rows],
  event: ["post /events", {}, cat],
  upload: [
    "post /uploads",
    {},
    { title: "t", tags: ["a,b", "c"], rows, docs: ["1", "2"].map((text) => new File([text], `${text}.txt`)) },
  ],
  json: ["put /json", {}, { a: [null, 1] }],
  raw: ["put /raw", {}, new Blob(["bytes"])],
  text: ["put /text", {}, "Zoë"],
};

for (const target of ["openapi-3.1", "openapi-3.0"]) {
  test(target, async (context) => {
    const { origin } = await serve(context, project, "api.mjs");
    const document = async () => (await fetch(`${origin}/${target}`)).json();

    await context.test("is valid", async () => {
      const { valid, errors } = await validate(await document());
      assert.ok(valid, JSON.stringify(errors));
    });

    const { spec } = await SwaggerClient.resolve({ spec: await document() });
    for (const [name, [route, parameters, requestBody]] of Object.entries(CALLS)) {
      const [method, pathName] = route.split(" ");
      const types = Object.keys(spec.paths[pathName][method].requestBody?.content ?? { none: 1 });
      for (const requestContentType of types) {
        await context.test(`swagger-client: ${name}, with a body of ${requestContentType}`, async () => {
          const securities = { authorized: { bearer: "t0ken" } };
          const { body } = await SwaggerClient.execute({
            spec,
            method,
            pathName,
            parameters,
            requestBody,
            requestContentType,
            securities,
          });
          assert.deepEqual(body, ARRIVES[name]);
        });
      }
    }

    await context.test("openapi-fetch, whose types compile", async () => {
      writeFileSync(join(project, "api-types.ts"), astToString(await openapiTS(await document())));
      const compilerOptions = {
        target: "es2022",
        module: "nodenext",
        strict: true,
        skipLibCheck: true,
        types: ["node"],
        typeRoots: [tool("@types")],
      };
      writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["api-client.ts"] }));
      run(project, process.execPath, tool("tsc-6/bin/tsc"));
      assert.deepEqual(JSON.parse(run(project, process.execPath, "api-client.js", origin)), ARRIVES);
    });
  });
}
