import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { useServer } from "../support/server";

const server = useServer();
const { array, field, int, mapping, optional, toRequest } = p;
const one = (converter, options, v, route = "POST /") =>
  toRequest(mapping({ v: field(converter, options) }).fromValues({ v }), route);

outsideBrowser.test("each field goes where the operation puts it, and arrives over a socket", async () => {
  const Update = mapping({
    id: String,
    dryRun: field(Boolean, { from: "query" }),
    requestId: field(String, { from: "header" }),
    session: field(String, { from: "cookie" }),
    password: field(String, { sensitive: true }),
    avatar: optional(File),
  });
  const values = { id: "../a?b#c %2F", dryRun: true, requestId: 'é; "x"', session: "a; admin=1", password: "p" };
  const options = { baseUrl: server.url("/v1/"), headers: { cookie: "theme=dark" } };

  const request = toRequest(Update.fromValues(values), "PUT /users/:id", options);
  expect(request.url).toBe(server.url("/v1/users/..%2Fa%3Fb%23c%20%252F?dryRun=true"));
  expect(request.headers.get("cookie")).toBe("session=a%3B%20admin%3D1; theme=dark");
  expect(await request.text()).toBe('{"password":"p"}');

  const read = server.next((req) =>
    Update.fromRequest(req, { path: { id: decodeURIComponent(req.url.split(/[/?]/)[3]) } }),
  );
  await fetch(
    toRequest(Update.fromValues({ ...values, avatar: new File(["x"], "顔.png") }), "PUT /users/{id}", options),
  );
  expect(await read).toMatchObject({ ...values, avatar: { name: "顔.png", size: 1 } });
});

test.each([
  [array(int()), [1, 2], "application/json", "[1,2]"],
  [String, "a=b", "text/plain;charset=UTF-8", "a=b"],
  [File, new File(["x"], "a", { type: "image/png" }), "image/png", "x"],
])("a whole body: %#", async (converter, value, type, text) => {
  const request = one(converter, { flatten: true, from: "body" }, value);
  expect([request.headers.get("content-type"), await request.text()]).toEqual([type, text]);
});

test.each([
  [String, { sensitive: true }, "x", "GET /", /sensitive/],
  [String, { sensitive: true }, "x", "PUT /{v}", /sensitive/],
  [mapping({ pin: field(String, { sensitive: true }) }), {}, { pin: "x" }, "GET /", /sensitive/],
  [String, {}, "..", "GET /a/{v}", /change the route/],
  [String, {}, "", "GET /a/{v}", /change the route/],
  [optional(String), {}, undefined, "GET /a/{v}", /needs a value/],
  [array(String), { from: "path" }, ["a,b"], "GET /{v}", /separator/],
  [array(String), { from: "cookie" }, ["a,b"], "GET /", /separator/],
  [String, { from: "header" }, "a\r\nx-admin: 1", "GET /", /line end/],
  [String, { from: "header" }, "山", "GET /", /Latin-1/],
  [array(String), { from: "header" }, ["a,b"], "GET /", /outside quotes/],
  [String, { from: "body" }, "x", "GET /", /has no body/],
])("what would leak or change is refused: %#", (converter, options, value, route, why) => {
  expect(() => one(converter, options, value, route)).toThrow(why);
  expect(() => one(converter, options, value, route)).toThrow(/^Cannot write Mapping\.v: /);
});
