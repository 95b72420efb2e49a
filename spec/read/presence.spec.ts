import { array, field, int, mapping, nullable, optional, string, uuid } from "http-params-serializable";
import { fails, useFormats } from "../support/formats";

const table = useFormats();
const MISSING = Symbol("missing");
const DEFAULT = Symbol("default");
const Nested = mapping({ n: int() });
const kinds = {
  string: [String, "d"],
  list: [array(int()), [9]],
  int: [int(), 9],
  uuid: [uuid(), "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b"],
  object: [Nested, { n: 9 }],
};

// The results are those of a field that is nullable, has a default, is optional, and is required.
describe.each([
  ["nothing", Object.keys(kinds), "x=1", "{}", [MISSING, DEFAULT, undefined, MISSING]],
  ["blank, for a string", ["string"], "a=", null, [null, "", undefined, ""]],
  ["a bare key, for a string", ["string"], "a", null, [null, "", undefined, ""]],
  ["blank, for a list", ["list"], "a=", '{"a":""}', [null, [], [], []]],
  ["blank, for anything else", ["int", "uuid", "object"], "a=", '{"a":""}', [null, DEFAULT, undefined, MISSING]],
  ["spaces, for anything else", ["int", "uuid", "object"], "a=+%09", '{"a":" "}', [null, DEFAULT, undefined, MISSING]],
  ['JSON "", for a string', ["string"], null, '{"a":""}', ["", "", "", ""]],
  ["JSON null", Object.keys(kinds), null, '{"a":null}', [null, DEFAULT, undefined, MISSING]],
])("%s", (_sent, names, query, json, results) => {
  describe.each(names)("%s", (name) => {
    const [converter, initial] = kinds[name];
    const fields = [nullable(converter), field(converter, { default: initial }), optional(converter), converter];
    table(
      fields.map((a, i) => [
        { a },
        query,
        json,
        results[i] === MISSING ? fails("missing a") : { a: results[i] === DEFAULT ? initial : results[i] },
      ]),
    );
  });
});

describe("the first column that applies wins", () => {
  const a = field(optional(nullable(int())), { default: 9 });
  table([
    [{ a }, "a=", '{"a":null}', { a: null }],
    [{ a }, "", "{}", { a: 9 }],
    [{ a: field(optional(String), { default: "d" }) }, "a=", '{"a":""}', { a: "" }],
    [{ a: optional(nullable(int())) }, "", "{}", {}],
    [{ a: field(string({ min: 1 }), { default: "d" }) }, "a=", '{"a":""}', fails("constraint a")],
    [{ a: optional(string({ trim: true })) }, "a=++", null, {}],
    [{ page: optional(int()), read: optional(Boolean) }, "page=&read=", null, {}],
  ]);
});

describe("the text null", () => {
  table([
    [{ a: nullable(int()) }, "a=null", '{"a":"null"}', { a: null }],
    [{ a: nullable(Nested) }, "a=null", '{"a":"null"}', { a: null }],
    [{ a: nullable(array(int())) }, "a=null", null, { a: null }],
    [{ a: nullable(String) }, "a=null", '{"a":"null"}', { a: "null" }],
    [{ a: optional(int()) }, "a=null", '{"a":"null"}', fails("type_cast a")],
  ]);
});

describe("what makes an object present", () => {
  const user = optional(mapping({ name: optional(String) }));
  table([
    [{ user }, "user[other]=1", '{"user":{"other":1}}', { user: {} }],
    [{ user }, "user[]=", '{"user":{}}', { user: {} }],
    [{ user }, "user=&user[name]=a&user=", null, { user: { name: "a" } }],
    [{ user }, "user=x", '{"user":"x"}', fails("shape user")],
    [{ user }, "user=x&user[name]=a", '{"user":[]}', fails("shape user")],
    [{ name: String }, "name[x]=1&name=a", '{"name":{"x":1}}', fails("shape name")],
  ]);
});
