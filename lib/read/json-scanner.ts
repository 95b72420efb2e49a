// A quicker `JSON.parse` for a body whose class is known: it neither hashes keys nor looks up hidden classes, and builds
// nothing for an undeclared key. It converts nothing and decides nothing. Each object comes out with all of its class's
// usual keys, `undefined` where none was sent, and where that would lose something the scan gives up.
import { WINDOW } from "../model/ascii-bytes";
import { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { perModel } from "../model/class-model";
import { generate, type Code } from "../model/code-generation";
import { keyTableOf, spellingsOf, type KeyTable, type Target } from "../model/key-table";
import { Kind, reaches, shapeOfModel, type Shape } from "../model/shape";
import { speltKeyMatcher } from "../model/spelt-keys";
import {
  cursor,
  enter,
  expect,
  giveUp,
  hasMore,
  isScanned,
  peek,
  scanString,
  scanValue,
  skipValue,
  startScan,
} from "./json-tokens";
import type { Run } from "./run";

/** Takes the value at the cursor, whatever its type. Under `strict`, an undeclared key must not be dropped. */
type Scanner = (text: string, mayBeStrict: boolean) => unknown;

/** The value of a JSON body, or `undefined` if it has to be parsed in full. */
export function scanJson(text: string, run: Run): unknown {
  const { scan, hasStrictClass } = planOf(run.model);
  // With no code of the class's own, a scan would only add to the work of `JSON.parse`.
  if (scan === scanValue || text.length > WINDOW || !hasManyKeys(text) || !startScan(text)) return undefined;
  const value = scan(text, run.strict || hasStrictClass);
  return isScanned() ? value : undefined;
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

const planOf = /* @__PURE__ */ perModel((model) => ({
  scan: tableScanner(keyTableOf(model, Channel.Body, true)),
  hasStrictClass: reaches(shapeOfModel(model), (shape) => shape.kind === Kind.Object && shape.model.strict === true),
}));

const scanners = /* @__PURE__ */ new WeakMap<KeyTable | Shape, Scanner>();

function scannerOf(part: KeyTable | Shape, describe: () => Code): Scanner {
  let scanner = scanners.get(part);
  if (scanner) return scanner;
  // A class or a list that holds itself meets this stand-in.
  scanners.set(part, (text, mayBeStrict) => scanner!(text, mayBeStrict));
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

function listCode(scanItem: Scanner): Code {
  return [
    { peek, enter, hasMore, scanValue, scanItem },
    `(text, mayBeStrict) => {
      if (peek() !== ${Char.Open}) return scanValue(text);
      const items = [];
      for (let more = enter(${Char.Close}); more; more = hasMore(${Char.Close})) items.push(scanItem(text, mayBeStrict));
      return items;
    }`,
  ];
}

const UNDECLARED = -1;

function objectCode(table: KeyTable): Code {
  const { targets } = table;
  const members = [...targets.keys()];
  const matchSpelt = generate(() => speltKeyMatcher(members, (member) => spellingsOf(targets[member]!), '"'));
  const matchOther = (text: string, mayBeStrict: boolean): number | undefined => {
    const target = table.matchWhole(scanString(text) ?? "");
    return target ? targets.indexOf(target) : target === null || mayBeStrict ? giveUp() : UNDECLARED;
  };
  const scannerFor = ({ prefixed, field }: Target): Scanner =>
    prefixed ? tableScanner(prefixed) : shapeScanner(field.shape);
  const scans = Object.fromEntries(targets.map((target, i) => [`scan${i}`, scannerFor(target)]));
  // Which of two values for one field counts is a rule, so that is left to the readers.
  const cases = members.map(
    (i) => `case ${i}: if (value${i} !== undefined) return giveUp(); value${i} = scan${i}(text, mayBeStrict); break;`,
  );
  const properties = targets.map((target, i) => `${propertySource(spellingsOf(target)[0]!)}: value${i}`);
  return [
    { ...scans, matchSpelt, cursor, peek, enter, expect, hasMore, giveUp, scanValue, skipValue, matchOther },
    `(text, mayBeStrict) => {
      if (peek() !== ${Char.OpenBrace}) return scanValue(text);
      ${members.map((i) => `let value${i};`).join(" ")}
      for (let more = enter(${Char.CloseBrace}); more && expect(${Char.Quote}); more = hasMore(${Char.CloseBrace})) {
        const member = matchSpelt(cursor) ?? matchOther(text, mayBeStrict);
        expect(${Char.Colon});
        switch (member) {
          ${cases.join("\n")}
          default: skipValue(text);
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
