// Real clients and a real validator try whole documents in compat/.
import * as p from "http-params-serializable";

const { array, field, int, mapping, optional } = p;
const info = { title: "Users", version: "1" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const User = mapping(
  {
    id: int(),
    fullName: String,
    password: field(String, { sensitive: true }),
    boss: optional(p.nullable(p.lazy(() => User))),
  },
  { name: "User", keyCase: "snake" },
);

test("a class is described as it is sent, and as it is shown", () => {
  const { paths, components, servers } = p.openAPIDocument({
    info,
    servers: [{ url: "/v1" }],
    routes: {
      "POST /users": {
        params: User,
        summary: "Adds one",
        responses: { 201: User, 200: array(User), 409: { description: "Taken" } },
      },
    },
  });
  const { requestBody, responses, summary } = paths["/users"].post;
  const schemaOf = ({ content }) => Object.values(content)[0].schema;
  const keysOf = (part) => Object.keys(components.schemas[schemaOf(part).$ref.split("/").at(-1)].properties);
  expect([servers, summary, responses[409]]).toEqual([[{ url: "/v1" }], "Adds one", { description: "Taken" }]);
  expect([200, 201, 400].map((status) => schemaOf(responses[status]))).toEqual([
    { type: "array", items: ref("User") },
    ref("User"),
    ref("ParamProblem"),
  ]);
  expect([keysOf(requestBody), keysOf(responses[201])]).toEqual([
    ["id", "full_name", "password", "boss"],
    ["id", "fullName", "boss"],
  ]);
});

test("two classes of one name get a component each", () => {
  const routes = {
    "POST /a": mapping({ a: int() }, { name: "Body" }),
    "POST /b": mapping({ b: int() }, { name: "Body" }),
  };
  const { schemas } = p.openAPIDocument({ info, routes }).components;
  expect(Object.values(schemas).flatMap(({ required }) => (required.length === 1 ? required : []))).toEqual(["a", "b"]);
});

test.each([
  [String, { type: "apiKey", in: "header", name: "Authorization" }],
  [p.string({ pattern: /^Bearer / }), { type: "http", scheme: "bearer" }],
])("an Authorization field becomes a security scheme: %#", (converter, scheme) => {
  const { paths, components } = p.openAPIDocument({
    info,
    routes: { "GET /": mapping({ authorization: field(converter, { from: "header" }) }) },
  });
  const { parameters, security } = paths["/"].get;
  expect([parameters, components.securitySchemes[Object.keys(security[0])[0]]]).toEqual([[], scheme]);
});

test("the target decides how null is said", () => {
  const Class = mapping({ n: p.nullable(int()) });
  const schemas = ["openapi-3.1", "openapi-3.0"].map(
    (target) => p.openAPIOperation(Class, "GET /", { target }).parameters[0].schema,
  );
  expect(schemas).toEqual([{ type: ["integer", "null"] }, { type: "integer", nullable: true }]);
});
