import {
  array,
  int,
  lazy,
  mapping,
  optional,
  Param,
  ParamClass,
  ParamDefinitionError,
  ParamSerializable,
  required,
  string,
} from "http-params-serializable";
import * as p from "http-params-serializable";
import { Book } from "../fixtures/book";
import { Shelf } from "../fixtures/shelf";
import { outsideBrowser } from "../support/builds";
import { fails, outcome } from "../support/formats";

describe("inference", () => {
  class Inner extends ParamSerializable {
    @Param() n: number;
  }
  class Inferred extends ParamSerializable {
    @Param() s: string;
    @Param() ok: boolean;
    @Param() id: bigint;
    @Param({ key: "when" }) at: Date;
    @Param() link: URL;
    @Param() inner: Inner;
    @Param() page = 1;
    @Param() since = new Date(0);
    secret = "kept";
  }

  test("the field's type decides, else its default's; undecorated fields are left alone", () => {
    const params = Inferred.fromQuery(
      "s=1&ok=0&id=1&when=2024-01-01&link=https://example.com/&inner[n]=2&page=3&secret=x",
    );
    expect(params).toBeInstanceOf(Inferred);
    expect(params.inner).toBeInstanceOf(Inner);
    expect(params).toEqual({
      s: "1",
      ok: false,
      id: 1n,
      at: new Date("2024-01-01"),
      link: new URL("https://example.com/"),
      inner: { n: 2 },
      page: 3,
      since: new Date(0),
      secret: "kept",
    });
    expect(params.toQuery() + params.toJSONBody() + JSON.stringify(params)).not.toContain("kept");
  });
});

describe("defaults", () => {
  class Rows extends ParamSerializable {
    @Param(array(String)) rows = [];
  }
  const Mapped = mapping({ rows: p.field(array(String), { default: [] }) });

  test.each([Rows, Mapped, p.pick(Rows, ["rows"])])("are made afresh for each instance (%#)", (Class) => {
    const [first, second] = [Class.fromJSON("{}"), Class.fromJSON("{}")];
    expect(first.rows).toEqual([]);
    expect(first.rows).not.toBe(second.rows);
    expect(new Class().rows).toEqual([]);
  });

  test("a function is called for each instance", () => {
    let count = 0;
    const Class = mapping({ n: p.field(int(), { default: () => ++count }) });
    expect(Class.fromQuery("").n + 1).toBe(Class.fromQuery("").n);
  });
});

describe("inheritance", () => {
  @ParamClass({ paramKey: "post", limits: { params: 2 } })
  class Draft extends ParamSerializable {
    @Param({ key: "t", converter: optional(string({ max: 3 })) }) title?: string;
    @Param(int()) rank = 1;
  }
  @ParamClass({ notation: "colons", limits: { depth: 5 } })
  class Published extends Draft {
    @Param(String) override title: string = required();
    @Param(optional(String)) slug?: string;
    override rank = 2;
  }
  class Bare extends Draft {
    @Param() override title: string = required();
  }

  test("a subclass redeclares a field without touching the parent", () => {
    expect(outcome(Published.tryFromQuery(""))).toEqual(fails("missing post:t"));
    expect(Draft.fromQuery("post[slug]=x")).toEqual({ rank: 1 });
    expect(Published.fromQuery("post[t]=long&post[slug]=x").toQuery()).toBe("post:t=long&post:rank=2&post:slug=x");
    expect(outcome(Published.tryFromQuery("a&b&c"))).toEqual(fails("too_large"));
  });

  test("a bare decorator keeps the parent's rules, but makes the field required", () => {
    expect([outcome(Bare.tryFromQuery("")), outcome(Bare.tryFromQuery("post[t]=long"))]).toEqual([
      fails("missing post[t]"),
      fails("constraint post[t]"),
    ]);
  });

  test("a mapping can be extended", () => {
    class Paged extends mapping({ page: int() }) {
      @Param(int()) size = 10;
      get offset() {
        return this.page * this.size;
      }
    }
    expect(Paged.fromQuery("page=2").offset).toBe(20);
  });
});

outsideBrowser.test(
  "a class that reads itself before its legacy decorators have run is refused, not left empty",
  () => {
    const declare = () => {
      class Early extends ParamSerializable {
        static none = this.fromQuery("");
        @Param(int()) page = 1;
      }
      return Early;
    };
    expect(declare).toThrow(/Early: it was used before its decorators ran/);
  },
);

test("two files that import each other load and read", () => {
  expect(Shelf.fromQuery("book[title]=a&book[shelf][book][title]=b").book.shelf.book).toBeInstanceOf(Book);
});

describe("validateParams", () => {
  class Stay extends ParamSerializable {
    @Param(int()) start;
    @Param({ key: "to", converter: int() }) end;
    @Param(array(mapping({ guestName: String }, { keyCase: "snake" }))) rooms = [];
    override validateParams(report) {
      if (this.end < this.start) report("end", "must not be before start");
      if (this.rooms.length > 1) report("rooms.1.guestName", "is one too many");
      if (this.start === 13) report("", "is unlucky");
    }
  }

  test("reports by field, path or for the whole, wherever the class stands", () => {
    expect(() => Stay.fromQuery("start=2&to=1")).toThrow('Parameter "to" must not be before start');
    const result = mapping({ stays: array(Stay) }).tryFromJSON(
      '{"stays":[{"start":13,"to":13,"rooms":[{"guestName":"a"},{"guestName":"b"}]}]}',
    );
    expect(outcome(result)).toEqual(fails("constraint stays[0][rooms][1][guest_name]", "constraint stays[0]"));
    expect(outcome(Stay.tryFromValues({ start: 2, end: 1 }))).toEqual(fails("constraint to"));
  });

  test("runs only once all fields are valid", () => {
    expect(outcome(Stay.tryFromQuery("start=13&to=x"))).toEqual(fails("type_cast to"));
  });

  outsideBrowser.test.each([
    [async () => {}, /Odd\.validateParams: .*promise/],
    [(report) => report("nope", "x"), /Odd\.validateParams: it reports "nope"/],
  ])("misuse is a definition error (%#)", (rule, message) => {
    class Odd extends ParamSerializable {
      override validateParams(report) {
        return rule(report);
      }
    }
    expect(() => Odd.tryFromQuery("")).toThrow(message);
  });
});

outsideBrowser.describe("a mistake in a declaration names the class, the field and the fix", () => {
  const { field } = p;
  const Pinned = mapping({ id: field(int(), { from: "path" }) });
  const Loop = mapping({
    again: field(
      lazy(() => Loop),
      { flatten: true },
    ),
  });
  const Chain = mapping({ id: field(int(), { from: "header" }), next: optional(lazy(() => Chain)) });
  const Itself = lazy(() => p.union(int(), Itself));
  const endless = () => array(lazy(() => endless()));
  class Untyped extends ParamSerializable {
    @Param() tags: string[];
  }
  class Method extends ParamSerializable {
    @Param(String) run() {}
  }
  class Twice extends ParamSerializable {
    @Param(String) @Param(int()) a;
  }
  class Needy extends ParamSerializable {
    constructor(config) {
      super();
      this.name = config.name;
    }
  }

  test.each([
    [/Untyped\.tags: its type cannot be inferred; name a converter/, Untyped],
    [/Method\.run: .*public instance field/, Method],
    [/Twice\.a: .*two @Param/, Twice],
    [/Needy: .*no arguments/, Needy],
    [/Mapping\.a: .*undefined.*lazy/, mapping({ a: array(undefined) })],
    [/Mapping\.a: File is no converter/, mapping({ a: class File {} })],
    [/Mapping\.a: int is no converter; call it/, mapping({ a: int })],
    [/Mapping\.a: .*use array\(\)/, mapping({ a: [String] })],
    [/Mapping\.a\.b: min is above max/, mapping({ a: { b: int({ min: 2, max: 1 }) } })],
    [/Mapping\.a: string\(\) has no option "maxLength"/, mapping({ a: string({ maxLength: 1 }) })],
    [/Mapping\.a: .*no option "form"/, mapping({ a: field(int(), { form: "path" }) })],
    [/Mapping\.a: from must be one of/, mapping({ a: field(int(), { from: "params" }) })],
    [/Mapping: keyCase must be one of/, mapping({}, { keyCase: "upper" })],
    [/Mapping: limits\.depth must be a number/, mapping({}, { limits: { depth: NaN } })],
    [/Mapping\.user_id: it and Mapping\.userId both answer to/, mapping({ userId: int(), user_id: int() })],
    [/both answer to/, mapping({ a: array(mapping({ id: int(), b: field(int(), { key: "ID" }) })) })],
    [/both answer to the key "id" in the path/, mapping({ id: int(), p: field(Pinned, { flatten: true }) })],
    [
      /both answer to the key "user"/,
      mapping({ a: int(), user: field(int(), { paramKey: null }) }, { paramKey: "user" }),
    ],
    [/Mapping\.id: from: "path" cannot be honoured inside a list item/, mapping({ rows: array(Pinned) })],
    [/cannot be honoured inside json/, mapping({ a: p.json(Pinned) })],
    [/contradicts the "body"/, mapping({ a: field(Pinned, { from: "body" }) })],
    [/Mapping\.next: it repeats Mapping\.id/, Chain],
    [/a file cannot come from the query/, mapping({ a: field(p.file(), { from: "query" }) })],
    [/only a params class can be flattened/, mapping({ a: field(int(), { flatten: true }) })],
    [/flattened into itself/, Loop],
    [/defined as itself/, mapping({ a: Itself })],
    [/never ends/, mapping({ a: endless() })],
    [/Mapping\.toQuery: .*rename it/, mapping({ toQuery: int() })],
    [/can only split a list of scalars/, mapping({ a: array(mapping({}), { separator: "," }) })],
    [/two choices are both written as 1/, mapping({ a: p.oneOf(1, "1") })],
    [/needs toParam/, mapping({ a: { name: "A", fromParam: String } })],
    [/refuses its own tag/, mapping({ a: p.discriminated("t", { x: mapping({ t: p.oneOf("y") }) }) })],
  ])("%s", (message, Class) => {
    expect(() => Class.tryFromQuery("")).toThrow(ParamDefinitionError);
    expect(() => Class.tryFromJSON("{}")).toThrow(message);
  });
});
