import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { post } from "../support/formats";
import { JSON_TYPE, useServer } from "../support/server";

const Stock = p.mapping({ stock: p.record(p.int()) });
const server = useServer();

describe("a record shares its object with nothing else", () => {
  test("not with the caller's value", () => {
    const stock = { a: 1 };
    for (const params of [Stock.fromObject({ stock }), Stock.fromValues({ stock })]) {
      expect(params.stock).toEqual(stock);
      expect(params.stock).not.toBe(stock);
    }
  });

  outsideBrowser.test("not with the body that a framework parsed", async () => {
    const body = { stock: { a: 1 } };
    const read = async (req) => {
      await req.toArray();
      return Stock.tryFromRequest(Object.assign(req, { body }));
    };
    const { value } = await server.fetch(read, "/", { method: "POST", body: JSON.stringify(body), headers: JSON_TYPE });
    expect(value.stock).toEqual({ a: 1 });
    expect(value.stock).not.toBe(body.stock);
  });

  test("not with a second read of the request", async () => {
    const request = post('{"stock":{"a":1}}', JSON_TYPE);
    (await Stock.fromRequest(request)).stock.a = 2;
    expect((await Stock.fromRequest(request)).stock).toEqual({ a: 1 });
  });

  test("not with a member of a union that changed it and then failed", () => {
    const spoil = (stock) => !delete stock.a;
    const Either = p.mapping({ stock: p.union(p.refine(p.record(p.int()), spoil, "is wrong"), p.record(Number)) });
    expect(Either.fromJSON('{"stock":{"a":1}}').stock).toEqual({ a: 1 });
  });
});

test("a record in which only some values need converting is whole", () => {
  expect(Stock.fromJSON('{"stock":{"a":1,"b":"2","c":3}}').stock).toEqual({ a: 1, b: 2, c: 3 });
});
