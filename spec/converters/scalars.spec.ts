import { execFileSync } from "node:child_process";
import * as p from "http-params-serializable";
import { fails, useFormats } from "../support/formats";

const table = useFormats();
const CAST = fails("type_cast v");
const BROKEN = fails("constraint v");

/** Rows of [text on the wire, result]. JSON takes the same text in quotes. */
function texts(converter, rows) {
  const isOutcome = (result) => result?.issues !== undefined;
  table(
    rows.map(([text, result]) => [
      { v: converter },
      `v=${text}`,
      JSON.stringify({ v: new URLSearchParams(`v=${text}`).get("v") }),
      isOutcome(result) ? result : { v: result },
    ]),
  );
}

/** Rows of [a JSON literal, result]. */
function literals(converter, rows) {
  table(
    rows.map(([literal, result]) => [
      { v: converter },
      null,
      `{"v":${literal}}`,
      result?.issues ? result : { v: result },
    ]),
  );
}

describe("string", () => {
  texts(String, [
    ["30%", "30%"],
    ["a=b", "a=b"],
    ["007", "007"],
    ["true", "true"],
    ["null", "null"],
    ["a+b%2B", "a b+"],
    ["%zz%4", "%zz%4"],
    ["%F0%9F%98%80%C3%A9", "😀é"],
    ["+", " "],
  ]);
  texts(p.string({ min: 2, max: 2 }), [
    ["%F0%9F%98%80%F0%9F%98%80", "😀😀"],
    ["%F0%9F%98%80", BROKEN],
    ["abc", BROKEN],
    ["", BROKEN],
  ]);
  texts(p.string({ trim: true, pattern: /^[a-z]+$/g }), [
    ["+ab+", "ab"],
    ["ab", "ab"],
    ["a1", BROKEN],
  ]);
  literals(String, [
    ["42", CAST],
    ["true", CAST],
    ["9007199254740993", CAST],
    ["[]", fails("shape v")],
    ["{}", fails("shape v")],
  ]);
  table([
    [{ v: String, w: p.optional(String) }, "v=cr%EApe&w=%C3&undeclared=%FF", null, fails("malformed v", "malformed w")],
  ]);
  texts(p.char(), [
    ["%F0%9F%98%80", "😀"],
    ["ab", CAST],
  ]);
  texts(p.email(), [
    ["+a%2Bb@example.com+", "a+b@example.com"],
    ["a+b@example.com", CAST],
    ["a@b", CAST],
    ["a..b@example.com", CAST],
    ["", fails("missing v")],
  ]);
  texts(p.uuid(), [
    ["3F2B8C1E-7a54-4d09-9c6e-0b1d2e3f4a5b", "3F2B8C1E-7a54-4d09-9c6e-0b1d2e3f4a5b"],
    ["3f2b8c1e", CAST],
  ]);
});

describe("numbers", () => {
  texts(Number, [
    ["1.5", 1.5],
    ["-.5", -0.5],
    ["5.", 5],
    ["1e3", 1000],
    ["1.0E-2", 0.01],
    ["%2B2", 2],
    ["602214076000000000000000", 6.02214076e23],
    ["9007199254740992", 2 ** 53],
  ]);
  texts(
    Number,
    ["0x10", "1,5", "12px", "Infinity", "NaN", "1e999", "1_000", ".", "1.2.3", "9007199254740993", "%D9%A3"].map(
      (text) => [text, CAST],
    ),
  );
  texts(Number, [
    ["", fails("missing v")],
    ["++", fails("missing v")],
  ]);
  literals(Number, [
    ["1.5", 1.5],
    ["1e999", CAST],
    ["true", CAST],
    ["9007199254740993", CAST],
    ["100000000000000000000", 1e20],
  ]);
  texts(p.number({ min: 0, max: 1 }), [
    ["0", 0],
    ["1", 1],
    ["1.01", BROKEN],
    ["-1", BROKEN],
  ]);
  texts(p.float32(), [
    ["0.1", 0.1],
    ["3.4e38", 3.4e38],
    ["3.5e38", CAST],
  ]);
  texts(p.float64(), [["9007199254740993", 2 ** 53]]);
  texts(p.int(), [
    ["+5+", 5],
    ["007", 7],
    ["-0", 0],
    ["-9007199254740991", -(2 ** 53) + 1],
    ["9007199254740992", CAST],
    ["1.0", CAST],
    ["1e3", CAST],
  ]);
  literals(p.int(), [
    ["3", 3],
    ["3.0", 3],
    ["3.5", CAST],
    ["9007199254740993", CAST],
    ["false", CAST],
  ]);
});

describe.each(
  [
    ["int8", -128n, 127n, Number],
    ["int16", -32768n, 32767n, Number],
    ["int32", -(2n ** 31n), 2n ** 31n - 1n, Number],
    ["uint8", 0n, 255n, Number],
    ["uint16", 0n, 65535n, Number],
    ["uint32", 0n, 2n ** 32n - 1n, Number],
    ["int64", -(2n ** 63n), 2n ** 63n - 1n, BigInt],
    ["uint64", 0n, 2n ** 64n - 1n, BigInt],
  ].map(([name, ...rest]) => [name, () => rest]),
)("%s", (name, row) => {
  const [least, most, type] = row();
  const rows = [
    [`${least}`, type(least)],
    [`${most}`, type(most)],
    [`${least - 1n}`, CAST],
    [`${most + 1n}`, CAST],
  ];
  texts(p[name](), rows);
  literals(p[name](), rows);
  texts(p[name]({ min: 2, max: 3 }), [
    ["1", BROKEN],
    ["3", type(3)],
    ["4", BROKEN],
  ]);
});

describe("bigint", () => {
  literals(p.int64(), [
    ["9007199254740993", 9007199254740993n],
    ["9007199254740993.0", 9007199254740993n],
    ["5", 5n],
    ["1.5", CAST],
    ["1e18", CAST],
  ]);
  texts(BigInt, [
    ["9".repeat(4096), 10n ** 4096n - 1n],
    ["9".repeat(4097), CAST],
    ["0x10", CAST],
  ]);
  table([
    [
      { a: p.array(p.int64()), s: String, n: Number },
      null,
      '{"s":"9007199254740993 \\" 9007199254740995","a":[9007199254740992,9007199254740993,-9007199254740993],"n":0.30000000000000004}',
      {
        a: [9007199254740992n, 9007199254740993n, -9007199254740993n],
        s: '9007199254740993 " 9007199254740995',
        n: 0.30000000000000004,
      },
    ],
  ]);

  test("is exact at every offset in the text", () => {
    const Id = p.mapping({ id: p.int64() });
    for (let pad = 0; pad < 40; pad++)
      expect(Id.fromJSON(`{${" ".repeat(pad)}"id":9007199254740993}`).id).toBe(9007199254740993n);
  });

  test("refuses a number that another parser has rounded", () => {
    expect(() => p.mapping({ id: p.int64() }).fromObject(JSON.parse('{"id":9007199254740993}'))).toThrow(
      /may have been rounded/,
    );
  });
});

describe("boolean", () => {
  texts(Boolean, [
    ...["true", "True", "1", "on", "YES"].map((text) => [text, true]),
    ...["false", "FALSE", "0", "off", "no"].map((text) => [text, false]),
    ["2", CAST],
    ["", fails("missing v")],
  ]);
  literals(Boolean, [
    ["true", true],
    ["false", false],
    ["1", true],
    ["2", CAST],
  ]);
  table([
    [{ v: Boolean }, "v", null, { v: true }],
    [{ v: Boolean }, "v=false&v=true", null, { v: true }],
    [{ v: Boolean }, "v=on&v=0", null, { v: true }],
    [{ v: Boolean }, "v&v=0", null, { v: true }],
    [{ v: Boolean }, "v=0&v=off", null, { v: false }],
  ]);
});

describe("dates", () => {
  const at = (iso) => new Date(iso);
  texts(Date, [
    ["2024-03-05", at("2024-03-05T00:00Z")],
    ["2024-03-05T09:30", at("2024-03-05T09:30Z")],
    ["2024-03-05+09:30:00", at("2024-03-05T09:30Z")],
    ["2024-03-05T10:00:00+02:00", at("2024-03-05T08:00Z")],
    ["2024-03-05T10:00:00%2B0200", at("2024-03-05T08:00Z")],
    ["2024-03-05+10:00:00+-05", at("2024-03-05T15:00Z")],
    ["2024-03-05+10:00:00+UTC", at("2024-03-05T10:00Z")],
    ["2024-03-05T10:00:00.1234567Z", at("2024-03-05T10:00:00.123Z")],
    ["2024-03-05T10:00:00.5z", at("2024-03-05T10:00:00.500Z")],
    ["2024-03-05T10:00%2B01:00[Europe/Paris]", at("2024-03-05T09:00Z")],
    ["2024-03-05+10:00:00.5+%2B0100+CET", at("2024-03-05T09:00:00.500Z")],
    ["2024-03-05+10:00:00+CET", CAST],
    ["20240305T093000Z", at("2024-03-05T09:30Z")],
    ["2024-02-29", at("2024-02-29T00:00Z")],
    ["0099-01-01", at("0099-01-01T00:00Z")],
    ["-000001-01-01T00:00:00.000Z", at("-000001-01-01T00:00Z")],
    ...[
      "2023-04-31",
      "2023-02-29",
      "1900-02-29",
      "03/04/2024",
      "2024-13-01",
      "2024-03-05T24:00",
      "2024-03-05T10:00:60",
      "2024",
      "1709631000",
      "%2B999999-01-01",
    ].map((text) => [text, CAST]),
  ]);
  literals(Date, [["1709631000000", CAST]]);
  texts(p.date({ min: at("2024-01-01"), max: "2024-12-31" }), [
    ["2024-01-01", at("2024-01-01")],
    ["2023-12-31", BROKEN],
    ["2025-01-01", BROKEN],
  ]);
  texts(p.epochSeconds(), [
    ["1544958806", at("2018-12-16T11:13:26Z")],
    ["1544958806.25", at("2018-12-16T11:13:26.250Z")],
    ["-1", at("1969-12-31T23:59:59Z")],
    ["1e20", CAST],
    ["soon", CAST],
  ]);
  literals(p.epochMillis(), [
    ["1544958806123", at("2018-12-16T11:13:26.123Z")],
    ["1.5", CAST],
  ]);

  test.each(["Asia/Tokyo", "America/Los_Angeles"])("no offset means UTC on a server in %s", (TZ) => {
    const program =
      'require("http-params-serializable").mapping({ at: Date }).fromQuery("at=2024-03-05T09:30").toQuery()';
    const output = execFileSync(process.execPath, ["-p", program], { env: { ...process.env, TZ }, encoding: "utf8" });
    expect(output.trim()).toBe("at=2024-03-05T09%3A30%3A00.000Z");
  });

  test("the message shows the form expected", () => {
    expect(() => p.mapping({ at: Date }).fromQuery("at=03/04/2024")).toThrow(
      /to Date: expected an ISO 8601 date, YYYY-MM-DD/,
    );
  });
});

describe("url", () => {
  texts(URL, [
    ["https://example.com/a?b", new URL("https://example.com/a?b")],
    ["/relative", CAST],
    ["javascript:alert(1)", BROKEN],
  ]);
  texts(p.url({ protocols: ["mailto:"] }), [
    ["mailto:a@example.com", new URL("mailto:a@example.com")],
    ["https://example.com", BROKEN],
  ]);
});

describe("choices", () => {
  enum Level {
    Low,
    High,
  }
  enum Colour {
    Red = "red",
    Blue = "Red",
  }
  texts(p.oneOf("light", "dark"), [
    ["dark", "dark"],
    ["Dark", CAST],
    ["constructor", CAST],
    ["", fails("missing v")],
  ]);
  texts(p.oneOf(10, 2.5, true, null), [
    ["10", 10],
    ["2.50", 2.5],
    ["on", true],
    ["false", CAST],
    ["null", null],
    ["", null],
  ]);
  texts(p.oneOf("", "a"), [["", ""]]);
  literals(p.oneOf("1", 2), [
    ["2", 2],
    ["1", CAST],
  ]);
  texts(p.enumOf(Level), [
    ["0", Level.Low],
    ["Low", Level.Low],
    ["High", Level.High],
    ["2", CAST],
    ["toString", CAST],
  ]);
  literals(p.enumOf(Level), [
    ["1", Level.High],
    ["5", CAST],
  ]);
  texts(p.enumOf(Colour), [
    ["red", Colour.Red],
    ["Blue", Colour.Blue],
    ["Red", Colour.Blue],
  ]);
});

describe("custom scalars", () => {
  const cents = {
    name: "Amount",
    fromParam: (text) => (/^\d+(\.\d\d?)?$/.test(text) ? Math.round(Number(text) * 100) : p.invalid("expected 12.50")),
    toParam: (value) => (value / 100).toFixed(2),
  };
  class Slug {
    constructor(readonly text) {}
    static fromParam(text) {
      if (text.includes(" ")) throw new Error("internal detail");
      return new Slug(text);
    }
    toParam() {
      return this.text;
    }
  }
  texts(cents, [
    ["12.50", 1250],
    ["x", CAST],
    ["", fails("missing v")],
  ]);
  literals(cents, [["12.5", 1250]]);
  texts(Slug, [
    ["a-b", new Slug("a-b")],
    ["a+b", CAST],
  ]);

  test("are written by toParam", () => {
    const params = p.mapping({ price: cents, slug: Slug }).fromValues({ price: 1250, slug: new Slug("a") });
    expect([params.toQuery(), params.toJSONBody()]).toEqual(["price=12.50&slug=a", '{"price":"12.50","slug":"a"}']);
  });

  test("invalid() gives its reason, and a throw stays private", () => {
    const { issues, error } = p.mapping({ price: cents, slug: Slug }).tryFromQuery("price=x&slug=a+b");
    expect(issues.map(({ message }) => message)).toEqual([
      'Parameter "price" cannot be cast from "x" to Amount: expected 12.50',
      'Parameter "slug" cannot be cast from "a b" to Slug',
    ]);
    expect(issues[1].cause.message).toBe("internal detail");
    expect(JSON.stringify(error.toProblem()) + Object.keys(issues[1])).not.toMatch(/internal|cause/);
  });

  test("run once for each value, whether the read succeeds or not", () => {
    const fromParam = jest.fn((text) => text);
    const test = jest.fn(() => true);
    const Class = p.mapping({
      a: { name: "A", fromParam, toParam: String },
      b: p.refine(String, test, ""),
      n: p.int(),
    });
    for (const n of ["1", "x"]) {
      Class.tryFromQuery(`a=1&a=2&b=1&n=${n}`);
      Class.tryFromJSON(`{"a":"2","b":"1","N":"${n}"}`);
    }
    expect([fromParam.mock.calls, test.mock.calls]).toEqual([Array(4).fill(["2"]), Array(4).fill(["1"])]);
  });

  test("can build on a built-in scalar", () => {
    const port = { ...p.uint16({ min: 1 }), name: "Port" };
    expect(p.mapping({ port }).fromQuery("port=80").port).toBe(80);
    expect(() => p.mapping({ port }).fromQuery("port=0")).toThrow("to Port: must be at least 1");
  });
});
