// Changes that keep a query or JSON well-formed, and so reach the rules that broken text never does.
import fc from "fast-check";

const TEXTS = [
  "",
  " ",
  "0",
  "1",
  "-7",
  "300",
  "1.50",
  "true",
  "null",
  "x",
  "A B",
  "abcde",
  "one",
  "two",
  "2024-03-05T09:30",
  "1899-12-31",
];
export const VALUES = [...TEXTS, 0, 1, -7, 300, 1.5, true, null, [], {}, [1, "a", null, 4], { a: 1 }];

/** Each is what to do, where, and a number that chooses with what. */
export const changes = fc.array(
  fc.tuple(
    fc.constantFrom("drop", "repeat", "swap", "replace", "replace", "respell", "alias", "extend", "add"),
    fc.nat(),
    fc.nat(),
  ),
  { maxLength: 3 },
);

const pick = (list, n) => list[n % list.length];

function changeMembers(members, [what, place, choice], values) {
  const at = place % members.length;
  const [key, value] = members[at] ?? ["a", "1"];
  const renamed = (name) => members.toSpliced(at, choice % 2, [name, choice % 3 ? value : pick(values, choice >> 1)]);
  if (what === "drop") return members.toSpliced(at, 1);
  if (what === "repeat") return members.toSpliced(choice % (members.length + 1), 0, [key, pick(values, choice)]);
  if (what === "swap") return [...members.slice(at), ...members.slice(0, at)];
  if (what === "replace") return members.toSpliced(at, 1, [key, pick(values, choice)]);
  if (what === "respell") return renamed(key.toUpperCase());
  if (what === "alias") return renamed(key.replace(/\w(?=\]?$)/, "$&Old"));
  return renamed(
    what === "add"
      ? pick(["other", "a", "id", "theTag"], choice >> 1)
      : key + pick(["[]", "[0]", "[1]", ".a", "[id]", "s"], choice >> 1),
  );
}

export function changePairs(query, list) {
  const pairs = query === "" ? [] : query.split("&").map((pair) => pair.split("="));
  return list
    .reduce((members, change) => changeMembers(members, change, TEXTS.map(encodeURIComponent)), pairs)
    .map((pair) => pair.join("="))
    .join("&");
}

/** Each change falls on one of the objects or lists in the text. An object may end up with one key twice. */
export function changeJson(json, list) {
  const targets = list.map(([, place]) => (place >> 4) % (json.split(/[[{]/).length - 1));
  let count = 0;
  const write = (value) => {
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    const own = count++;
    const members = list.reduce(
      (all, change, i) => (targets[i] === own ? changeMembers(all, change, VALUES) : all),
      Object.entries(value),
    );
    if (Array.isArray(value)) return `[${members.map(([, item]) => write(item))}]`;
    return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${write(member)}`)}}`;
  };
  return write(JSON.parse(json));
}

/** Gives some of an instance's fields, or some of their items, a value of another type. */
export function spoil(params, list) {
  for (const [, place, choice] of list) {
    const name = pick(Object.keys(params), place);
    const wrong = pick([...VALUES, undefined, NaN, -0, 1n, 'a"\n', "\ud800", new Date(NaN), params], choice);
    if (name) params[name] = Array.isArray(params[name]) && choice % 2 ? [...params[name], wrong] : wrong;
  }
  return params;
}
