// Money, days, times of day, and text that is changed before it is checked.
import * as p from "http-params-serializable";
import { fails, outcome, useFormats } from "../support/formats";

const table = useFormats();
const { decimal, dateOnly, timeOnly, mapping } = p;
const cast = fails("type_cast v");
const broken = fails("constraint v");

describe("decimal", () => {
  const money = { v: decimal({ scale: 2, min: 0, max: "1000.00" }) };
  table([
    [money, "v=12.5", '{"v":12.50}', { v: "12.50" }],
    [money, "v=007", '{"v":"7"}', { v: "7.00" }],
    [money, "v=.5", '{"v":5e-1}', { v: "0.50" }],
    [money, "v=12.500", '{"v":1250e-2}', { v: "12.50" }],
    [money, "v=-0.00", '{"v":-0}', { v: "0.00" }],
    [money, "v=12.505", '{"v":12.505}', cast],
    [money, "v=12%2C50", '{"v":true}', cast],
    [money, "v=1e2", '{"v":"1e2"}', cast],
    [money, "v=-0.01", '{"v":1000.01}', broken],
    [money, "v=", '{"v":null}', fails("missing v")],
    [money, null, '{"v":0.10000000000000000001}', cast],
    [{ v: decimal() }, "v=1.123456789012345678", '{"v":1.123456789012345678}', { v: "1.123456789012345678" }],
    [{ v: decimal() }, "v=90071992547409931", '{"v":90071992547409931}', { v: "90071992547409931" }],
    [{ v: decimal() }, null, '{"v":1e-7}', { v: "0.0000001" }],
    [{ v: decimal({ max: "9007199254740992" }) }, "v=9007199254740992.1", null, broken],
    [{ v: p.array(decimal({ scale: 0 })) }, "v=1.0&v=2.5", '{"v":[1.0,2.5]}', fails("type_cast v[1]")],
  ]);

  test("a number that another parser may have rounded is refused", () => {
    expect(outcome(mapping({ v: decimal() }).tryFromObject({ v: 0.1 + 0.2 }))).toEqual(cast);
  });

  test("is text in JSON, in a form and in a schema", () => {
    const Class = mapping(money);
    const params = Class.fromValues({ v: "3.1" });
    expect([params.toJSONBody(), params.toQuery()]).toEqual(['{"v":"3.10"}', "v=3.10"]);
    expect(p.formFor(Class, params).field("v").attributes).toMatchObject({ value: "3.10", inputmode: "decimal" });
    expect(p.jsonSchema(Class).properties.v).toEqual({ type: "string", pattern: "^\\d+(\\.\\d{1,2})?$" });
  });
});

describe("days and times of day", () => {
  const day = { v: dateOnly({ min: "1900-01-01", max: "2030-12-31" }) };
  const time = { v: timeOnly({ min: "09:00", max: "17:30" }) };
  table([
    [day, "v=1990-03-05", '{"v":"1990-03-05"}', { v: "1990-03-05" }],
    [day, "v=2000-02-29", null, { v: "2000-02-29" }],
    [day, "v=1900-02-29", '{"v":"1990-04-31"}', cast],
    [day, "v=1990-3-5", '{"v":"1990-03-05T00:00:00Z"}', cast],
    [day, "v=1899-12-31", '{"v":"2031-01-01"}', broken],
    [time, "v=09%3A30", '{"v":"09:30"}', { v: "09:30" }],
    [time, "v=17:30:00", null, { v: "17:30:00" }],
    [time, "v=9:30", '{"v":"24:00"}', cast],
    [time, "v=08:59:59", '{"v":"17:30:01"}', broken],
  ]);

  test("no zone shifts them, and each has its own input", () => {
    const Class = mapping({ day: day.v, time: time.v });
    const params = Class.fromQuery("day=1990-03-05&time=09:30:15", { timeZone: "Pacific/Auckland" });
    const form = p.formFor(Class, params, { timeZone: "America/Adak" });
    expect(form.field("day").attributes).toMatchObject({ type: "date", value: "1990-03-05", min: "1900-01-01" });
    expect(form.field("time").attributes).toMatchObject({ type: "time", value: "09:30:15", step: "any" });
    expect(p.jsonSchema(Class).properties.day).toMatchObject({ type: "string", format: "date" });
  });
});

describe("text", () => {
  const V4 = "3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b";
  const code = { v: p.string({ case: "upper", trim: true, pattern: /^[A-Z]{2}$/ }) };
  const slug = { v: p.transform(String, { read: (text) => text.replaceAll(" ", "-") }) };
  table([
    [code, "v=+de", '{"v":"De "}', { v: "DE" }],
    [code, "v=deu", '{"v":"d"}', broken],
    [{ v: p.email({ case: "lower" }) }, "v=Ada%40Example.COM", '{"v":"ADA@example.com"}', { v: "ada@example.com" }],
    [{ v: p.string({ multiline: true, max: 3 }) }, "v=a%0D%0Ab", '{"v":"a\\r\\nb"}', { v: "a\nb" }],
    [{ v: p.uuid({ version: 4 }) }, `v=${V4}`, `{"v":"${V4}"}`, { v: V4 }],
    [{ v: p.uuid({ version: 7 }) }, `v=${V4}`, `{"v":"${V4}"}`, cast],
    [{ v: p.uuid({ version: 4 }) }, `v=${V4.replace("-9", "-1")}`, null, cast],
    [slug, "v=a+b", '{"v":"a b"}', { v: "a-b" }],
  ]);

  test("fromValues changes it too, and a transform with no write is written as it is", () => {
    expect(mapping(code).fromValues({ v: "fr" })).toEqual({ v: "FR" });
    expect(mapping(slug).fromValues({ v: "a b" }).toQuery()).toBe("v=a-b");
  });

  test("a custom scalar's schema describes its text", () => {
    const hex = { name: "Hex", fromParam: (text) => parseInt(text, 16), toParam: (n) => n.toString(16) };
    const Class = mapping({ v: { ...hex, schema: { pattern: "^[0-9a-f]+$" } } });
    expect(p.jsonSchema(Class).properties.v).toEqual({ type: "string", pattern: "^[0-9a-f]+$" });
  });
});

describe("an optional value that cannot be cleared", () => {
  const fixed = { clearable: false };
  table([
    [{ v: p.optional(p.int(), fixed) }, "", "{}", {}],
    [{ v: p.optional(p.int(), fixed) }, "v=", '{"v":null}', fails("missing v")],
    [{ v: p.optional(String, fixed) }, "v=", '{"v":""}', { v: "" }],
    [{ v: p.optional(p.string({ min: 1 }), fixed) }, "v=", '{"v":""}', broken],
    [{ v: p.optional(p.nullable(p.int()), fixed) }, "v=", '{"v":null}', { v: null }],
  ]);
});
