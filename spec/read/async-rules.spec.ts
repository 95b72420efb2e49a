import * as p from "http-params-serializable";
import { z } from "zod";
import { advised, outsideBrowser } from "../support/builds";
import { fails, formDataOf, outcome, post } from "../support/formats";
import { eventually, JSON_TYPE, multipart, MULTIPART, useServer } from "../support/server";
import { useTempDir } from "../support/temp-dir";

const server = useServer();
const temp = useTempDir();
const { array, field, int, mapping, optional, refineAsync } = p;
const tick = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
const free = refineAsync(
  p.string({ min: 2 }),
  async (name, { taken = ["ada"] }) => (await tick(), !taken.includes(name)),
  "is taken",
);
const User = mapping({ name: free });
const wait = { async: true };

describe("it is never unheard", () => {
  const READERS = [
    ["Query", "name=ada"],
    ["JSON", '{"name":"ada"}'],
    ["FormData", formDataOf("name=ada")],
    ["Object", { name: "ada" }],
    ["Values", { name: "ada" }],
  ];

  test.each(READERS)("in from%s", async (format, input) => {
    expect(outcome(await User[`tryFrom${format}`](input, wait))).toEqual(fails("constraint name"));
    await expect(User[`from${format}`](input, wait)).rejects.toThrow('Parameter "name" is taken');
    expect(await User[`from${format}`](input, { ...wait, context: { taken: [] } })).toEqual({ name: "ada" });
    expect(() => User[`tryFrom${format}`](input)).toThrow(advised(/Mapping\.name: /, /async: true/));
  });

  const Other = mapping({ n: int() });
  test.each([
    [{ v: array(User) }, [{ name: "bo" }, { name: "ada" }], "v[1][name]"],
    [{ v: p.record(free) }, { k: "ada" }, "v[k]"],
    [{ v: p.tuple(int(), free) }, [1, "ada"], "v[1]"],
    [{ v: p.union(Other, User) }, { name: "ada" }, "v[name]"],
    [{ v: p.union(free, String) }, "ada", "v"],
    [{ v: p.discriminated("t", { a: Other, b: User }) }, { t: "b", name: "ada" }, "v[name]"],
    [{ v: p.json(User) }, '{"name":"ada"}', "v[name]"],
    [{ v: optional(p.nullable(p.lazy(() => User))) }, { name: "ada" }, "v[name]"],
    [{ v: p.transform(User, { read: ({ name }) => name, write: (name) => ({ name }) }) }, { name: "ada" }, "v[name]"],
    [
      {
        v: refineAsync(
          String,
          z.string().refine(async () => false),
        ),
      },
      "a",
      "v",
    ],
    [{ v: refineAsync(array(int()), async () => false, "no") }, "", "v"],
  ])("inside shape %#", async (fields, v, key) => {
    const Class = mapping(fields);
    expect(outcome(await Class.tryFromRequest(post(JSON.stringify({ v }), JSON_TYPE)))).toEqual(
      fails(`constraint ${key}`),
    );
    expect(() => Class.tryFromQuery("")).toThrow(p.ParamDefinitionError);
  });

  test("in a derived class", async () => {
    class Child extends User {}
    const derived = [
      Child,
      p.pick(User, ["name"]),
      p.partial(User),
      p.combine(User, mapping({})),
      mapping({ all: field(User, { flatten: true }) }),
    ];
    for (const Class of derived)
      expect(outcome(await Class.tryFromQuery("name=ada", wait))).toEqual(fails("constraint name"));
  });

  test("in standardSchema, which is a promise only where it has to wait", async () => {
    const { validate } = p.standardSchema(mapping({ name: optional(free) }), { context: { taken: ["bo"] } })[
      "~standard"
    ];
    expect(validate({})).toEqual({ value: {} });
    await expect(validate({ name: "bo" })).resolves.toMatchObject({ issues: [{ path: ["name"] }] });
  });

  test("in refine, which may not wait", () => {
    expect(() => mapping({ v: p.refine(String, async () => false, "no") }).fromQuery("v=a")).toThrow(/refineAsync/);
  });
});

test("all issues come together, in field order, and a value that failed is not tested", async () => {
  const seen = [];
  const slow = (ms) => refineAsync(int({ min: 1 }), async (n) => (seen.push(n), await tick(ms), false), "no");
  const result = await mapping({ a: slow(20), b: int(), c: slow(0), d: slow(0) }).tryFromQuery("a=1&c=3&d=0", wait);
  expect(result.issues.map(({ key, code, rule }) => `${key} ${rule ?? code}`)).toEqual([
    "a custom",
    "b missing",
    "c custom",
    "d min",
  ]);
  expect(seen).toEqual([1, 3]);
});

test("at most 16 run at once", async () => {
  let [running, most] = [0, 0];
  const rule = refineAsync(
    int(),
    async () => ((most = Math.max(most, ++running)), await tick(), running--, true),
    "no",
  );
  const { ids } = await mapping({ ids: array(rule) }).fromObject({ ids: Array(100).fill(1) }, wait);
  expect([most, ids.length]).toEqual([16, 100]);
});

describe("validateParams", () => {
  class Pair extends mapping({ name: free, again: String }) {
    async validateParams(report, context) {
      await tick();
      context.calls?.push(this.name);
      if (this.again !== this.name) report("again", "must match");
    }
  }

  test("runs last, with the context, when all else is valid", async () => {
    const context = { calls: [] };
    expect(outcome(await Pair.tryFromQuery("name=ada&again=x", { ...wait, context }))).toEqual(
      fails("constraint name"),
    );
    expect(outcome(await Pair.tryFromQuery("name=bo&again=x", { ...wait, context }))).toEqual(
      fails("constraint again"),
    );
    expect(context.calls).toEqual(["bo"]);
  });

  test("cannot return a promise to a reader that does not wait", async () => {
    class Late extends mapping({}) {
      validateParams(report) {
        return tick().then(() => report("", "is late"));
      }
    }
    expect(() => Late.fromQuery("")).toThrow(advised(/Late\.validateParams: /, /async: true/));
    expect(outcome(await mapping({ v: array(Late) }).tryFromJSON('{"v":[{}]}', wait))).toEqual(
      fails("constraint v[0]"),
    );
  });
});

outsideBrowser.describe("while a rule waits", () => {
  const body = multipart(['name="doc"; filename="a"', Buffer.alloc(1e6)], ['name="a"', "1"], ['name="b"', "2"]);
  const unhandled = [];
  const note = (reason) => unhandled.push(reason);
  let waiting;
  const rule = refineAsync(int(), () => new Promise((resolve, reject) => waiting.push({ resolve, reject })), "no");
  const Upload = mapping({ doc: File, a: rule, b: rule });

  /** Gives the read's outcome and the client's socket, once both rules are waiting. */
  async function start(options) {
    waiting = [];
    const read = server.next((req, res) => Upload.fromRequest({ req, res }, { tempDir: temp.path, ...options }));
    const settled = read.then(
      ({ doc }) => doc.size,
      ({ message }) => message,
    );
    const socket = await server.open({ ...MULTIPART, "content-length": body.length });
    socket.write(body);
    await eventually(() => waiting.length === 2);
    expect(temp.files()).toHaveLength(1);
    return { settled, socket };
  }

  beforeAll(() => process.on("unhandledRejection", note));
  afterAll(() => process.off("unhandledRejection", note));
  const expectNothingLeft = async () => {
    await eventually(() => temp.leftovers().length === 0);
    await tick(10);
    expect(unhandled).toEqual([]);
  };

  test("a rejection propagates, and a second one is not left unhandled", async () => {
    const { settled } = await start();
    waiting[0].reject(new Error("database down"));
    expect(await settled).toBe("database down");
    waiting[1].reject(new Error("again"));
    await expectNothingLeft();
  });

  test("an abort settles the read, though the rules never do", async () => {
    const controller = new AbortController();
    const { settled } = await start({ signal: controller.signal });
    controller.abort(new Error("too slow"));
    expect(await settled).toBe("too slow");
    waiting[0].reject(new Error("late"));
    await expectNothingLeft();
  });

  test("a client that hangs up leaves the handler its file, and then no file", async () => {
    const { settled, socket } = await start();
    socket.destroy();
    await tick(30);
    for (const { resolve } of waiting) resolve(true);
    expect(await settled).toBe(1e6);
    await expectNothingLeft();
  });
});
