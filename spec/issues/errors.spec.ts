import { inspect } from "node:util";
import * as p from "http-params-serializable";
import * as v from "valibot";

const { array, field, int, mapping, optional } = p;
const Id = mapping({ id: p.int32() });
const errorOf = (Class, query, options) => Class.tryFromQuery(query, options).error;

describe("ParamError", () => {
  test("a missing parameter", () => {
    expect(() => Id.fromQuery("")).toThrow(p.ParamMissingError);
    expect(Id.tryFromQuery("").issues).toEqual([
      { code: "missing", path: ["id"], key: "id", message: 'Parameter "id" is missing' },
    ]);
  });

  test("a value of another type", () => {
    expect(() => Id.fromQuery("id=foo")).toThrow(p.ParamTypeCastError);
    expect(errorOf(Id, "id=foo")).toMatchObject({
      name: "ParamTypeCastError",
      message: 'Parameter "id" cannot be cast from "foo" to Int32',
      code: "type_cast",
      path: ["id"],
      status: 400,
      statusCode: 400,
      expose: true,
      issues: [{ value: "foo", expected: "Int32" }],
    });
  });

  test("is a problem document, and a response", async () => {
    const error = errorOf(Id, "id=1&x=1", { limits: { params: 1 } });
    const problem = {
      type: "about:blank",
      title: "Content Too Large",
      status: 413,
      detail: "The request exceeds the params limit of 1",
      issues: error.issues,
    };
    expect(error.toProblem()).toEqual(problem);
    const response = error.getResponse();
    expect([response.status, response.headers.get("content-type"), await response.json()]).toEqual([
      413,
      "application/problem+json",
      problem,
    ]);
  });

  test("all issues come at once, in field order, up to 100", () => {
    const Class = mapping({ a: int(), b: int({ min: 5 }), c: array(int()), d: int() });
    const { issues } = Class.tryFromQuery(`${"c=x&".repeat(500)}b=1&a=x`);
    expect(issues).toHaveLength(100);
    expect(issues.slice(0, 3)).toMatchObject([
      { key: "a" },
      { key: "b", min: 5, message: 'Parameter "b" must be at least 5' },
      { path: ["c", 0] },
    ]);
  });

  test("a key is spelt as the class writes it", () => {
    const Class = mapping(
      { lineItems: array(mapping({ unitPrice: int() })) },
      { keyCase: "snake", notation: "dots", paramKey: "order" },
    );
    expect(Class.tryFromQuery("order[lineItems][3][]=").issues).toMatchObject([
      { key: "order.line_items[3].unit_price", path: ["lineItems", 3, "unitPrice"] },
    ]);
  });

  test("quoted text is escaped and cut", () => {
    expect(errorOf(Id, "id=%22a%0Ab%E2%80%AE").message).toBe(
      'Parameter "id" cannot be cast from "\\"a\\nb\\u202e" to Int32',
    );
    expect(errorOf(Id, `id=${"😀".repeat(101)}`).issues[0].value).toBe(`${"😀".repeat(99)}…`);
    expect(errorOf(Id, `id=1&${"k".repeat(500)}=1`, { strict: true }).message.length).toBeLessThan(150);
  });

  test.each([
    ['{"id":1,}', " at position 8"],
    ['{"id":NaN}', ': "N" is not expected'],
    ['{"id":', ": it ends too early"],
  ])("broken JSON says where: %s", (text, where) => {
    expect(Id.tryFromJSON(text).issues[0].message).toBe(`The request holds JSON that is not valid${where}`);
  });

  test("broken JSON is not quoted", () => {
    expect(Id.tryFromJSON('{"password":hunter2}').issues).toEqual([
      expect.objectContaining({ code: "malformed", message: expect.not.stringContaining("hunter") }),
    ]);
  });
});

describe("messages", () => {
  const Inner = mapping({ n: int({ min: 5 }) }, { messages: ({ min }) => min && `mindestens ${min}` });
  const Class = mapping(
    { a: int(), b: int(), inner: Inner },
    { messages: ({ code, key }) => (code === "missing" ? `${key} fehlt` : undefined) },
  );
  const messages = (options) => Class.tryFromQuery("b=x&inner[n]=1", options).issues.map(({ message }) => message);

  test("reword by an issue's facts", () => {
    expect(messages()).toEqual(["a fehlt", 'Parameter "b" cannot be cast from "x" to Int', "mindestens 5"]);
  });

  test("those of a call go first", () => {
    expect(messages({ messages: ({ code }) => code })).toEqual(["missing", "type_cast", "constraint"]);
  });
});

describe("sensitive", () => {
  const secret = (converter) => field(converter, { sensitive: true });

  test("a value is in no issue", () => {
    const Class = mapping({
      pin: secret(int()),
      card: secret({ number: int() }),
      custom: secret({ name: "Token", fromParam: (text) => p.invalid(`${text} is no token`), toParam: String }),
      schema: secret(p.refine(String, v.pipe(v.string(), v.email()))),
      json: secret(p.json(int())),
    });
    const result = Class.tryFromQuery("pin=hunter2&card[number]=hunter2&custom=hunter2&schema=hunter2&json=hunter2");
    expect(result.issues).toHaveLength(5);
    expect(inspect([result, result.error], { depth: null, showHidden: true })).not.toContain("hunter2");
  });

  test("nor in toJSON or inspect, but it is written", () => {
    const params = mapping({ name: String, rows: array(mapping({ pin: secret(String) })) }).fromQuery(
      "name=a&rows[0][pin]=hunter2",
    );
    expect(JSON.stringify(params)).toBe('{"name":"a","rows":[{}]}');
    expect(inspect(params, { depth: null })).toBe("Mapping { name: 'a', rows: [ Mapping { pin: '[sensitive]' } ] }");
    expect(params.toQuery()).toContain("hunter2");
  });
});

describe("Validated", () => {
  const failed = p.invalid("no");

  test("a valid one passes its value on", () => {
    expect(
      p
        .valid(2)
        .map((n) => n * 2)
        .andThen((n) => p.valid(n + 1)),
    ).toMatchObject({ ok: true, value: 5 });
    expect([p.valid(1).unwrap(), p.valid(1).unwrapOr(2), p.valid(1).andThen(() => failed)]).toEqual([1, 1, failed]);
  });

  test("an invalid one passes its issues on", () => {
    expect([failed.map(() => 1), failed.andThen(p.valid), failed.notNil(), failed.unwrapOr(2)]).toEqual([
      failed,
      failed,
      failed,
      2,
    ]);
    expect(() => failed.unwrap()).toThrow(failed.error);
    expect(failed.error).toBe(failed.error);
  });

  test("notNil refuses only null and undefined", () => {
    expect([0, false, "", NaN, null, undefined].map((value) => p.valid(value).notNil().ok)).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(() =>
      mapping({ n: optional(int()) })
        .tryFromQuery("")
        .map(({ n }) => n)
        .notNil()
        .unwrap(),
    ).toThrow(p.ParamMissingError);
  });
});
