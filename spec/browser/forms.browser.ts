// Drives the example app in Chromium. SCREENSHOTS=folder keeps a picture of each state.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { launchOptions } from "../support/chromium.cjs";
import { startExample } from "../support/programs";

const NAME = `Zoë "Z" <b>O'Neil</b> & 山田`;
const STREET = `"><script>document.title="pwned"</script>`;
const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

let app, browser, page;
before(async () => {
  app = await startExample(["examples/forms/main.ts"]);
  browser = await chromium.launch(launchOptions());
  page = await browser.newPage({ viewport: { width: 820, height: 700 }, timezoneId: "Asia/Tokyo" });
  page.setDefaultTimeout(15_000);
});
after(async () => {
  await browser?.close();
  await app?.stop();
});

const control = (label) => page.getByLabel(label, { exact: true });
const valuesOf = (label) => control(label).evaluateAll((inputs) => inputs.map((input) => input.value));
const topics = () => control("Topics").evaluate((select) => [...select.selectedOptions].map((option) => option.value));
const messages = () =>
  page
    .locator("form [aria-invalid]")
    .evaluateAll((inputs) =>
      Object.fromEntries(
        inputs.map((input) => [input.name, input.closest(".field").querySelector(".error").textContent]),
      ),
    );

async function fill(values) {
  for (const [label, value] of Object.entries(values)) await control(label).last().fill(value);
}

async function submit(picture) {
  const [response] = await Promise.all([page.waitForNavigation(), page.locator("button.primary").click()]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${picture}.png`, fullPage: true });
  return response.status();
}

test("a bad sign-up comes back with its messages, and all that was typed but the password", async () => {
  await page.goto(app.origin);
  await fill({ Name: NAME, Email: "zoe@", Password: "hunter2" });
  assert.equal(await submit("sign-up-failed"), 400);
  assert.deepEqual(await messages(), {
    "user[email]": "Email must be an email address, such as name@example.com",
    "user[password]": "Password must be at least 10 characters long",
    "user[terms]": "Please accept the terms to sign up",
  });
  assert.deepEqual(
    [await valuesOf("Name"), await valuesOf("Email"), await valuesOf("Password")],
    [[NAME], ["zoe@"], [""]],
  );
  assert.doesNotMatch(await page.content(), /hunter2/);
});

test("a good one leads to the edit form, with its defaults", async () => {
  await fill({ Email: "zoe@example.com", Password: "correct horse", "Password again": "correct horse" });
  await control("I accept the terms of use").check();
  assert.equal(await submit("profile-new"), 200);
  assert.deepEqual([await valuesOf("Name"), await control("Send me the newsletter").isChecked()], [[NAME], true]);
});

test("a bad edit keeps rows, choices and text, and marks the row that is wrong", async () => {
  await fill({ Street: STREET, City: "Αθήνα", "Available from": "2030-03-05T09:30" });
  for (const [Skill, Years] of [
    ["removed", "1"],
    ["C++ & <SQL>", "7"],
    ["書道", "99"],
  ]) {
    await page.getByText("Add a skill").click();
    await fill({ Skill, Years });
  }
  await page.getByText("Remove").first().click();
  await control("Topics").selectOption(["Design", "Writing"]);
  await control("Send me the newsletter").uncheck();
  await control("List me in the directory").check();
  await control("Avatar").setInputFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("x") });

  assert.equal(await submit("profile-failed"), 400);
  assert.deepEqual(await messages(), {
    "user[avatar]": "Avatar must be a PNG or JPEG file",
    "user[address][postcode]": "Postcode is required",
    "user[skills][2][years]": "Years must be at most 60",
  });
  await assertProfile(["7", "99"]);
});

test("a good edit is stored, and shown again", async () => {
  await fill({ Postcode: "105 57", Years: "9" });
  await control("Avatar").setInputFiles({ name: 'my "face" 顔.png', mimeType: "image/png", buffer: PIXEL });
  assert.equal(await submit("profile-saved"), 200);
  assert.equal(await page.getByRole("status").textContent(), "Your profile is saved.");
  assert.equal(await page.getByAltText("Your avatar").evaluate((image) => image.naturalWidth), 1);
  await assertProfile(["7", "9"]);
});

test("the time was read in the person's zone, and is shown in another's own", async () => {
  const other = await browser.newPage({ timezoneId: "America/St_Johns" });
  await other.goto(app.origin);
  await other.goto(page.url());
  assert.equal(await other.getByLabel("Available from").inputValue(), "2030-03-04T21:00");
});

test("lists and the date can be cleared, and an untouched file input keeps the avatar", async () => {
  await control("Topics").selectOption([]);
  await fill({ "Available from": "" });
  for (let row = 0; row < 2; row++) await page.getByText("Remove").first().click();
  assert.equal(await submit("profile-cleared"), 200);
  assert.deepEqual([await topics(), await valuesOf("Skill"), await valuesOf("Available from")], [[], [], [""]]);
  assert.equal(await page.getByAltText("Your avatar").count(), 1);
});

test("a taken address is reported together with the other mistakes", async () => {
  await page.goto(app.origin);
  await fill({ Email: "ZOE@example.com", Password: "correct horse", "Password again": "correct horse" });
  await control("I accept the terms of use").check();
  assert.equal(await submit("sign-up-taken"), 400);
  assert.deepEqual(await messages(), {
    "user[name]": "Name is required",
    "user[email]": "This address already has an account",
  });
});

async function assertProfile(years) {
  const texts = await Promise.all(["Name", "Street", "City", "Skill", "Years", "Available from"].map(valuesOf));
  assert.deepEqual(texts, [[NAME], [STREET], ["Αθήνα"], ["C++ & <SQL>", "書道"], years, ["2030-03-05T09:30"]]);
  assert.deepEqual(await topics(), ["Design", "Writing"]);
  assert.deepEqual(
    [await control("Send me the newsletter").isChecked(), await control("List me in the directory").isChecked()],
    [false, true],
  );
  assert.equal(await page.title(), "Edit your profile");
}
