import { Temporal } from "@js-temporal/polyfill";
import * as p from "http-params-serializable";
import { outsideBrowser } from "../support/builds";
import { fails, outcome } from "../support/formats";

/** Wall times at and around each change of a zone's clocks. */
function aroundChanges(zone, from, to) {
  const times = [];
  let change = Temporal.ZonedDateTime.from(`${from}-01-01T00:00[${zone}]`);
  while ((change = change.getTimeZoneTransition("next")) && change.year <= to) {
    for (const side of [change, change.subtract({ seconds: 1 })])
      for (const minutes of [-61, -60, -30, -1, 0, 1, 29, 30, 60, 61, 1440])
        times.push(side.toPlainDateTime().add({ minutes }));
  }
  return times;
}

test.each([
  ["Europe/Paris", 2020, 2030],
  ["America/New_York", 2005, 2008],
  ["America/St_Johns", 2009, 2013],
  ["America/Sao_Paulo", 2016, 2019],
  ["Australia/Adelaide", 2022, 2025],
  ["Australia/Lord_Howe", 2022, 2025],
  ["Pacific/Chatham", 2024, 2025],
  ["Pacific/Apia", 2010, 2012],
  ["Asia/Kathmandu", 1985, 1987],
  ["Africa/Casablanca", 2022, 2025],
])("%s reads and shows as Temporal does, from %i to %i", (timeZone, from, to) => {
  const Class = p.mapping({ at: p.date({ timeZone }) });
  const times = aroundChanges(timeZone, from, to);
  expect(times.length).toBeGreaterThan(0);
  for (const wall of times) {
    const earlier = wall.toZonedDateTime(timeZone, { disambiguation: "earlier" });
    const exists = earlier.toPlainDateTime().equals(wall);
    const result = Class.tryFromObject({ at: String(wall) });
    expect([String(wall), outcome(result)]).toEqual([
      String(wall),
      exists ? { at: new Date(earlier.epochMilliseconds) } : fails("type_cast at"),
    ]);
    if (exists)
      expect(String(Temporal.PlainDateTime.from(p.formFor(Class, result).field("at").value))).toBe(String(wall));
  }
});

describe("which zone counts", () => {
  const Class = p.mapping({ own: p.date({ timeZone: "Asia/Tokyo" }), other: Date, list: p.array(Date) });
  const iso = (text, options) => Class.fromObject({ own: text, other: text, list: [text] }, options).toJSON();

  test("a date's own, then the call's, then UTC", () => {
    const [own, other] = ["2024-03-05T00:30:00.000Z", "2024-03-05T04:00:00.000Z"];
    expect(iso("2024-03-05T09:30", { timeZone: "Asia/Kolkata" })).toEqual({ own, other, list: [other] });
    expect(iso("2024-03-05T09:30").other).toBe("2024-03-05T09:30:00.000Z");
  });

  test("an offset outranks them all", () => {
    expect(iso("2024-03-05T09:30+01:00", { timeZone: "Asia/Kolkata" }).own).toBe("2024-03-05T08:30:00.000Z");
  });

  test("a day whose midnight is skipped starts when the clocks go on", () => {
    expect(iso("2018-11-04", { timeZone: "America/Sao_Paulo" }).other).toBe("2018-11-04T03:00:00.000Z");
  });

  test("a form shows the later of two equal wall times in a way that reads back as that", () => {
    const Meeting = p.mapping({ at: p.date({ timeZone: "Europe/Paris" }) });
    const params = Meeting.fromValues({ at: new Date("2024-10-27T01:30Z") });
    expect(Meeting.fromObject({ at: p.formFor(Meeting, params).field("at").value })).toEqual(params);
  });

  outsideBrowser.test("an unknown zone is the program's mistake", () => {
    expect(() => iso("2024-03-05", { timeZone: "Mars/Olympus" })).toThrow(p.ParamDefinitionError);
    expect(() => p.mapping({ at: p.date({ timeZone: "CEST+1" }) }).fromQuery("")).toThrow(/Mapping\.at: .*IANA/);
  });
});
