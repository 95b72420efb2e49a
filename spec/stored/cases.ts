// The classes and values behind the stored files. A case that a release has written never changes: add a new one.
export function storedCases(p) {
  const { array, field, int, mapping, nullable, optional, record, union } = p;
  const TEXT = 'a b+c&d=e%20[f].g:h,"é😀"\n\\';
  const at = new Date("2024-03-05T09:30:15.123Z");
  const Row = mapping({ skuCode: String, qty: field(int(), { default: 1 }) });
  const Folder = mapping({ name: String, subFolders: array(p.lazy(() => Folder)) });
  const Tree = p.lazy(() => union(int(), array(Tree)));
  const Cat = mapping({ lives: int() });
  const Dog = mapping({ kind: p.oneOf("dog"), isGood: Boolean });
  const Pet = p.discriminated("kind", { cat: Cat, dog: Dog });
  const cents = {
    name: "Cents",
    fromParam: (text) => Number(text.replace(".", "")),
    toParam: (n) => (n / 100).toFixed(2),
  };
  class Slug {
    constructor(readonly text) {}
    static fromParam(text) {
      return new Slug(text);
    }
    toParam() {
      return this.text;
    }
  }
  const one = (converter, value, options = {}) => [mapping({ theValue: converter }, options), { theValue: value }];
  const HTTP_DATE = "Tue, 05 Mar 2024 10:20:30 GMT";

  return {
    string: one(String, TEXT),
    "empty string": one(String, ""),
    "trimmed string": one(p.string({ trim: true, min: 1 }), "a b"),
    char: one(p.char(), "😀"),
    email: one(p.email(), "Ada+news@Example.com"),
    uuid: one(p.uuid(), "3F2B8C1E-7a54-4d09-9c6e-0b1d2e3f4a5b"),
    url: one(URL, new URL("https://example.com/a%20b?c[]=1&d#e")),
    number: one(array(Number), [0, -0, 1.5, 1e21, 1e20, 1e-7, 0.30000000000000004, 2 ** 53, 123456789012345680000]),
    float32: one(p.float32(), 42),
    float64: one(array(p.float64()), [42, -1.5e300, 2 ** 60]),
    ...Object.fromEntries(["int", "int8", "int16", "int32"].map((name) => [name, one(p[name](), -128)])),
    ...Object.fromEntries(["uint8", "uint16", "uint32"].map((name) => [name, one(p[name](), 255)])),
    int64: one(p.int64(), -(2n ** 63n)),
    uint64: one(p.uint64(), 2n ** 64n - 1n),
    bigint: one(BigInt, 10n ** 30n + 1n),
    boolean: one(array(Boolean), [true, false]),
    date: one(array(Date), [at, new Date(-1e14), new Date(8e15)]),
    epochSeconds: one(p.epochSeconds(), new Date(1544958806000)),
    epochMillis: one(p.epochMillis(), at),
    oneOf: one(array(p.oneOf("a b", 2.5, true, null)), ["a b", 2.5, true, null]),
    enumOf: one(array(p.enumOf({ Low: 0, High: "hi" })), [0, "hi"]),
    "custom object": one(cents, 1250),
    "custom class": one(Slug, new Slug("green tea")),
    absent: one(optional(int()), undefined),
    null: one(nullable(Row), null),
    "empty list": one(array(String), []),
    "list with blanks": one(array(String), ["", TEXT, " "]),
    "list of one with a comma": one(array(String), ["a,b"]),
    "list of one that looks like JSON": one(array(String), ['["a","b"]']),
    "list with holes": one(array(optional(int())), [undefined, 1]),
    "list with nulls": one(array(nullable(int())), [null, 1, null]),
    "list of lists": one(array(array(int())), [[1, 2], [], [3]]),
    ...Object.fromEntries(
      [",", "|", " ", ".", ", "].map((separator) => [
        `list split at "${separator}"`,
        one(array(String, { separator }), ["a+é", "", "b%2C"]),
      ]),
    ),
    rows: one(array(Row), [
      { skuCode: "a", qty: 2 },
      { skuCode: "b", qty: 1 },
    ]),
    tuple: one(p.tuple(optional(int()), String, Row), [undefined, "a", { skuCode: "b", qty: 1 }]),
    record: one(record(int()), { 17: 1, "a.b": 2, "y[0]": 3, "é ": 4, "k{}": 5, constructor: 6, $ACTION_1: 7 }),
    "empty record": one(record(int()), {}),
    "record of rows": one(record(array(Row)), { k: [{ skuCode: "a", qty: 1 }] }),
    "empty object": one(mapping({ n: optional(int()) }), {}),
    recursion: one(Folder, { name: "a", subFolders: [{ name: "b", subFolders: [] }] }),
    union: one(array(union(int(), p.oneOf("all"), Row)), [1, "all", { skuCode: "a", qty: 1 }]),
    "recursive union": one(Tree, [1, [2, [3]]]),
    "union's text beside a date": one(union(Date, String), HTTP_DATE),
    "union's text beside a class": one(union(Row, record(String), array(Row), String), '{"skuCode":"a"}'),
    "union's text beside a class's date": one(union(mapping({ at: Date }), mapping({ at: String })), { at: HTTP_DATE }),
    "union's number beside a list of unions": one(union(array(union(int(), Row)), int()), 1),
    "union's empty list": one(union(record(int()), array(int())), []),
    discriminated: one(array(Pet), [Cat.fromQuery("lives=9"), Dog.fromQuery("kind=dog&isGood=on")]),
    json: one(p.json(mapping({ w: int(), id: p.int64(), tags: array(String) })), { w: 2, id: 2n ** 60n, tags: [TEXT] }),
    refine: one(
      p.refine(int(), (n) => n % 2 === 0, "must be even"),
      2,
    ),
    transform: one(
      p.transform(array(String), { read: (items) => new Set(items), write: (set) => [...set] }),
      new Set(["a", "b"]),
    ),
    paramKey: one(Row, { skuCode: "a", qty: 1 }, { paramKey: "order", strict: true }),
    keys: [
      mapping({
        mode: field(String, { key: "hub.mode" }),
        ids: field(array(int()), { key: "ids[]" }),
        odd: field(int(), { key: "x y&z=😀{}" }),
        _token: String,
        größe: int(),
        ΟΔΟΣ: int(),
        HTMLBody: String,
      }),
      { mode: "m", ids: [1, 2], odd: 3, _token: "t", größe: 4, ΟΔΟΣ: 5, HTMLBody: "<p>" },
    ],
    flatten: [
      mapping({
        q: String,
        row: field(Row, { flatten: true }),
        other: field(Row, { flatten: true, paramKey: "other" }),
      }),
      { q: "q", row: { skuCode: "a", qty: 2 }, other: { skuCode: "b", qty: 3 } },
    ],
    partial: [p.partial(Row), { qty: 2 }],
  };
}
