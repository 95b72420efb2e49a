// One property for each small shortcut, on the inputs that could tell it from the plain path. Random classes seldom do.
import fc from "fast-check";
import * as p from "http-params-serializable";
import { assertAsPlain } from "./oracle";

const joined = (...pieces) => fc.tuple(...pieces).map((parts) => parts.join(""));
const anyOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));
const twoDigits = (max) => fc.oneof(fc.nat(max), fc.constantFrom(max - 1, max)).map((n) => String(n).padStart(2, "0"));
const maybe = (text) => fc.option(text, { nil: "", freq: 4 });
const is = fc.constantFrom;

const day = joined(
  fc.oneof(is("0000", "0099", "1900", "2000", "2100", "2024", "9999"), joined(twoDigits(99), twoDigits(99))),
  is("-"),
  fc.oneof(is("02"), twoDigits(13)),
  is("-"),
  fc.oneof(is("28", "29", "30"), twoDigits(32)),
);
const time = joined(
  is("T"),
  twoDigits(24),
  is(":"),
  twoDigits(60),
  maybe(joined(is(":"), twoDigits(60), maybe(joined(is("."), anyOf([..."0159"], 5))))),
  maybe(fc.oneof(is("Z"), joined(is("+", "-"), twoDigits(24), is(":"), twoDigits(60)))),
);
/** One character in about one text of three is replaced or added. */
const dateText = fc
  .tuple(joined(day, maybe(time)), fc.nat(90), is(..."0:/-TZ. a"), fc.nat(1))
  .map(([text, at, char, cut]) => (at > text.length ? text : text.slice(0, at) + char + text.slice(at + cut)));

const numberText = fc.oneof(anyOf([..."0123456789."], 18), anyOf([..."019.+-e x\u00a0"], 5));
const looseText = anyOf([..."aZ09 +%&=*._-~!'()\"\\\n\u007f\u0085\u00a0\u2028é😀", "\ud83d", "\ude00"], 6);

const Moment = p.mapping({ v: Date });
const NUMBERS = [p.int(), Number, BigInt].map((v) => p.mapping({ v }));
const TEXTS = [String, p.string({ min: 2, max: 3 }), p.optional(p.oneOf("a"))].map((v) => p.mapping({ v }));

const Counts = p.mapping({ v: p.array(p.union(BigInt, String)) });
const longString = fc
  .tuple(is("hip ", "true ", '"w": ', "12345678901234567 x\\"), fc.nat(200))
  .map(([piece, times]) => JSON.stringify(piece.repeat(times)));
const longList = fc.array(fc.oneof(longString, is("7", "true,null,false,".repeat(20) + "1e2", "9007199254740993")), {
  maxLength: 5,
});

const text = p.optional(String);
const exactly = (key) => p.field(text, { key });
const Keys = p.mapping({
  sku: text,
  name: text,
  firstName: text,
  URL: text,
  _id: text,
  a: exactly("note"),
  b: exactly("Nb"),
  c: exactly("1st"),
});
/** More keys than the fast paths have room for. */
const MANY = Array.from({ length: 150 }, (_, i) => `k${i}_of_a_very_wide_class`);
const Wide = p.mapping(Object.fromEntries(MANY.map((name) => [name, text])));
const flipped = (char) => String.fromCharCode(char.charCodeAt(0) ^ 0x20);
/** In about half, one character is left out, or has its other case, or differs in the same bit. */
const key = fc
  .tuple(
    is("sku", "name", "firstName", "first_name", "URL", "_id", "note", "Nb", "1st", MANY[0], MANY[149]),
    fc.nat(9),
    is(flipped, flipped, () => ""),
  )
  .map(([name, at, change]) => name.replace(/./g, (char, i) => (i === at >> 1 ? change(char) : char)));

/** Its values have the type of those on the wire, so no test of their type tells that they must be turned back. */
const shifted = p.transform(p.int(), { read: (n) => n + 1, write: (n) => n - 1 });
const Shifted = p.mapping({ v: shifted, list: p.array(shifted) });

export const shortcutProperties = {
  "a date is scanned and written as the plain path does": {
    inputs: 1,
    property: fc.property(dateText, is(undefined, "America/Sao_Paulo"), (v, timeZone) => {
      assertAsPlain(() => Moment.tryFromObject({ v }, { timeZone }), v);
      assertAsPlain(() => Moment.fromObject({ v }).toJSONBody(), v);
    }),
  },

  "a number is scanned as the plain path does": {
    inputs: 1,
    property: fc.property(numberText, is(...NUMBERS), anyOf([" "], 16), (v, Class, gap) => {
      assertAsPlain(() => Class.tryFromQuery(new URLSearchParams({ v })), v);
      assertAsPlain(() => Class.tryFromJSON(`${gap}{"v":${v.replaceAll(".", "")}}`), v);
    }),
  },

  "a long number is found among long strings as the plain path does": {
    inputs: 1,
    property: fc.property(longList, (items) => assertAsPlain(() => Counts.tryFromJSON(`{"v":[${items}]}`), items)),
  },

  "a key is matched as the plain path does": {
    inputs: 1,
    property: fc.property(fc.array(key, { minLength: 1, maxLength: 3 }), is(Keys, Keys, Wide), (keys, Class) => {
      assertAsPlain(() => Class.tryFromQuery(keys.map((name, i) => `${name}=${i}`).join("&")), keys);
      assertAsPlain(() => Class.tryFromJSON(`{${keys.map((name, i) => `"${name}":"${i}"`)}}`), keys);
    }),
  },

  "a name is parted into words as the plain path does": {
    inputs: 1,
    // A class keeps its spellings, so each way needs a class of its own.
    property: fc.property(anyOf([..."aAéÉ1_"], 5), is("snake", "pascal"), (rest, keyCase) =>
      assertAsPlain(() => p.mapping({ [`n${rest}`]: p.int() }, { keyCase }).tryFromObject({}), rest, ["not generated"]),
    ),
  },

  "a transform is undone as the plain path does": {
    inputs: 2,
    property: fc.property(fc.integer(), (v) => {
      const params = Shifted.fromObject({ v, list: [v] });
      assertAsPlain(() => [params.toJSONBody(), params.toJSON()], v);
    }),
  },

  "text is measured, quoted and encoded as the plain path does": {
    inputs: 1,
    property: fc.property(looseText, is(...TEXTS), (v, Class) => {
      assertAsPlain(() => Class.tryFromObject({ v }), v);
      assertAsPlain(() => Class.fromValues({ v }).toQuery(), v);
      assertAsPlain(() => Class.tryFromQuery(`v=${v}`), v);
    }),
  },
};
