import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { post } from "../support/formats";
import { JSON_TYPE } from "../support/server";

const { array, field, int, mapping, plainMessages, string } = p;
const messages = plainMessages();
const sentence = (converter, firstName, options) =>
  mapping({ firstName: converter }, { messages, keyCase: "snake", ...options }).tryFromObject({ firstName }).error
    .message;
const upload = (size, type) => new File([new Uint8Array(size)], "a", { type });

test.each([
  [String, undefined, "First name is required"],
  [string({ min: 1 }), "", "First name is required"],
  [string({ min: 3 }), "a", "First name must be at least 3 characters long"],
  [string({ max: 1 }), "ab", "First name must be at most 1 character long"],
  [string({ pattern: /^\d+$/ }), "a", "First name is not in the right format"],
  [p.char(), "ab", "First name must be a single character"],
  [p.email(), "a", "First name must be an email address, such as name@example.com"],
  [p.uuid(), "a", "First name must be a valid ID"],
  [URL, "a", "First name must be a web address, such as https://example.com"],
  [URL, "ftp://a", "First name must start with http or https"],
  [int(), "abc", "First name must be a whole number"],
  [p.uint8(), 300, "First name must be a whole number from 0 to 255"],
  [p.int64(), "9".repeat(30), "First name has too many digits"],
  [int({ min: 18 }), 1, "First name must be at least 18"],
  [p.float64({ max: 1.5 }), 2, "First name must be at most 1.5"],
  [Number, "a", "First name must be a number"],
  [p.decimal({ scale: 2 }), "1.005", "First name must have at most 2 decimal places"],
  [p.decimal({ scale: 0 }), "1.5", "First name must be a whole number"],
  [p.decimal(), "a", "First name must be a number, such as 12.50"],
  [Boolean, "a", "First name must be yes or no"],
  [Date, "a", "First name must be a valid date"],
  [p.date({ min: "2024-01-01" }), "2020-01-01", "First name must be 2024-01-01 or later"],
  [
    p.date({ timeZone: "Europe/Paris" }),
    "2024-03-31T02:30",
    "First name is a time that the clocks skip when they go forward",
  ],
  [p.timeOnly({ max: "17:00" }), "18:00", "First name must be 17:00 or earlier"],
  [p.timeOnly(), "a", "First name must be a time of day, such as 09:30"],
  [p.oneOf("a", "b"), "c", "First name must be one of the options"],
  [p.union(int(), p.oneOf("all")), "c", "First name is not valid"],
  [array(int(), { min: 1 }), [], "First name must have at least 1 item"],
  [array(int(), { max: 2 }), [1, 2, 3], "First name must have at most 2 items"],
  [p.tuple(int()), [1, 2], "First name must have exactly 1 item"],
  [array(int()), ["a"], "First name must be a whole number"],
  [String, { a: 1 }, "First name could not be read"],
  [p.json(Number), "{", "First name must be a number"],
  [File, "a", "First name must be a file"],
  [p.file({ accept: "image/*" }), upload(1, "text/plain"), "First name must be an image file"],
  [p.file({ accept: "image/png,.pdf" }), upload(1, ""), "First name must be a PNG or PDF file"],
  [p.file({ maxSize: 1500 }), upload(2000, ""), "First name must be no larger than 1.5 kB"],
  [p.refine(String, () => false, "is taken"), "a", "First name is taken"],
  [p.refine(String, () => false, "Password is too short"), "a", "Password is too short"],
  [field(int(), { label: "Your age" }), "a", "Your age must be a whole number"],
])("%#: %3$s", (converter, value, expected) => expect(sentence(converter, value)).toBe(expected));

test("the codes that no one value causes", async () => {
  const Class = mapping(
    { n: p.optional(int()), rows: p.optional(array(mapping({ n: int() }))) },
    { messages, strict: true },
  );
  const results = [
    ...["x=1", "n=1&n=2", "rows[][n]=1", "n=%FF"].map((query) => Class.tryFromQuery(query)),
    Class.tryFromJSON("{"),
    Class.tryFromQuery("a&b", { limits: { params: 1 } }),
    await Class.tryFromRequest(post("x", { "content-type": "text/xml" })),
    await Class.tryFromRequest(post("[]", JSON_TYPE)),
  ];
  expect(results.map(({ error }) => `${error.code}: ${error.message}`)).toEqual([
    "unknown_key: Something was sent that this form does not ask for",
    "duplicate: N was given more than once",
    "index: Rows could not be read",
    "malformed: N could not be read",
    "malformed: What you sent could not be read. Please try again",
    "too_large: What you sent is too large",
    "unsupported: What you sent is in a format that cannot be read",
    "shape: What you sent could not be read. Please try again",
  ]);
});

test("a field's own messages come first, by rule and then by code, and stand as they are", () => {
  const age = field(int({ min: 18, max: 99 }), {
    messages: { min: ({ min }) => `Come back at ${min}`, constraint: "No" },
  });
  expect([1, 100, "a"].map((value) => sentence(age, value))).toEqual([
    "Come back at 18",
    "No",
    "First name must be a whole number",
  ]);
  expect(sentence(age, 1, { messages: undefined })).toBe("Come back at 18");
});

outsideBrowser.test("a table replaces entries, and a misspelt one is refused", () => {
  const german = plainMessages({ missing: ({ label }) => `${label} fehlt`, constraint: "Ungültig" });
  expect(sentence(field(String, { label: "Vorname" }), undefined, { messages: german })).toBe("Vorname fehlt");
  expect(sentence(int({ min: 1 }), 0, { messages: german })).toBe("Ungültig");
  expect(() => plainMessages({ required: "x" })).toThrow(/no option "required"/);
});
