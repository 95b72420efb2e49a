// JSON text in every spelling that the grammar allows, and in the near misses that it does not.
import fc from "fast-check";

const space = fc.constantFrom("", "", "", "", " ", "\n  ", "\t", "\r\n");
const rarely = (usual, rare) => fc.oneof({ weight: 40, arbitrary: usual }, rare);

const CHARACTERS = [
  ..."ab :,]}é€😀\u007f\u2028",
  "\ud800",
  "\udc00",
  ...String.raw`\" \\ \/ \n \b \u00e9 \uD83D`.split(" "),
];
const NO_CHARACTERS = ['"', "\n", "\0", "\\", "\\x", "\\u12", "\\u00g0", "\\é", "\\U0041"];
const string = fc
  .array(rarely(fc.constantFrom(...CHARACTERS), fc.constantFrom(...NO_CHARACTERS)), { maxLength: 5 })
  .map((characters) => `"${characters.join("")}"`);

const digits = fc.stringMatching(/^[0-9]{1,9}$/);
const number = fc
  .tuple(
    fc.constantFrom("", "", "-"),
    rarely(
      fc.oneof(fc.nat(20), fc.nat(), fc.maxSafeNat()).map(String),
      fc.bigInt({ min: 0n, max: 2n ** 64n }).map(String),
    ),
    fc.oneof(
      fc.constant(""),
      digits.map((fraction) => `.${fraction}`),
    ),
    fc.constantFrom("", "", "", "", "", "e2", "E+0", "e-07", "e-999"),
  )
  .map((parts) => parts.join(""));

const NO_VALUES = [
  "",
  "-",
  "+1",
  "01",
  "-01",
  "1.",
  ".5",
  "1e",
  "1e+",
  "1.e1",
  "0x1",
  "1e999",
  "tru",
  "True",
  "nul",
  "nulll",
  "NaN",
  "\u00a01",
  "\f1",
  "1 1",
  "\0",
];
const scalar = rarely(
  fc.oneof(string, number, fc.constantFrom("true", "false", "null")),
  fc.constantFrom(...NO_VALUES),
);

const KEYS = [
  "text",
  "text",
  "n",
  "n",
  "big",
  "userName",
  "user_name",
  "USER-NAME",
  "us\\u0065rName",
  "next",
  "next",
  "rows",
  "rows",
  "meta",
  "either",
  "größe",
  "next.n",
  "rows[0]",
  "nextx",
  "tex",
  "other",
  "__proto__",
  "",
];
const key = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...KEYS).map((name) => `"${name}"`) },
  rarely(string, number),
);

const padded = (token) => fc.tuple(space, token, space).map((parts) => parts.join(""));
const joined = (member, open, close) =>
  fc
    .tuple(
      fc.array(padded(member), { maxLength: 4 }),
      rarely(fc.constant(","), fc.constantFrom("", ",,", ":")),
      rarely(fc.constant(close), fc.constantFrom("", `,${close}`, "]", "}", close + close)),
    )
    .map(([members, comma, end]) => open + members.join(comma) + end);

const { object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, { weight: 3, arbitrary: scalar }, tie("object"), joined(tie("value"), "[", "]")),
  object: joined(
    fc
      .tuple(padded(key), rarely(fc.constant(":"), fc.constantFrom("", ",")), padded(tie("value")))
      .map((parts) => parts.join("")),
    "{",
    "}",
  ),
}));

export const jsonText = padded(object);

const WINDOW = 16 * 1024;
const UNDECLARED = '"x":1234,'.repeat(1300);

/** Long text in which the scanner's window moves on, or else ends, somewhere within `jsonText`. */
export const longJsonText = fc
  .tuple(jsonText, fc.nat(), fc.constantFrom(0.75 * WINDOW, WINDOW))
  .map(([json, within, edge]) => {
    const start = `{"é😀":1,${UNDECLARED}"next":`.padEnd(edge - (within % json.length));
    return `${start}${json},${UNDECLARED}"n":1}`;
  });
