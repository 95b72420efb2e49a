import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { fails, outcome } from "../support/formats";

const { array, combine, field, int, mapping, optional, partial } = p;

describe("combine", () => {
  const Paging = mapping({ page: field(int(), { default: 1 }) }, { from: "query" });
  const Filter = mapping({ tags: field(array(String), { default: [] }) }, { paramKey: "filter" });
  const List = combine(Paging, Filter);

  test("keeps each field's default, source and prefix", () => {
    expect(List.fromQuery("filter[tags]=a").toQuery()).toBe("page=1&filter[tags][]=a");
    expect(List.fromJSON('{"page":2}')).toEqual({ page: 1, tags: [] });
    expect(List.fromQuery("").tags).not.toBe(List.fromQuery("").tags);
  });

  test("refuses a name that two declare, and a rule that it would drop", () => {
    class Checked extends mapping({ n: int() }) {
      validateParams(report) {
        report("n", "is never right");
      }
    }
    expect(() => combine(Paging, List)).toThrow(/\.page: two of the classes declare it/);
    expect(() => combine(Paging, Checked)).toThrow(/dropValidation/);
    expect(combine(Paging, Checked, { dropValidation: true }).fromQuery("n=1")).toEqual({ page: 1, n: 1 });
  });
});

describe("a deep partial", () => {
  const Address = mapping({ city: String, floor: optional(int()), country: field(String, { default: "FR" }) });
  const User = mapping({ home: Address, others: array(Address), boss: optional(p.lazy(() => User)) });
  const Patch = partial(User, { deep: true });

  test("reaches into nested classes, even its own", () => {
    const text = '{"home":{"floor":null},"boss":{"home":{"city":"X"}}}';
    expect(Patch.fromJSON(text).givenParams()).toEqual(JSON.parse(text));
    expect(Patch.fromJSON(text).toJSONBody()).toBe(text);
  });

  test("leaves a list's rows whole, as a shallow one leaves every class", () => {
    expect(outcome(Patch.tryFromJSON('{"others":[{}],"home":{"city":null}}'))).toEqual(
      fails("missing home[city]", "missing others[0][city]"),
    );
    expect(outcome(partial(User).tryFromJSON('{"home":{}}'))).toEqual(fails("missing home[city]"));
  });
});

outsideBrowser.test.each([
  [{ v: Object }, /Mapping\.v: .*record\(String\).*jsonValue\(\)/],
  [{ v: Array }, /array\(String\)/],
  [{ v: Buffer }, /file\(\)/],
  [{ v: p.json() }, /json\(\) needs .*jsonValue\(\)/],
  [{ v: p.record() }, /record\(\) needs .*jsonValue\(\)/],
  [{ v: array() }, /array\(\) needs/],
  [{ v: int }, /call it/],
  [p.discriminated("type", { a: mapping({}) }), /flatten: true/],
  [array(int()), /flatten: true/],
  [{ v: field(array(int()), { flatten: true }) }, /add from: "body"/],
  [{ v: field(int(), { flatten: true, from: "body" }) }, /only a params class can be flattened/],
  [{ v: field(File, { flatten: true, from: "body" }), n: field(int(), { from: "body" }) }, /takes the whole body/],
  [{ a: field(p.record(int()), { flatten: true }), b: field(p.record(int()), { flatten: true }) }, /every other key/],
  [{ v: p.decimal({ places: 2 }) }, /no option "places"/],
])("a wrong guess points to the right tool: %#", (fields, advice) => {
  const read = () => mapping(fields).fromQuery("");
  expect(read).toThrow(p.ParamDefinitionError);
  expect(read).toThrow(advice);
});

test("a class's name is that of its messages and its component", () => {
  expect(() => mapping({ v: Object }, { name: "Search" }).fromQuery("")).toThrow(/^Search\.v:/);
  const Note = mapping({ v: field(Date, { example: new Date(0), deprecated: true }) }, { name: "Note" });
  const { components } = p.openAPIDocument({ info: { title: "t", version: "1" }, routes: { "POST /": Note } });
  expect(components.schemas.Note.properties.v).toMatchObject({
    examples: ["1970-01-01T00:00:00.000Z"],
    deprecated: true,
  });
});
