// The React example, compiled by tsc, built by Vite and driven in Chromium.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createProject, openPage, run, serve, tarball } from "./project.js";

const project = createProject("react", tarball, "examples/react");
const VITE = "node_modules/vite/bin/vite.js";
const ADDRESS = ["--host", "127.0.0.1", "--port", "0"];

async function submit(form, values, awaited) {
  for (const [label, value] of Object.entries(values)) await form.getByLabel(label).fill(value);
  await form.getByRole("button").click();
  await form.locator(awaited).first().waitFor();
  return form.locator(awaited).allTextContents();
}

// React warns only in development.
for (const command of ["preview", "dev"]) {
  test(`both forms work under vite ${command}, with nothing in the console`, async (context) => {
    if (command === "preview") run(project, "npm", "run", "build");
    const { origin } = await serve(context, project, VITE, command, ...ADDRESS);
    const { page, complaints, picture } = await openPage(context, origin);
    const [hook, action] = ["react-hook-form", "useActionState"].map((name) => page.getByRole("form", { name }));

    await action.getByLabel("Plan").selectOption("pro");
    await action.getByLabel("About").fill("one\ntwo");
    await action.getByLabel("Newsletter").uncheck();
    for (const form of [hook, action]) {
      assert.deepEqual(await submit(form, { Email: "Ada@example.com", Age: "12" }, "[role=alert]"), [
        "First name is required",
        "Email is already taken",
        "Age must be at least 18",
      ]);
    }
    const kept = await Promise.all(
      ["Email", "Age", "Plan", "About"].map((label) => action.getByLabel(label).inputValue()),
    );
    assert.deepEqual(
      [...kept, await action.getByLabel("Newsletter").isChecked()],
      ["Ada@example.com", "12", "pro", "one\ntwo", false],
    );
    await picture("react");

    const good = { "First name": " Zoë ", Email: "zoe@example.com", Age: "30" };
    assert.deepEqual(await submit(hook, good, "output"), [
      '{"first_name":"Zoë","email":"zoe@example.com","age":30,"plan":"free","newsletter":true}',
    ]);
    assert.deepEqual(await submit(action, good, "output"), ["Welcome, Zoë."]);
    assert.deepEqual(complaints, []);
  });
}

test("a misspelt field name does not compile", () => {
  const file = join(project, "src/hook-form.tsx");
  writeFileSync(file, readFileSync(file, "utf8").replace('register("email")', 'register("emial")'));
  assert.throws(() => run(project, "npm", "run", "build"), /'"emial"' is not assignable/);
});
