import * as p from "http-params-serializable";
import { z } from "zod";

const secret = (converter) => p.field(converter, { sensitive: true });
const refusing = (converter, word) =>
  p.transform(converter, { read: (value) => p.invalid(word(value)), write: (value) => value });
const messageOf = (Class, query) => Class.tryFromQuery(query).issues[0].message;
const HIDDEN = 'Parameter "pw" is not valid';

describe("the program's own message loses its reason if that quotes a sensitive value", () => {
  test.each([
    ["as it is", String, "pw=hunter2", (text) => `${text} is too common`],
    ["in another case", String, "pw=Hunter2", (text) => `is "${text.toUpperCase()}"`],
    ["that is short", String, "pw=abc", (text) => `cannot be ${text}.`],
    ["as a date", Date, "pw=1990-03-05", (at) => `is ${at}`],
    ["as a day", Date, "pw=1990-03-05T10:00Z", (at) => `is ${at.toISOString().slice(0, 10)}`],
    ["as one item", p.array(String), "pw=first&pw=second", (items) => `repeats ${items[1]}`],
    ["as a member", p.record(p.int()), "pw[a]=4711", ({ a }) => `holds ${a}`],
  ])("%s", (_name, converter, query, word) => {
    expect(messageOf(p.mapping({ pw: secret(refusing(converter, word)) }), query)).toBe(HIDDEN);
    const schema = z.any().superRefine((value, context) => context.addIssue(word(value)));
    expect(messageOf(p.mapping({ pw: secret(p.refine(converter, schema)) }), query)).toBe(HIDDEN);
    class Checked extends p.mapping({ pw: secret(converter) }) {
      validateParams(report) {
        report("pw", word(this.pw));
        report("", word(this.pw));
      }
    }
    expect(Checked.tryFromQuery(query).issues.map(({ message }) => message)).toEqual([
      HIDDEN,
      "The request is not valid",
    ]);
  });
});

test("a message that does not quote it stays", () => {
  class SignUp extends p.mapping({ name: String, pw: secret(String) }) {
    validateParams(report) {
      report("pw", `must have at least 10 characters, ${this.name}`);
    }
  }
  for (const pw of ["a", "1", "hunter2"])
    expect(messageOf(SignUp, `name=Ada&pw=${pw}`)).toBe('Parameter "pw" must have at least 10 characters, Ada');
});
