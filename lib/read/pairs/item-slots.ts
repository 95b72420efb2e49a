// Sorts the entries of a list or a tuple into one slot for each item, in the order of their indices.
import { quote } from "../../issues/quote";
import { isDictionary } from "../../model/brands";
import { indexIn, isEmptyBrackets, segmentEnd, segmentText } from "../../model/keys/segments";
import { Source } from "../../model/keys/sources";
import { Kind, type Shape } from "../../model/model";
import { mayBeLeaf } from "../../model/shape-tests";
import { mayHoldJsonText } from "../json/embedded";
import type { ReadContext } from "../state/context";
import { Format, pastKey, type Entry } from "../state/entry";
import { fail, Findings } from "../state/findings";
import { shapeFailure } from "../state/misfits";
import { separatorOf, splitValue } from "./separated";
import { RowKeys } from "./unindexed-rows";
import { shownKey } from "./urlencoded";

export interface ItemSlot {
  /** As it was sent. An item that came with none has the one after the highest before it. */
  index: number;
  readonly entries: Entry[];
  readonly hasIndex: boolean;
  /** Whether it came under the list's own key, as in `tags=a`. */
  readonly isUnbracketed: boolean;
}

export function itemSlots(shape: Shape, entries: readonly Entry[], context: ReadContext): ItemSlot[] | Findings {
  const sorter = new ItemSorter(shape, context);
  for (const entry of entries) {
    const misfit = entry.isWhole ? sorter.addUnbracketed(entry) : sorter.addKeyed(entry);
    if (misfit) return misfit;
  }
  const { separator } = shape.options;
  return separator === undefined ? sorter.inOrder() : splitItems(sorter.inOrder(), separator);
}

/** A list's own separator splits each text that it was sent, though not the strings of a JSON list. The items are numbered afresh. */
function splitItems(items: readonly ItemSlot[], separator: string): ItemSlot[] {
  const split = items.flatMap((item) => {
    const last = item.entries.at(-1)!;
    const isText =
      last.format === Format.Pair && typeof last.value === "string" && item.entries.every(({ isWhole }) => isWhole);
    return isText ? splitValue(last, separator).map((text) => [last.holding(text)]) : [item.entries];
  });
  return split.map((entries, index) => ({ index, entries, hasIndex: false, isUnbracketed: false }));
}

/** An index fault holds the end of the right spelling. The report puts the key of the list before it. */
function needsIndex(rest: string, index?: string): Findings {
  const problem =
    index === undefined
      ? "needs an index for each item"
      : `has the index ${quote(index)}, which is no whole number from 0`;
  return fail({
    code: "index",
    reason: `${problem}: send`,
    expected: `[0]${shownKey(rest)}`,
    value: index,
    tested: index,
  });
}

/** Each of its `add` methods gives the fault of an entry that no list could hold. */
class ItemSorter {
  private readonly items: ItemSlot[] = [];
  private nextIndex = 0;
  private isInOrder = true;
  /** The last of the rows that came with no index, and its keys so far. */
  private row: readonly [ItemSlot, RowKeys] | undefined = undefined;

  constructor(
    private readonly shape: Shape,
    private readonly context: ReadContext,
  ) {}

  addUnbracketed(entry: Entry): Findings | undefined {
    const { value, format, source } = entry;
    if (value instanceof Findings) return value;
    if (Array.isArray(value)) return this.addList(entry, format === Format.Form);
    if (format !== Format.Pair && isDictionary(value)) {
      // qs makes a long list into an object with indices for keys. JSON has no such excuse.
      const members = format === Format.Form || source === Source.Object ? this.context.membersOf(entry) : [];
      const isList = members.length > 0 && !members.some((member) => this.addKeyed(member));
      return isList ? undefined : shapeFailure(this.shape);
    }
    if (!this.mayBeItem(entry)) return shapeFailure(this.shape);
    // A lone string in JSON is read as a value of a query would be.
    const isText = typeof value === "string" && (!this.context.strict || this.shape.options.separator !== undefined);
    const item = isText && format !== Format.Pair ? entry.holding(value, Format.Pair) : entry;
    const comma =
      this.shape.options.separator === undefined && typeof value === "string"
        ? separatorOf(this.shape, source)
        : undefined;
    const items = comma === undefined ? [item] : splitValue(item, comma).map((text) => item.holding(text));
    for (const each of items) this.add(each, undefined, true);
  }

  addKeyed(entry: Entry): Findings | undefined {
    const { key, at } = entry;
    const end = segmentEnd(key, at);
    const text = end < 0 ? "" : segmentText(key, at, end);
    const item = entry.advance(end);
    const { unindexed } = this.shape.options;
    if (!isEmptyBrackets(key, at)) {
      const index = indexIn(text);
      if (index < 0) return needsIndex(end < 0 ? "" : key.slice(end), shownKey(text));
      this.add(item, index);
    } else if (!item.isWhole) {
      if (!unindexed) return needsIndex(key.slice(end));
      this.addToRow(item);
    } else if (Array.isArray(item.value)) return this.addList(item, false);
    else if (item.format !== Format.Pair || this.mayBeItem(item)) this.add(item);
    else return needsIndex("");
  }

  /** Whether one value can be all of the next item. */
  private mayBeItem(entry: Entry): boolean {
    const item = this.shape.itemAt(this.nextIndex);
    return !item || mayBeLeaf(item) || entry.isBlank || mayHoldJsonText(entry, this.context, "{");
  }

  /** A parser merges `tags=`, which a form sends first so that a list can be cleared, with the items. `dropsMarker` undoes that. */
  private addList(list: Entry, dropsMarker: boolean): undefined {
    const { shape } = this;
    if (list.format !== Format.Form) {
      for (const value of list.value as unknown[]) this.add(list.holding(value));
      return;
    }
    const members = this.context.membersOf(list);
    const hasMarker = dropsMarker && members[0]?.value === "" && shape.kind === Kind.List && !shape.item.nullable;
    // Rows keep their indices, as their files may arrive apart from them.
    const keepsIndices = !hasMarker && !shape.members.every(({ isLeaf }) => isLeaf);
    for (const member of members.slice(hasMarker ? 1 : 0)) {
      this.add(pastKey(member), keepsIndices ? Number(member.key) : undefined);
    }
  }

  private addToRow(entry: Entry): void {
    const [row, keys] = this.row ?? [];
    if (row === this.items.at(-1) && keys?.repeats(entry.key, entry.at) === false) return void row!.entries.push(entry);
    this.add(entry);
    this.row = [this.items.at(-1)!, new RowKeys()];
    this.row[1].repeats(entry.key, entry.at);
  }

  private add(entry: Entry, sentIndex?: number, isUnbracketed = false): void {
    const last = this.items.at(-1);
    if (last?.hasIndex && last.index === sentIndex) return void last.entries.push(entry);
    const index = sentIndex ?? this.nextIndex;
    this.isInOrder &&= index >= this.nextIndex;
    this.nextIndex = Math.max(this.nextIndex, index + 1);
    this.items.push({ index, entries: [entry], hasIndex: sentIndex !== undefined, isUnbracketed });
  }

  inOrder(): ItemSlot[] {
    if (this.isInOrder) return this.items;
    const merged = mergeEqual(this.items);
    if (merged) return merged;
    // A later pair has claimed the place of an item that came with no index, so all such items go last.
    const indexed = mergeEqual(this.items.filter(({ hasIndex }) => hasIndex))!;
    const start = indexed.at(-1)!.index + 1;
    return indexed.concat(
      this.items.filter(({ hasIndex }) => !hasIndex).map((item, i) => ({ ...item, index: start + i })),
    );
  }
}

/** Sorts items, and joins those that were sent with one index. It gives `undefined` if one that came with none is among them. */
function mergeEqual(items: readonly ItemSlot[]): ItemSlot[] | undefined {
  const sorted = items.toSorted((a, b) => a.index - b.index);
  const isSame = (i: number): boolean => i > 0 && sorted[i - 1]!.index === sorted[i]!.index;
  if (sorted.some((item, i) => isSame(i) && !(item.hasIndex && sorted[i - 1]!.hasIndex))) return undefined;
  const merged: ItemSlot[] = [];
  sorted.forEach((item, i) => {
    if (!isSame(i)) merged.push(item);
    else for (const entry of item.entries) merged.at(-1)!.entries.push(entry);
  });
  return merged;
}
