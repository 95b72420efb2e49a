import * as p from "http-params-serializable";
import { formDataOf } from "../support/formats";

const { array, field, formFor, formState, int, mapping, optional, string } = p;
const SignUp = mapping({
  handle: string({ min: 2, pattern: /^[a-z0-9_-]+$/ }),
  password: field(string({ min: 10 }), { sensitive: true }),
  bio: optional(string({ multiline: true })),
  plan: field(p.oneOf("free", "pro"), { default: "free", label: "Your plan" }),
  news: field(Boolean, { default: true }),
  rows: field(array(mapping({ n: int() })), { default: [] }),
  avatar: optional(File),
});

function submitted() {
  const form = formDataOf("handle=A&password=hunter2&bio=a%0D%0Ab&plan=pro&news=false&rows[3][n]=x");
  form.append("avatar", new File(["x"], "face.png"));
  return SignUp.tryFromFormData(form);
}

test("a state is plain data, with no file and no sensitive value", () => {
  const state = formState(submitted());
  expect(JSON.parse(JSON.stringify(state))).toStrictEqual(state);
  expect(JSON.stringify(state)).not.toMatch(/hunter2|face/);
  expect(state).toMatchObject({ ok: false, values: { handle: "A", "rows[3][n]": "x" } });
});

test("a form shows from it what it shows from the result", () => {
  const [direct, carried] = [submitted(), formState(submitted())].map((state) => formFor(SignUp, state));
  for (const path of ["handle", "password", "bio", "plan", "news", "rows.3.n", "avatar"])
    expect(carried.field(path)).toEqual(direct.field(path));
  expect([carried.indices("rows"), carried.field("rows.3.n").errors.length]).toEqual([[3], 1]);
});

test("for React, inputs are named as it names them, and stay editable", () => {
  const form = formFor(SignUp, SignUp.fromQuery("handle=ab&password=0123456789&bio=x"), { react: true });
  expect(form.field("handle").attributes).toMatchObject({ defaultValue: "ab", minLength: 2 });
  expect(form.field("handle").attributes).not.toHaveProperty("value");
  expect(form.field("news").attributes).toMatchObject({ value: "true", defaultChecked: true });
  expect(formFor(SignUp, submitted(), { react: true }).field("news").attributes.defaultChecked).toBe(false);
  expect(form.field("plan")).toMatchObject({ label: "Your plan", attributes: { defaultValue: "free" } });
  expect(form.field("bio")).toMatchObject({ multiline: true, attributes: { defaultValue: "x" } });
});

test.each([/^[a-z0-9_-]+$/, /^[\w.+-]+$/, /^[()|/]+$/, /^[a&&b]$/, /\d/])(
  "the pattern %s means the same in a browser",
  (pattern) => {
    const attribute = formFor(mapping({ v: string({ pattern }) })).field("v").attributes.pattern;
    const texts = ["a", "a-b_9", "A", "&", "(|/)", "a.b+c", "x1y", " "];
    expect(texts.map((text) => new RegExp(`^(?:${attribute})$`, "v").test(text))).toEqual(
      texts.map((text) => pattern.test(text)),
    );
  },
);
