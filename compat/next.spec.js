// A Next app, built and started as in production.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, run, serve, tarball } from "./project.js";

const NEXT = "node_modules/next/dist/bin/next";

test("Next's routes read each body whole, or name the fix", async (context) => {
  const project = createProject("next", tarball, "compat/next");
  run(project, process.execPath, NEXT, "build");
  const { origin } = await serve(context, project, NEXT, "start", "--hostname", "127.0.0.1", "--port", "0");
  const bytes = [0xff, 0xd8, 0, 0x80];
  const upload = new FormData();
  upload.append("name", "Zoë");
  upload.append("doc", new File([new Uint8Array(bytes)], "a.jpg"));

  for (const route of ["api/parsed", "api/unread", "route"]) {
    const send = async (body) => (await fetch(`${origin}/${route}/7`, { method: "POST", body })).json();
    assert.deepEqual(await send(new URLSearchParams({ name: "Zoë" })), { id: 7, name: "Zoë" });
    assert.deepEqual(await send(new Blob(['{"name":"Zoë"}'], { type: "application/json" })), { id: 7, name: "Zoë" });
    if (route === "api/parsed") assert.match((await send(upload)).message, /kept as text.*bodyParser: false/);
    else assert.deepEqual(await send(upload), { id: 7, name: "Zoë", bytes });
  }
});
