import { deepStrictEqual } from "node:assert";
import {
  array,
  field,
  file,
  int,
  mapping,
  omit,
  optional,
  Param,
  ParamClass,
  ParamDefinitionError,
  ParamSerializable,
  partial,
  pick,
} from "http-params-serializable";
import { fails, outcome } from "../support/formats";

const Address = mapping({ city: optional(String), country: field(String, { default: "DE" }) });

@ParamClass({ keyCase: "snake" })
class User extends ParamSerializable {
  @Param(String) fullName;
  @Param(int()) rank = 1;
  @Param(optional(int())) age;
  @Param(optional(Address)) address;
  @Param(array(Address)) homes = [];
  @Param(optional(file())) avatar;
  greet() {}
}

describe("hasParam and givenParams", () => {
  test.each([
    User.fromQuery("fullName=a&age=&address[city]=&homes[0][city]=x"),
    User.fromJSON('{"fullName":"a","age":null,"address":{"city":null},"homes":[{"city":"x"}]}'),
    User.fromObject({
      fullName: "a",
      rank: undefined,
      age: "",
      address: { city: null },
      homes: [{ city: "x" }],
      avatar: new File([], ""),
    }),
  ])("tell cleared from not sent (%#)", (params) => {
    expect(["fullName", "rank", "age", "avatar"].map((name) => params.hasParam(name))).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(params.address.hasParam("country")).toBe(false);
    const { homes, ...rest } = params.givenParams();
    expect(rest).toStrictEqual({ fullName: "a", age: null, address: { city: null } });
    expect(homes).toEqual([{ city: "x", country: "DE" }]);
  });

  test("neither shows in a spread or in equality", () => {
    const [sent, unsent] = [User.fromQuery("fullName=a&age="), User.fromQuery("fullName=a")];
    deepStrictEqual(sent, unsent);
    expect(Reflect.ownKeys({ ...sent })).toEqual(["fullName", "rank", "age", "address", "homes", "avatar"]);
  });

  test.each([30, 31, 70])("know each of %i fields", (count) => {
    const names = Array.from({ length: count }, (_, i) => `f${i}`);
    const Wide = mapping(Object.fromEntries(names.map((name) => [name, optional(int())])));
    const sent = { f0: 1, [names.at(-1)]: 2 };
    expect([
      Wide.fromQuery(new URLSearchParams(sent).toString()).givenParams(),
      Wide.fromJSON(JSON.stringify(sent)).givenParams(),
    ]).toEqual([sent, sent]);
  });

  test("an instance that was not read was sent nothing", () => {
    expect([new User().hasParam("rank"), new User().givenParams()]).toEqual([false, {}]);
  });
});

describe("derived classes", () => {
  test("pick and omit keep fields, defaults and options, but no methods", () => {
    const picked = pick(User, ["fullName", "rank"]).fromQuery("fullName=a&age=3");
    expect([picked, picked.greet, picked.toQuery()]).toEqual([
      { fullName: "a", rank: 1 },
      undefined,
      "full_name=a&rank=1",
    ]);
    expect(omit(User, ["fullName", "homes"]).fromQuery("fullName=a&age=3")).toEqual({ rank: 1, age: 3 });
  });

  test("in partial, every field may be absent and has no default", () => {
    expect(partial(User).fromQuery("")).toEqual({});
    expect(pick(partial(User), ["rank"]).fromQuery("")).toEqual({});
    expect(partial(User).fromJSON('{"age":null}').givenParams()).toEqual({ age: null });
  });

  test("in partial, a blank or null cannot clear a required field", () => {
    expect(outcome(partial(User).tryFromJSON('{"fullName":null,"rank":null}'))).toEqual(
      fails("missing full_name", "missing rank"),
    );
    expect(outcome(partial(User).tryFromQuery("rank="))).toEqual(fails("missing rank"));
  });

  test("partial reaches the fields of a flattened class", () => {
    const Sections = mapping({
      form: field({ a: int(), b: field(int(), { default: 1 }), c: int() }, { flatten: true }),
    });
    expect(partial(Sections).fromQuery("a=1")).toEqual({ form: { a: 1 } });
  });

  test("validateParams is not dropped in silence", () => {
    class Checked extends User {
      override validateParams(report) {
        report("rank", "is never right");
      }
    }
    for (const derive of [
      (options) => pick(Checked, ["rank"], options),
      (options) => omit(Checked, ["fullName"], options),
      (options) => partial(Checked, options),
    ]) {
      expect(() => derive()).toThrow(/\(Checked\): .*dropValidation/);
      expect(derive({ dropValidation: true }).tryFromQuery("").ok).toBe(true);
    }
  });

  test("an unknown name is a definition error", () => {
    expect(() => omit(User, ["pasword"])).toThrow(ParamDefinitionError);
  });
});
