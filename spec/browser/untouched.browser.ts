// A form with a field of every kind, rendered from an instance and submitted untouched, changes nothing.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import * as p from "http-params-serializable";
import { chromium } from "playwright-core";
import { escapeHtml } from "../../examples/forms/controls";
import { launchOptions } from "../support/chromium.cjs";

const { array, field, int, mapping, nullable, optional, renderAttributes } = p;
const timeZone = "Australia/Adelaide";
const colour = p.oneOf("red", "green", "blue");
const hex = { name: "Hex", fromParam: (text) => parseInt(text, 16), toParam: (n) => n.toString(16) };

/** Each row is a converter and the values to try. */
const KINDS = {
  // A browser sends every line end as CRLF, which only `multiline` turns back.
  text: [String, ` "<é😀>" `, "", "two\r\nlines"],
  notes: [p.string({ multiline: true, max: 5 }), "\na\n\nb", "x"],
  handle: [p.string({ pattern: /^[a-z0-9_-]+$/ }), "a_b-1"],
  nick: [optional(String), undefined, "n"],
  initial: [p.char(), "é", "😀"],
  email: [p.email(), "a+b@example.com"],
  uuid: [p.uuid({ version: 4 }), "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"],
  site: [URL, new URL("https://example.com/?a=b&c=%20")],
  count: [int({ min: -5 }), -5, 0],
  ratio: [p.float64(), 0.1, 1e21, 42],
  limit: [nullable(int()), null, 3],
  big: [p.int64(), 2n ** 63n - 1n],
  price: [p.decimal({ scale: 2 }), "12.50"],
  on: [Boolean, true, false],
  preset: [field(Boolean, { default: true }), false, true],
  unknown: [nullable(Boolean), null, false, true],
  unasked: [optional(Boolean), undefined, true, false],
  at: [Date, new Date("2024-03-05T09:30:15.123Z"), new Date("2024-04-06T16:45Z"), new Date("2024-04-06T15:45Z")],
  since: [p.epochSeconds(), new Date(1e12)],
  until: [optional(Date), undefined, new Date(0)],
  day: [p.dateOnly(), "1990-03-05"],
  time: [p.timeOnly(), "09:30", "09:30:15", "09:30:00"],
  colour: [colour, "green"],
  noColour: [nullable(colour), null, "blue"],
  level: [optional(p.enumOf({ Low: 0, High: 1 })), undefined, 0],
  colours: [field(array(colour), { default: ["red"] }), [], ["red", "blue"]],
  tags: [field(array(String), { default: ["x"] }), ["a", "b,c"], []],
  ids: [array(int(), { separator: "," }), [1, 2], []],
  near: [p.tuple(Number, optional(Number)), [1.5, undefined], [1, 2]],
  stock: [p.record(int()), { "a b": 1, 17: 2 }],
  rows: [
    field(array(mapping({ n: int(), ok: Boolean })), { default: [] }),
    [
      { n: 1, ok: false },
      { n: 2, ok: true },
    ],
    [],
  ],
  size: [p.union(int(), p.oneOf("all")), "all", 7],
  pet: [
    p.discriminated("kind", { cat: mapping({ lives: int() }), dog: mapping({ name: String }) }),
    { kind: "dog", name: "Rex" },
  ],
  extra: [p.json(p.jsonValue()), { a: [1, null, "\n"] }, null],
  meta: [p.jsonValue(), { a: { b: "1" } }, "text"],
  custom: [hex, 255],
  avatar: [optional(File), undefined],
};
const mapKinds = (change) => Object.fromEntries(Object.entries(KINDS).map(([name, row]) => [name, change(row)]));
const Everything = mapping(mapKinds(([converter]) => converter));

function render({ attributes, options, hidden, multiline, value }) {
  const { type, value: _, ...shared } = attributes;
  const choices = options?.map(({ label, ...own }) => `<option ${renderAttributes(own)}>${escapeHtml(label)}</option>`);
  const one = (text) =>
    multiline
      ? `<textarea ${renderAttributes(shared)}>\n${escapeHtml(text)}</textarea>`
      : `<input ${renderAttributes({ value: type === "file" ? undefined : text, ...attributes })}>`;
  const texts = attributes.name.endsWith("[]") ? value : [String(value)];
  const control = choices
    ? `<select ${renderAttributes(attributes)}>${choices.join("")}</select>`
    : texts.map(one).join("");
  return (hidden ? `<input ${renderAttributes(hidden)}>` : "") + control;
}

/** The paths of the inputs that a value needs. */
function pathsOf(form, path, value) {
  try {
    return (form.field(path), [path]);
  } catch {
    const keys = [...(path === "pet" ? ["kind"] : []), ...Object.keys(value)];
    return keys.flatMap((key) => pathsOf(form, `${path}.${key}`, value[key]));
  }
}

let html, result, browser;
const server = createServer(async (req, res) => {
  if (req.method === "POST") result = await Everything.tryFromRequest(req, { timeZone });
  res.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html);
});
before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await chromium.launch(launchOptions());
});
after(() => browser.close().then(() => server.close()));

for (const enctype of ["application/x-www-form-urlencoded", "multipart/form-data"]) {
  for (const round of [0, 1, 2]) {
    test(`${enctype}, values ${round + 1}`, async () => {
      const params = Everything.fromValues(mapKinds(([, ...values]) => values[round % values.length]));
      const form = p.formFor(Everything, params, { timeZone });
      const controls = Object.keys(KINDS)
        .flatMap((name) => pathsOf(form, name, params[name]))
        .map((path) => render(form.field(path)));
      html = `<form method="post" enctype="${enctype}">${controls.join("")}<button>Send</button></form>`;
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}`);
      // `required` asks the person for text that the class would take as empty.
      const refused = await page.$$eval("form :invalid", (inputs) =>
        inputs.filter((input) => !input.validity.valueMissing).map(({ name }) => name),
      );
      assert.deepEqual(refused, []);
      await Promise.all([page.waitForNavigation(), page.$eval("form", (element) => element.submit())]);
      assert.deepEqual(result.unwrap().toJSON(), params.toJSON());
    });
  }
}
