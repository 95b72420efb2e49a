import { array, int, lazy, mapping, nullable, optional, record, union } from "http-params-serializable";
import { formDataOf } from "../support/formats";

const refusal = (limit, max) => ({ ok: false, issues: [expect.objectContaining({ code: "too_large", limit, max })] });

describe("params", () => {
  const Class = mapping({ a: array(nullable(int())) }, { limits: { params: 3 } });

  test("exactly at the limit is accepted", () => {
    expect(Class.fromQuery("a=1&a=2&x=3&&").a).toEqual([1, 2]);
    expect(Class.fromQuery("a[2]=1").a).toEqual([null, null, 1]);
  });

  test.each(["a=1&a=2&x=3&y=4", "a[3]=1", "a[9007199254740991]=1"])("%s is past it", (query) => {
    expect(Class.tryFromQuery(query)).toMatchObject(refusal("params", 3));
    expect(Class.tryFromQuery(new URLSearchParams(query))).toMatchObject(refusal("params", 3));
    expect(Class.tryFromFormData(formDataOf(query))).toMatchObject(refusal("params", 3));
  });

  test("bounds the values that one recursive union holds, at five times the limit", () => {
    const Tree = lazy(() => union(int(), array(Tree)));
    const read = (count) =>
      mapping({ t: Tree }).tryFromJSON(JSON.stringify({ t: Array(count).fill([]) }), { limits: { params: 3 } });
    expect(read(15).ok).toBe(true);
    expect(read(16)).toMatchObject(refusal("params", 3));
  });

  test("a call overrides one limit, and the default is 100,000", () => {
    expect(Class.tryFromQuery("a[9]=1", { limits: { params: 10 } }).ok).toBe(true);
    const Plain = mapping({ a: array(int()) });
    expect(Plain.fromQuery("a=1&".repeat(100_000)).a).toHaveLength(100_000);
    expect(Plain.tryFromQuery("a=1&".repeat(100_001))).toMatchObject(refusal("params", 100_000));
  });
});

describe("depth", () => {
  const Node = mapping({ name: String, next: optional(lazy(() => Node)) });
  const Chain = mapping({ next: optional(lazy(() => Chain)), n: optional(int()) });
  const Any = lazy(() => union(int(), array(Any), record(Any)));
  const readers = {
    pairs: (Class, depth, options) => Class.tryFromQuery(`next${"[next]".repeat(depth - 1)}[n]=1`, options),
    JSON: (Class, depth, options) =>
      Class.tryFromJSON(`${'{"next":'.repeat(depth)}{"n":1}${"}".repeat(depth)}`, options),
    "flat JSON": (Class, depth, options) => Class.tryFromJSON(`{"${"next.".repeat(depth)}n":1}`, options),
  };

  describe.each(Object.entries(readers))("%s", (_name, read) => {
    test.each([Chain, mapping({ next: Any })])("64 levels are accepted, and 65 are not (%#)", (Class) => {
      expect(read(Class, 64).ok).toBe(true);
      expect(read(Class, 65)).toMatchObject(refusal("depth", 64));
    });

    test("the refusal displaces other issues", () => {
      expect(read(Node, 100_000)).toMatchObject(refusal("depth", 64));
    });

    test("no setting lets it overflow the stack", () => {
      expect(read(mapping({ next: Any }), 256, { limits: { depth: Infinity } }).ok).toBe(true);
      expect(read(mapping({ next: Any }), 100_000, { limits: { depth: Infinity } })).toMatchObject(
        refusal("depth", 256),
      );
    });
  });

  test("undeclared nesting costs nothing", () => {
    expect(Chain.fromJSON(`{"n":1,"id":9007199254740993,"x":${"[".repeat(100_000)}${"]".repeat(100_000)}}`).n).toBe(1);
  });
});

test("fromJSON holds its text to bodyBytes", () => {
  const Class = mapping({ s: String }, { limits: { bodyBytes: 10 } });
  expect(Class.fromJSON('{"s":"é"}').s).toBe("é");
  expect(Class.tryFromJSON('{"s":"éa"}')).toMatchObject(refusal("bodyBytes", 10));
});
