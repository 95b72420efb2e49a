import * as p from "http-params-serializable";

const { array, field, formFor, int, mapping, optional, renderAttributes } = p;
const only = (converter, state, attributes) => {
  const Class = mapping({ v: converter });
  return formFor(Class, typeof state === "string" ? Class.tryFromQuery(state) : undefined).field("v", attributes);
};

describe("attributes come from the class", () => {
  test.each([
    [
      p.string({ min: 1, max: 5, pattern: /^\d+$/ }),
      'type="text" minlength="1" maxlength="5" pattern="^\\d+$" required',
    ],
    [optional(p.string({ pattern: /a|b/ })), 'type="text" pattern=".*(?:a|b).*"'],
    [optional(p.string({ pattern: /^a$/i })), 'type="text"'],
    [field(int({ min: 0, max: 9 }), { default: 1 }), 'type="number" value="1" min="0" max="9"'],
    [p.nullable(Number), 'type="number" step="any"'],
    [p.int64(), 'type="text" inputmode="numeric" required'],
    [p.email(), 'type="email" required'],
    [URL, 'type="url" required'],
    [p.date({ min: "2024-01-01" }), 'type="datetime-local" min="2024-01-01T00:00" required'],
    [field(Date, { default: new Date(1500) }), 'type="datetime-local" value="1970-01-01T00:00:01.500" step="any"'],
    [field(String, { sensitive: true, default: "secret" }), 'type="password"'],
    [p.file({ accept: "image/*" }), 'type="file" accept="image/*" required'],
    [field(Boolean, { default: true }), 'type="checkbox" value="true" checked'],
    [field(array(int({ min: 1 }), { separator: "," }), { default: [1, 2] }), 'type="text" value="1,2"'],
    [field(p.json(array(int())), { default: [1] }), 'type="text" value="[1]"'],
    [field(p.union(int(), p.oneOf("all")), { default: "all" }), 'type="text" value="all"'],
  ])("%#", (converter, expected) => {
    expect(renderAttributes(only(converter).attributes)).toBe(`name="v" id="v" ${expected}`);
  });

  test("a date input gets just the day", () => {
    expect(only(Date, "v=2024-03-05", { type: "date" }).attributes).toMatchObject({
      type: "date",
      value: "2024-03-05",
    });
  });

  test("a choice has options, and a list of them a companion", () => {
    const level = p.enumOf({ Low: 0, High: 1 });
    expect(only(level, "v=High").options).toEqual([
      { value: "0", label: "Low", selected: false },
      { value: "1", label: "High", selected: true },
    ]);
    expect(only(array(level), "v[]=0&v[]=9")).toMatchObject({
      name: "v[]",
      value: ["0", "9"],
      options: [{ selected: true }, { selected: false }],
      attributes: { multiple: true, "aria-invalid": "true" },
      hidden: { type: "hidden", name: "v", value: "" },
    });
  });

  test.each([false, true])("a boolean that defaults to true can be unticked (strict: %s)", (strict) => {
    const Class = mapping({ v: field(Boolean, { default: true }) }, { strict });
    const { hidden, attributes } = formFor(Class).field("v");
    const sent = (...inputs) => Class.fromQuery(new URLSearchParams(inputs.map(({ name, value }) => [name, value]))).v;
    expect([sent(hidden), sent(hidden, attributes)]).toEqual([false, true]);
  });
});

describe("state", () => {
  const Item = mapping({ skuCode: String, qty: field(int(), { default: 1 }) });
  const Order = mapping(
    {
      id: field(int(), { from: "path" }),
      price: Number,
      pin: field(int(), { sensitive: true }),
      items: array(Item, { max: 2 }),
      stock: optional(p.record(int())),
      pet: optional(p.discriminated("kind", { cat: mapping({ lives: int() }), dog: mapping({ name: String }) })),
    },
    { paramKey: "order", keyCase: "snake" },
  );
  const query =
    "order[price]=+1.50&order[pin]=x12&order[items][4][skuCode]=a&order[items][4][qty]=two&order[items][1][qty]=02&order[pet][kind]=dog&order[pet][name]=Rex";

  test("a failure shows the text as it was typed, at the indices that were sent", () => {
    const form = formFor(Order, Order.tryFromQuery(query));
    expect(form.indices("items")).toEqual([1, 4]);
    expect(form.field("price")).toMatchObject({ name: "order[price]", id: "order-price", value: " 1.50", errors: [] });
    expect(form.field("items.4.qty")).toMatchObject({
      value: "two",
      errors: ['Parameter "order[items][4][qty]" cannot be cast from "two" to Int'],
    });
    expect(form.field("items.1.skuCode")).toMatchObject({
      name: "order[items][1][sku_code]",
      value: "",
      attributes: { "aria-invalid": "true" },
    });
    expect([form.field("items.9.qty").value, form.field("pet.name").value, form.field("pet.lives").value]).toEqual([
      "1",
      "Rex",
      "",
    ]);
    expect(form.field("pet.kind").options.map(({ selected }) => selected)).toEqual([false, true]);
    expect(JSON.stringify(form.field("pin"))).not.toContain("x12");
    expect(form.errors).toEqual(['Parameter "id" is missing']);
  });

  test("a failure of JSON or of typed values shows what was given", () => {
    expect(formFor(Order, Order.tryFromJSON('{"order":{"items":[{"qty":2.5}]}}')).field("items.0.qty").value).toBe(
      "2.5",
    );
    expect(formFor(Order, Order.tryFromValues({ price: 2, items: [{ qty: 3 }] })).field("items.0.qty").value).toBe("3");
  });

  test("an instance or a success shows its values, with errors of the caller's", () => {
    const result = Order.tryFromValues({ id: 1, price: 1.5, pin: 1, items: [{ skuCode: "a" }], stock: { "a b": 2 } });
    for (const state of [result, result.value]) {
      const form = formFor(Order, state, { errors: { price: "is too low", items: ["are sold out"], "": "Try later" } });
      expect([form.field("price").errors, form.errors, form.indices("items")]).toEqual([
        ["is too low"],
        ["are sold out", "Try later"],
        [0],
      ]);
      expect([form.field("items.0.skuCode").value, form.field("pin").value]).toEqual(["a", ""]);
      expect(form.field("stock.a b")).toMatchObject({ value: "2", id: "order-stock-a_20_b" });
    }
  });

  test("a path that is no input throws", () => {
    expect(() => formFor(Order).field("items.0.nope")).toThrow('no field at "items.0.nope"');
    expect(() => formFor(Order).field("items")).toThrow("has parts");
  });
});

test("renderAttributes keeps text as text", () => {
  expect(renderAttributes({ value: `"'><a&`, min: 0, required: true, checked: false, max: undefined })).toBe(
    'value="&quot;&#39;&gt;&lt;a&amp;" min="0" required',
  );
  expect(() => renderAttributes({ "a onload": "x" })).toThrow(TypeError);
});
