// A quicker `JSON.parse` for a body whose class is known: it neither hashes keys nor looks up hidden classes, and builds
// nothing for an undeclared key. It converts nothing and decides nothing. Each object comes out with all of its class's
// usual keys, `undefined` where none was sent, and where that would lose something the scan gives up.
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { perModel } from "../model/class-model";
import { generate, type Code } from "../model/code-generation";
import { keyTableOf, spellingsOf, type KeyTable, type Target } from "../model/key-table";
import { Kind, reaches, shapeOfModel, type Shape } from "../model/shape";
import { speltKeyMatcher } from "../model/spelt-keys";
import { cursor, endScan, enter, expect, giveUp, hasMore, peek, startScan } from "./json-cursor";
import { scanString, scanValue, skipValue } from "./json-tokens";
import type { Run } from "./run";

/** Takes the value at the cursor, whatever its type. */
type Scanner = (run: Run) => unknown;

/** The value of a JSON body, or `undefined` if it has to be parsed in full. */
export function scanJson(text: string, run: Run): unknown {
  const scan = rootScanner(run.model);
  // With no code of the class's own, a scan would only add to the work of `JSON.parse`.
  if (scan === scanValue || !hasManyKeys(text) || !startScan(text)) return undefined;
  const value = scan(run);
  return endScan() ? value : undefined;
}

const PROBE_STRIDE = 160;

/** The scan gains on each key and loses on each character, so long strings are left to `JSON.parse`. A few probes tell. */
function hasManyKeys(text: string): boolean {
  let keyless = 0;
  for (let at = PROBE_STRIDE; at < text.length; at += PROBE_STRIDE) {
    const colon = text.indexOf(":", at);
    const gap = (colon < 0 ? text.length : colon) - at;
    keyless += gap;
    at += gap;
  }
  return 4 * keyless <= text.length;
}

const rootScanner = /* @__PURE__ */ perModel((model) => tableScanner(keyTableOf(model, Channel.Body, true)));

const hasStrictClass = /* @__PURE__ */ perModel((model) =>
  reaches(shapeOfModel(model), (shape) => shape.kind === Kind.Object && shape.model.strict === true),
);

const scanners = /* @__PURE__ */ new WeakMap<KeyTable | Shape, Scanner>();

function scannerOf(part: KeyTable | Shape, describe: () => Code): Scanner {
  let scanner = scanners.get(part);
  if (scanner) return scanner;
  // A class or a list that holds itself meets this stand-in.
  scanners.set(part, (run) => scanner!(run));
  scanners.set(part, (scanner = generate<Scanner>(describe) ?? scanValue));
  return scanner;
}

function shapeScanner(shape: Shape): Scanner {
  if (shape.kind === Kind.Object) return tableScanner(keyTableOf(shape.model, Channel.Body, false));
  return shape.kind === Kind.List ? scannerOf(shape, () => listCode(shapeScanner(shape.item))) : scanValue;
}

function tableScanner(table: KeyTable): Scanner {
  return table.fitsInCode ? scannerOf(table, () => objectCode(table)) : scanValue;
}

/** V8 gives a list this much room at its first item. */
const LIST_WORDS = 17;

function listCode(scanItem: Scanner): Code {
  return [
    { peek, enter, hasMore, scanValue, scanItem },
    `(run) => {
      if (peek() !== ${Char.Open}) return scanValue();
      const items = [];
      for (let more = enter(${Char.Close}, ${LIST_WORDS}); more; more = hasMore(${Char.Close})) items.push(scanItem(run));
      return items;
    }`,
  ];
}

const UNDECLARED = -1;

function objectCode(table: KeyTable): Code {
  const { targets } = table;
  const members = [...targets.keys()];
  const matchSpelt = generate(() => speltKeyMatcher(members, (member) => spellingsOf(targets[member]!), '"'));
  const matchOther = (run: Run): number | undefined => {
    const target = table.matchWhole(scanString() ?? "");
    if (target) return targets.indexOf(target);
    // A flat key has to be placed, and under `strict` an undeclared one has to be reported.
    return target === null || run.strict || hasStrictClass(run.model) ? giveUp() : UNDECLARED;
  };
  const scannerFor = ({ prefixed, field }: Target): Scanner =>
    prefixed ? tableScanner(prefixed) : shapeScanner(field.shape);
  const scans = Object.fromEntries(targets.map((target, i) => [`scan${i}`, scannerFor(target)]));
  // Which of two values for one field counts is a rule, so that is left to the readers.
  const cases = members.map(
    (i) => `case ${i}: if (value${i} !== undefined) return giveUp(); value${i} = scan${i}(run); break;`,
  );
  const properties = targets.map((target, i) => `${propertySource(spellingsOf(target)[0]!)}: value${i}`);
  return [
    { ...scans, matchSpelt, cursor, peek, enter, expect, hasMore, giveUp, scanValue, skipValue, matchOther },
    `(run) => {
      if (peek() !== ${Char.OpenBrace}) return scanValue();
      ${members.map((i) => `let value${i};`).join(" ")}
      for (let more = enter(${Char.CloseBrace}, ${targets.length}); more && expect(${Char.Quote}); more = hasMore(${Char.CloseBrace})) {
        const member = matchSpelt(cursor) ?? matchOther(run);
        expect(${Char.Colon});
        switch (member) {
          ${cases.join("\n")}
          default: skipValue();
        }
      }
      return { ${properties.join(", ")} };
    }`,
  ];
}

/** Unless it is computed, the name `__proto__` in a literal sets the prototype. */
function propertySource(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
}
