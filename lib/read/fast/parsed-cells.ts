// Generates the code that takes the members of a parsed object into one variable for each field.
import { isDictionary, isUntouchedFile } from "../../model/brands";
import type { Claim, KeyTable } from "../../model/keys/key-table";
import { KEY_START } from "../../model/keys/segments";
import { Source } from "../../model/keys/sources";
import type { Field } from "../../model/model";
import type { ReadContext } from "../state/context";
import { Entry } from "../state/entry";
import { generatedOnce, literal, type Bind } from "./code-generation";
import { fitsInCode, simpleClaims } from "./spelt-keys";

/** Makes the object that the JSON scanner gives for a class. It has all the usual keys, `undefined` where none was sent. */
export const scannedClassOf = /* @__PURE__ */ generatedOnce<KeyTable, (...values: never[]) => unknown>((table) => {
  const claims = simpleClaims(table);
  const stores = claims.map(({ spellings }, i) => `this[${literal(spellings[0]!)}] = value${i};`);
  // With no `Object.prototype` behind it, any key is just a key.
  return `Object.assign(function (${claims.map((_, i) => `value${i}`).join()}) { ${stores.join(" ")} }, { prototype: Object.create(null) })`;
});

/** The variable that holds what was sent for a field, which is reached through these fields. */
export function cellName(path: readonly Field[]): string {
  return `cell${path.map(({ index }) => index).join("_")}`;
}

const UNDECLARED = -1;
const UNUSUAL = -2;
/** Comparing a key with each of more than these takes longer than looking it up. */
const MAX_COMPARED = 48;

/**
 * Statements that fill the variables from the object that `object` names. A member that needs a rule, such as a flat key,
 * goes into `unusual` as an entry. Where even that will not do, they return `undefined`.
 */
export function collectingCode(table: KeyTable, object: string, source: Source, bind: Bind): string {
  const claims = simpleClaims(table);
  const names = claims.map(({ route, behind }, i) => (behind ? `prefixed${i}` : cellName([...route.via, route.field])));
  const take = (i: number): string => `if (${names[i]} !== undefined) return; ${names[i]} = value; continue;`;
  const classify = (key: string, { strict }: ReadContext): number => {
    const found = table.matchWhole(key);
    if (found === undefined) return strict || table.keyless.length > 0 ? UNUSUAL : UNDECLARED;
    return claims.includes(found[0]!) ? claims.indexOf(found[0]!) : UNUSUAL;
  };
  const spelt = (claim: Claim, i: number): string =>
    `${claim.spellings.map((key) => `case ${literal(key)}:`).join(" ")} ${take(i)}`;
  const addUnusual = `(unusual ??= []).push(new ${bind(Entry)}(key, ${KEY_START}, value, format, ${source}));`;
  const walk = `
    if (!${bind(isDictionary)}(${object})) return;
    for (const key in ${object}) {
      if (!Object.prototype.hasOwnProperty.call(${object}, key)) continue;
      const value = ${object}[key];
      switch (key) { ${claims.length > MAX_COMPARED ? "" : claims.map(spelt).join("\n")} }
      if (value === undefined || ${bind(isUntouchedFile)}(value)) continue;
      switch (${bind(classify)}(key, context)) {
        ${claims.map((_, i) => `case ${i}: ${take(i)}`).join("\n")}
        case ${UNUSUAL}: ${table.prefix === null ? addUnusual : "return;"}
      }
    }`;
  const loads = claims.map(({ spellings }, i) => `${names[i]} = ${object}[${literal(spellings[0]!)}];`);
  const behindPrefixes = claims.map(({ behind }, i) =>
    behind ? `if (${names[i]} !== undefined) { ${collectingCode(behind, names[i]!, source, bind)} }` : "",
  );
  return `
    ${claims.map(({ behind }, i) => (behind ? `let ${names[i]};` : "")).join(" ")}
    ${isScannable(table) ? `if (${object} instanceof ${bind(scannedClassOf(table))}) { ${loads.join(" ")} } else` : ""} { ${walk} }
    ${behindPrefixes.join("\n")}`;
}

/** A flattened record or union takes keys that a scan would drop. */
export function isScannable(table: KeyTable): boolean {
  return table.source === Source.Body && table.keyless.length === 0 && fitsInCode(table);
}
