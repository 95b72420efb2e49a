// Generates the code that takes the members of a parsed object into one variable for each field.
import { isDictionary, isUntouchedFile } from "../../../model/brands";
import { keyTableOf, type Claim, type KeyTable } from "../../../model/keys/key-table";
import { isWholeBody } from "../../../model/keys/routes";
import { KEY_START } from "../../../model/keys/segments";
import { Source } from "../../../model/keys/sources";
import { Kind, type ClassModel, type Field } from "../../../model/model";
import { FieldSlots } from "../../pairs/field-slots";
import type { ReadContext } from "../../state/context";
import { Entry, wholeEntry, type Format } from "../../state/entry";
import { generatedOnce, literal, type Bind } from "../code-generation";
import { fitsInCode, simpleClaims } from "./spelt-keys";
import { rootSlots, type Slots } from "./usual-slots";

/** Makes the object that the JSON scanner gives for a class. It has all the usual keys, `undefined` where none was sent. */
export const scannedClassOf = /* @__PURE__ */ generatedOnce<KeyTable, (...values: never[]) => unknown>(
  scannedClassCode,
);

/** The same, for an object that gets other keys as well. A reader has to go through the keys of such a one. */
export const mixedClassOf = /* @__PURE__ */ generatedOnce<KeyTable, (...values: never[]) => unknown>(scannedClassCode);

function scannedClassCode(table: KeyTable): string {
  const claims = simpleClaims(table);
  const stores = claims.map(({ spellings }, i) => `this[${literal(spellings[0]!)}] = value${i};`);
  // With no `Object.prototype` behind it, any key is just a key.
  return `Object.assign(function (${claims.map((_, i) => `value${i}`).join()}) { ${stores.join(" ")} }, { prototype: Object.create(null) })`;
}

/** The variable that holds what was sent for a field, which is reached through these fields. */
function cellName(path: readonly Field[]): string {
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
function collectingCode(table: KeyTable, object: string, source: Source, bind: Bind): string {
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

/** Fills `cell0`, `cell1` and so on from a parsed value, and makes `others` the slots of all else that was sent. */
export function parsedCode(model: ClassModel, source: Source, isRoot: boolean, bind: Bind): string {
  const declare = ({ fields }: ClassModel, via: readonly Field[]): string[] =>
    fields.flatMap((field) => {
      const path = [...via, field];
      return [cellName(path), ...(isFlattenedClass(field) ? declare(field.shape.model, path) : [])];
    });
  const assemble = ({ fields }: ClassModel, via: readonly Field[]): string[] =>
    fields.filter(isFlattenedClass).flatMap((field) => {
      const path = [...via, field];
      const cells = field.shape.model.fields.map((inner) => cellName([...path, inner]));
      const anySent = cells.map((cell) => `${cell} !== undefined`).join(" || ") || "false";
      return [...assemble(field.shape.model, path), `if (${anySent}) ${cellName(path)} = [${cells.join()}];`];
    });
  const whole = model.fields.find(isWholeBody);
  const slotsOf = (
    earlier: readonly Entry[] = [],
    unusual: readonly Entry[] | undefined,
    context: ReadContext,
  ): Slots =>
    unusual ? new FieldSlots(model, earlier.concat(unusual), context, isRoot) : rootSlots(model, earlier, context);
  const allSlots = (earlier: readonly Entry[] = [], input: unknown, format: Format, context: ReadContext): Slots =>
    new FieldSlots(model, [...earlier, wholeEntry(input, format, source)], context, isRoot);
  // Where a field has members of both kinds their order counts, and a flattened class's cells cannot become entries again.
  // A scalar may be the tag by which a union chose this class, so a doubt about one hands the whole object back.
  const conflicts = model.fields.map(
    ({ index, flatten, shape }) => `
      if (cell${index} !== undefined && others.slots[${index}] !== undefined${flatten ? "" : ` && others.slots[${index}].at(-1)?.source === ${source}`}) {
        ${shape.scalar && !isRoot ? "return;" : ""}
        others.slots[${index}] = (all ??= ${bind(allSlots)}(earlier, input, format, context)).slots[${index}];
        cell${index} = undefined;
      }`,
  );
  return `
      let ${["unusual", ...declare(model, [])].join()};
      ${whole ? `if (input === undefined) return; cell${whole.index} = input;` : collectingCode(keyTableOf(model, source, isRoot), "input", source, bind)}
      ${assemble(model, []).join("\n")}
      if (unusual !== undefined || others !== undefined) {
        let earlier = others, all;
        others = ${bind(slotsOf)}(earlier, unusual, context);
        ${conflicts.join("")}
      }`;
}

export function isFlattenedClass({ flatten, shape }: Field): boolean {
  return flatten && shape.kind === Kind.Object;
}

export function isScannable(table: KeyTable): boolean {
  return table.source === Source.Body && fitsInCode(table);
}
