// The half-migrated Nest example, on each version of Nest and each platform.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkout, createProject, openPage, run, serve, tarball, tool } from "./project.js";

const example = join(checkout, "examples/nest");
const older = createProject("nest-11", tarball, "compat/nest-11");
cpSync(example, older, { recursive: true });
const PNG = { name: "face.png", mimeType: "image/png", buffer: Buffer.from([0x89, 0x50, 0xff]) };

async function checkRoutes({ origin }) {
  const send = async (method, path, body) => {
    const isForm = body instanceof FormData || body instanceof URLSearchParams;
    const sent = body === undefined || isForm ? body : new Blob([JSON.stringify(body)], { type: "application/json" });
    const response = await fetch(`${origin}/users${path}`, { method, body: sent });
    const answer = await response.json();
    return response.ok ? answer : [response.status, answer.message];
  };
  const upload = (email) => {
    const form = new FormData();
    form.append("email", email);
    form.append("avatar", new File([PNG.buffer], PNG.name, { type: PNG.mimeType }));
    return form;
  };
  const taken = [400, 'Parameter "email" is already taken'];
  const password = "correct horse";
  const bo = { email: "bo@example.com" };

  assert.deepEqual(await send("POST", "/invitations", { ...bo, admin: true }), bo);
  assert.deepEqual(await send("POST", "/invitations", { email: "x" }), [400, ["email must be an email"]]);
  assert.deepEqual(await send("POST", "", { ...bo, password: "short" }), [
    400,
    'Parameter "password" must have at least 10 characters',
  ]);
  assert.deepEqual(await send("POST", "", { ...bo, password, admin: true }), { ...bo, newsletter: false });
  assert.deepEqual(await send("POST", "", new URLSearchParams({ ...bo, password })), taken);
  assert.deepEqual(await send("GET", "?roles[]=admin&page="), { page: 1, roles: ["admin"] });
  assert.deepEqual(await send("PUT", "/7", upload(bo.email)), taken);
  assert.deepEqual(await send("PUT", "/7?id=8", upload("cy@example.com")), {
    id: 7,
    email: "cy@example.com",
    avatar: { name: PNG.name, size: 3, type: PNG.mimeType },
  });
}

async function tryItOut(page, operation, fill) {
  const block = page.locator(`[id$="UsersController_${operation}"]`);
  await block.locator(".opblock-summary-control").click();
  await block.getByRole("button", { name: "Try it out" }).click();
  await fill?.(block);
  // Swagger UI takes in what was typed after a pause.
  await page.waitForTimeout(700);
  const [response] = await Promise.all([
    page.waitForResponse(/\/users/),
    block.getByRole("button", { name: "Execute" }).click(),
  ]);
  return response.json();
}

for (const [version, folder] of [
  [11, older],
  [12, example],
]) {
  for (const platform of ["express", "fastify"]) {
    test(`Nest ${version} on ${platform}`, async (context) => {
      run(folder, process.execPath, tool("tsc-6/bin/tsc"), "--typeRoots", tool("@types"));
      const server = await serve(context, folder, "dist/main.mjs", platform);
      await checkRoutes(server);

      const { page, picture } = await openPage(context, `${server.origin}/api`);
      const chooseRoles = (block) => block.locator("select[multiple]").selectOption(["admin", "editor"]);
      assert.deepEqual(await tryItOut(page, "list", chooseRoles), { page: 1, roles: ["admin", "editor"] });
      assert.deepEqual(await tryItOut(page, "create"), { email: "grace@example.com", newsletter: false });
      const updated = await tryItOut(page, "update", async (block) => {
        await block.getByPlaceholder("id", { exact: true }).fill("7");
        await block.locator("input[type=file]").setInputFiles(PNG);
      });
      assert.deepEqual([updated.id, updated.avatar], [7, { name: PNG.name, size: 3, type: PNG.mimeType }]);
      await picture(`nest-${version}-${platform}`);
      assert.doesNotMatch(server.output, /ERROR|WARN/);
    });
  }
}
