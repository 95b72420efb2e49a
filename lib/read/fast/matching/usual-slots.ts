// The slots of the few pairs that come beside a query or a body, such as a path's id. It looks their keys up as they are
// usually spelt, and at any other leaves them all to `FieldSlots`.
import { keyTableOf, type KeyTable } from "../../../model/keys/key-table";
import { KEY_START } from "../../../model/keys/segments";
import type { Source } from "../../../model/keys/sources";
import { perModel, type ClassModel } from "../../../model/model";
import { FieldSlots } from "../../pairs/field-slots";
import type { ReadContext } from "../../state/context";
import { Format, pastKey, type Entry } from "../../state/entry";
import { simpleClaims } from "./spelt-keys";

export type Slots = Pick<FieldSlots, "slots" | "extras">;

/** The keys that lead straight to a field of a class. */
interface UsualKeys {
  /** For each field, its key as the class spells it. */
  readonly inOrder: readonly (string | undefined)[];
  /** The index of the field of each usual spelling. */
  readonly indices: ReadonlyMap<string, number>;
}

const knownKeys = /* @__PURE__ */ perModel((): (UsualKeys | undefined)[] => []);

export function usualKeysOf(model: ClassModel, source: Source, isRoot: boolean): UsualKeys {
  return (knownKeys(model)[2 * source + (isRoot ? 1 : 0)] ??= listKeys(model, keyTableOf(model, source, isRoot)));
}

function listKeys({ fields }: ClassModel, table: KeyTable): UsualKeys {
  const inOrder = fields.map((): string | undefined => undefined);
  const indices = new Map<string, number>();
  for (const claim of simpleClaims(table)) {
    const { route, behind, spellings } = claim;
    if (route.via.length > 0 || behind) continue;
    inOrder[route.field.index] = spellings[0];
    for (const key of spellings) {
      const capitalized = key.charAt(0).toUpperCase() + key.slice(1);
      indices.set(key, route.field.index);
      const claims = table.matchWhole(capitalized);
      if (claims?.length === 1 && claims[0] === claim) indices.set(capitalized, route.field.index);
    }
  }
  return { inOrder, indices };
}

/** The slots of the outermost class. */
export function rootSlots(model: ClassModel, entries: readonly Entry[], context: ReadContext): Slots {
  const slots = new Array<Entry[] | undefined>(model.fields.length);
  for (const entry of entries) {
    const { key, source } = entry;
    const index = usualKeysOf(model, source, true).indices.get(key);
    if (index !== undefined && slots[index] === undefined) slots[index] = [pastKey(entry)];
    else if (!isIgnored(keyTableOf(model, source, true), key, context))
      return new FieldSlots(model, entries, context, true);
  }
  return { slots, extras: undefined };
}

/** Whether no rule can make anything of a key, as of most headers. */
export function isIgnored(table: KeyTable, key: string, { strict }: ReadContext): boolean {
  return !strict && table.keyless.length === 0 && !key.endsWith("{}") && table.match(key, KEY_START) === undefined;
}

/** Whether a field has both a slot and a cell. */
export function overlap({ slots }: Slots, cells: readonly unknown[]): boolean {
  for (let i = 0; i < slots.length; i++) if (slots[i] !== undefined && cells[i] !== undefined) return true;
  return false;
}

/** The text in a slot that holds one pair, and nothing else. */
export function loneText(slot: readonly Entry[]): string | undefined {
  const entry = slot.length === 1 ? slot[0]! : undefined;
  return entry?.format === Format.Pair && typeof entry.value === "string" && entry.isWhole ? entry.value : undefined;
}
