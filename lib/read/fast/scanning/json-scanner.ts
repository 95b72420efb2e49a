// A quicker `JSON.parse` for a body whose class is known: it neither hashes keys nor looks up hidden classes, and builds
// nothing for an undeclared key. It converts nothing and decides nothing: where dropping a key or its order could change
// a result, it gives up.
import type { Dictionary } from "../../../model/brands";
import { keyTableOf, type Claim, type KeyTable } from "../../../model/keys/key-table";
import { wholeBodyOf } from "../../../model/keys/routes";
import { Source } from "../../../model/keys/sources";
import { tagFieldIn, tagOf, tagOfMember } from "../../../model/members";
import { Kind, perModel, type Shape } from "../../../model/model";
import { Char, isDigit } from "../../../text/chars";
import { takesFractions } from "../../json/parse";
import type { ReadContext } from "../../state/context";
import { Format, wholeEntry, type Entry } from "../../state/entry";
import { generatedOnce, literal, type Bind } from "../code-generation";
import { CODES } from "./code-units";
import { cursor, endScan, enter, expect, giveUp, hasMore, peek, startScan } from "./json-cursor";
import { peekMember, scanString, scanValue, skipValue } from "./json-tokens";
import { isScannable, mixedClassOf, scannedClassOf } from "../matching/parsed-cells";
import { keySwitch, simpleClaims } from "../matching/spelt-keys";
import { mayBeStrict } from "./strictness";

/** Takes the value at the cursor, whatever its type. */
type Scanner = (context: ReadContext) => unknown;

/** The entry of a JSON body, or `undefined` if it has to be parsed in full. */
export function scanJson(text: string, context: ReadContext): Entry[] | undefined {
  const scan = rootScanner(context.model);
  // With no code of the class's own, a scan would only add to the work of `JSON.parse`.
  if (scan === scanValue || !hasManyKeys(text) || !startScan(text, takesFractions(context.model))) return undefined;
  const value = scan(context);
  return endScan() ? [wholeEntry(value, Format.OwnJson, Source.Body)] : undefined;
}

const PROBE_STRIDE = 160;

/** The scan gains on each key and loses on each character, so long strings are left to `JSON.parse`. A few probes tell. */
function hasManyKeys(text: string): boolean {
  if (text.length < 4 * PROBE_STRIDE) return true;
  let keyless = 0;
  for (let at = PROBE_STRIDE; at < text.length; at += PROBE_STRIDE) {
    const colon = text.indexOf(":", at);
    const gap = (colon < 0 ? text.length : colon) - at;
    keyless += gap;
    at += gap;
  }
  return keyless < 2 * PROBE_STRIDE || 4 * keyless <= text.length;
}

const rootScanner = /* @__PURE__ */ perModel((model) => {
  const whole = wholeBodyOf(model);
  return whole ? scannerOf(whole.field.shape) : tableScanner(keyTableOf(model, Source.Body, true));
});

function scannerOf(shape: Shape): Scanner {
  if (shape.kind === Kind.Object) return tableScanner(keyTableOf(shape.model, Source.Body, false));
  if (shape.kind === Kind.List) return listScanner(shape);
  return shape.kind === Kind.Discriminated ? taggedScanner(shape) : scanValue;
}

function tableScanner(table: KeyTable): Scanner {
  return isScannable(table) ? objectScanner(table) : scanValue;
}

/** V8 gives a list this much room at its first item. */
const LIST_WORDS = 17;

const listScanner = /* @__PURE__ */ generatedOnce<Shape, Scanner>(
  ({ item }, bind) => `(context) => {
    if (${bind(peek)}() !== ${Char.Open}) return ${bind(scanValue)}();
    const items = [];
    for (let more = ${bind(enter)}(${Char.Close}, ${LIST_WORDS}); more; more = ${bind(hasMore)}(${Char.Close})) items.push(${bind(scannerOf(item))}(context));
    return items;
  }`,
);

/** Looks ahead for the tag. A member that would drop another spelling of the tag's key is not scanned. */
const taggedScanner = /* @__PURE__ */ generatedOnce<Shape, Scanner>((union, bind) => {
  const tag = tagOf(union);
  const cases = union.members.flatMap((member) => {
    const field = tagFieldIn(member.model.fields, tag.name)!;
    return field.key !== undefined || field.from
      ? []
      : `case ${literal(tagOfMember(union, member))}: return ${bind(scannerOf(member))}(context);`;
  });
  const isTag = `(at) => { ${keySwitch(CODES, keyTableOf(tag.owner, Source.Body, false).claims, '"', bind, (_, length) => `return at + ${length};`)} return -1; }`;
  return `((pastTag) => (context) => {
    switch (${bind(peekMember)}(pastTag)) { ${cases.join("\n")} }
    return ${bind(scanValue)}();
  })(${isTag})`;
});

const UNDECLARED = -1;

const objectScanner = /* @__PURE__ */ generatedOnce<KeyTable, Scanner>((table, bind: Bind) => {
  const claims = simpleClaims(table);
  /** The index of a claim; or the key itself, where only the readers can say what it means. */
  const matchOther = (context: ReadContext): number | string | undefined => {
    const key = scanString() ?? "";
    const found = table.matchWhole(key);
    if (found && claims.includes(found[0]!)) return claims.indexOf(found[0]!);
    // Under `strict`, the order of the keys is that of their issues.
    if (mayBeStrict(context)) return giveUp();
    if (found === undefined && table.keyless.length === 0) return UNDECLARED;
    const isKept = found === undefined || (found.length === 1 && found[0]!.aliasRank > 0);
    // Given a key such as "999", V8 would make room for every index below it. `JSON.parse` does not.
    return isKept && !isDigit(key.charCodeAt(0)) ? key : giveUp();
  };
  const withOthers = (others: readonly [string, unknown][], values: unknown[]): Dictionary => {
    const object = Reflect.construct(mixedClassOf(table), values) as Dictionary;
    for (const [key, value] of others) object[key] = value;
    return object;
  };
  const onMatch = (claim: Claim, length: number): string =>
    `${bind(cursor)}.at = at + ${length}; member = ${claims.indexOf(claim)}; break;`;
  // Which of two values for one field counts is a rule, so that is left to the readers.
  const cases = claims.map(({ behind, route }, i) => {
    const scan = behind ? tableScanner(behind) : scannerOf(route.field.shape);
    return `case ${i}: if (value${i} !== undefined) return ${bind(giveUp)}(); value${i} = ${bind(scan)}(context); break;`;
  });
  const values = claims.map((_, i) => `value${i}`);
  return `(context) => {
    if (${bind(peek)}() !== ${Char.OpenBrace}) return ${bind(scanValue)}();
    let ${["member", "others", ...values].join()};
    for (let more = ${bind(enter)}(${Char.CloseBrace}, ${claims.length}); more && ${bind(expect)}(${Char.Quote}); more = ${bind(hasMore)}(${Char.CloseBrace})) {
      const { at } = ${bind(cursor)};
      member = undefined;
      ${keySwitch(CODES, claims, '"', bind, onMatch)}
      member ??= ${bind(matchOther)}(context);
      ${bind(expect)}(${Char.Colon});
      switch (member) {
        ${cases.join("\n")}
        default: if (typeof member === "string") (others ??= []).push([member, ${bind(scanValue)}()]); else ${bind(skipValue)}();
      }
    }
    return others === undefined ? new ${bind(scannedClassOf(table))}(${values.join()}) : ${bind(withOthers)}(others, [${values.join()}]);
  }`;
});
