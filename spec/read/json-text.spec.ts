import * as p from "http-params-serializable";
import { fails, outcome } from "../support/formats";

const Note = p.mapping({ userName: p.optional(String), n: p.optional(Number), meta: p.optional(p.record(String)) });

// Text with many keys is scanned, and any other parsed. Both must read alike.
describe.each([
  ["dense JSON", ""],
  ["sparse JSON", " ".repeat(20_000)],
])("%s", (_name, padding) => {
  const read = (text, options = {}) => outcome(Note.tryFromJSON(text + padding, options));

  test.each([
    [' {\r\n\t"n" : 1 , "userName" : "a" } ', { n: 1, userName: "a" }],
    ['{"other":"é€😀\ud800","userName":"ñ😀","n":12345678.12345678}', { userName: "ñ😀", n: 12345678.12345678 }],
    ['{"userName":"é","meta":{"ü":"😀"},"n":1E+2}', { userName: "é", meta: { ü: "😀" }, n: 100 }],
    [String.raw`{"userName":"\"\\\/\b\f\n\r\t\u00e9\ud83d\ude00"}`, { userName: '"\\/\b\f\n\r\té😀' }],
    [String.raw`{"us\u0065r-NAME":"a"}`, { userName: "a" }],
    ['{"n":-0}', { n: -0 }],
    ['{"n":-0.07}', { n: -0.07 }],
    ['{"n":0.30000000000000004}', { n: 0.30000000000000004 }],
    ['{"n":1,"n":2}', { n: 2 }],
    ['{"userName":"a","user_name":"b"}', { userName: "b" }],
    ['{"user_name":"b","userName":"a"}', { userName: "a" }],
    ['{"meta":{"a":"1"},"meta.b":"2"}', { meta: { a: "1", b: "2" } }],
    ['{"nn":[{"n":[true,false,null,"]}",-1.5e3]},[]],"n":1}', { n: 1 }],
    [`{"other":${"[".repeat(5000)}${"]".repeat(5000)},"n":1}`, { n: 1 }],
    [`{"other":${'{"b":1,"a":'.repeat(50_000)}1${"}".repeat(50_000)},"n":1}`, { n: 1 }],
    ['{"n":9007199254740993}', fails("type_cast n")],
  ])("reads row %#", (text, expected) => {
    expect(read(text)).toEqual(expected);
  });

  const NOT_VALUES = [
    "01",
    "-",
    "+1",
    "1.",
    ".5",
    "1e",
    "0x1",
    "tru",
    "True",
    "nulll",
    "'a'",
    '"\n"',
    '"\\x"',
    '"\\u12"',
    "[1,]",
    "[1}",
    '{"a"}',
    '{"a":1,}',
    "{a:1}",
    "1 2",
    "\u00a01",
    "",
  ];
  test.each(NOT_VALUES)("refuses the value %j, under a declared key and under any other", (value) => {
    for (const key of ["n", "meta", "other"]) expect(read(`{"${key}":${value}}`)).toEqual(fails("malformed"));
  });

  test.each(['{"n":1}x', '{"n":1}\0', '{"n":1}{}', '{"n":1', '{"userName":"a'])("refuses %j", (text) => {
    expect(read(text)).toEqual(fails("malformed"));
  });

  test("strict sees an undeclared key, whether the call or an inner class sets it", () => {
    expect(read('{"n":1,"other":2}', { strict: true })).toEqual(fails("unknown_key other"));
    const Outer = p.mapping({ rows: p.array(p.mapping({ n: Number }, { strict: true })) });
    expect(outcome(Outer.tryFromJSON(`{"x":1,"rows":[{"n":1,"y":2}]}${padding}`))).toEqual(
      fails("unknown_key rows[0][y]"),
    );
  });

  test("no custom code runs on JSON that breaks later on", () => {
    const test = jest.fn(() => true);
    const Checked = p.mapping({ n: p.refine(Number, test, "is wrong") });
    expect(outcome(Checked.tryFromJSON(`{"n":1,${padding}`))).toEqual(fails("malformed"));
    expect(test).not.toHaveBeenCalled();
  });
});

test("text of any length around that of the scanner's buffer is read whole, however wide its last character", () => {
  for (let length = 16_360; length < 16_390; length++) {
    for (const last of ["a", "é", "€", "😀"]) {
      const start = `{${'"other":1,'.repeat(1630)}`.padEnd(length - 12);
      expect(Note.fromJSON(`${start}"userName":"${last}"}`).userName).toBe(last);
      expect(Note.tryFromJSON(`${start}"n":1234567}${last}`).ok).toBe(false);
    }
  }
});

test("long JSON is read whole, with values that are longer than the scanner's window", () => {
  const Rows = p.mapping({ rows: p.array(Note) });
  const rows = Array.from({ length: 5000 }, (_, n) => ({ userName: `é😀\n${n}`.slice(n % 2 ? 0 : 4), n }));
  const meta = Object.fromEntries(rows.map(({ userName }, i) => [`key ${i}`, userName]));
  for (const middle of [{ meta }, { userName: "é".repeat(20_000) }]) {
    const sent = { rows: [...rows, middle, ...rows] };
    expect(Rows.fromJSON(JSON.stringify(sent))).toEqual(sent);
  }
});
