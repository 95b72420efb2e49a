// Takes the pairs that nearly every client sends straight to their places: declared names and indices in order, joined by
// brackets or dots, each sent once. What it builds are cells: text for a single value, and a list of cells for a class, a
// list or a record. It decides nothing. Any other pair becomes an entry, and then so do all the pairs of the same field.
import { keyTableOf } from "../../../model/keys/key-table";
import type { Source } from "../../../model/keys/sources";
import { Kind, type ClassModel, type Field, type Shape } from "../../../model/model";
import { CASE_BIT, Char, isBlankText, isDigit } from "../../../text/chars";
import { decodeRange } from "../../../text/fast/decoding-scan";
import { entryOfPair, pairEnd, type Urlencoded } from "../../pairs/urlencoded";
import type { ReadContext } from "../../state/context";
import type { Entry } from "../../state/entry";
import { BYTES, cursor, isEscaped, loadBytes, pastBracket, WINDOW } from "./ascii-bytes";
import { levelOf, rootLevelOf, type Level } from "./pair-levels";
import { mayBeStrict } from "./strictness";
import { overlap, rootSlots, type Slots } from "../matching/usual-slots";

/** In place of a field's cell: all of its pairs are to become entries. */
const BLOCKED = false;
type Cell = string | Cell[] | typeof BLOCKED | undefined;

/** Whether the pairs of a shape can be cells. */
export function hasCells(shape: Shape): boolean {
  const { isLeaf, kind, options } = shape;
  if (kind === Kind.Record) return shape.item.isLeaf;
  return isLeaf || kind === Kind.Object || (kind === Kind.List && options.separator === undefined);
}

export interface PlacedPairs {
  readonly cells: readonly Cell[];
  /** The slots of the fields that have entries, from earlier sources or from unusual pairs. Those have no cell. */
  readonly others: Slots | undefined;
}

export function placePairs(sent: Urlencoded, earlier: readonly Entry[], context: ReadContext): PlacedPairs {
  const { model } = context;
  const cells = cellsFor(model);
  const others = placeAll(sent, cells, earlier, context, 1);
  if (!others || !overlap(others, cells)) return { cells, others };
  // The rules for a field need all of its pairs, in their order.
  const unmixed = Array.from(others.slots, (slot): Cell => slot && BLOCKED);
  const all = placeAll(sent, unmixed, earlier, context, 0);
  return { cells: unmixed.map((cell) => (cell === BLOCKED ? undefined : cell)), others: all };
}

function cellsFor({ fields }: ClassModel): Cell[] {
  return new Array<Cell>(fields.length);
}

function listCellsFor(list: Shape): Cell[] | undefined {
  return hasCells(list) && hasCells(list.item) ? [] : undefined;
}

/** `weight` is what each pair counts toward the `params` limit. */
function placeAll(
  sent: Urlencoded,
  cells: Cell[],
  earlier: readonly Entry[],
  context: ReadContext,
  weight: number,
): Slots | undefined {
  const { model } = context;
  const { text, source } = sent;
  const root = rootLevelOf(model, source);
  let entries: Entry[] | undefined;
  // Long text is taken a window at a time, cut between two pairs.
  for (let start = 0, stop; start < text.length; start = stop) {
    stop = text.length - start > WINDOW ? pairEnd(text, start + WINDOW / 2) : text.length;
    const window = stop - start === text.length ? text : text.slice(start, stop);
    // Beyond ASCII, bytes and characters do not line up.
    const isLoaded = loadBytes(window, Char.Ampersand) === window.length;
    let count = 0;
    for (let at = 0, end; at < window.length; at = end + 1) {
      end = isLoaded ? placeUsual(window, at, root, cells, source, context) : UNUSUAL;
      if (end === UNUSUAL) {
        end = pairEnd(window, at);
        if (end === at) continue;
        (entries ??= [...earlier]).push(entryOfPair(window.slice(at, end), sent));
      }
      count += weight;
    }
    context.countParams(count);
  }
  return (entries ?? earlier.length > 0) ? rootSlots(model, entries ?? earlier, context) : undefined;
}

const UNUSUAL = -1;
const MAX_USUAL_INDEX = 1e8;

/** Places the pair that starts here in a text that is in `BYTES`, and gives the position of its end. */
function placeUsual(
  text: string,
  start: number,
  root: Level,
  rootCells: Cell[],
  source: Source,
  context: ReadContext,
): number {
  let level = root;
  let cells = rootCells;
  let isBracketed = false;
  let room = context.limits.depth;
  for (let keyStart = start; ;) {
    cursor.at = keyStart;
    let target = level.matchSpelt();
    let at = target ? nameEnd(cursor.at, isBracketed) : UNUSUAL;
    if (at === UNUSUAL) {
      let end = keyStart;
      while (isNameByte(BYTES[end]!)) end++;
      at = end > keyStart && level.table.span === 1 ? nameEnd(end, isBracketed) : UNUSUAL;
      if (at === UNUSUAL) return UNUSUAL;
      const claims = level.table.matchWhole(text.slice(keyStart, end));
      if (claims === undefined && level.table.keyless.length === 0 && !mayBeStrict(context)) return pairEnd(text, at);
      target = claims?.[0] && level.targets.get(claims[0]);
    }
    if (target === undefined) return UNUSUAL;
    if (target.leafIndex >= 0) return placeValue(text, at, cells, target.leafIndex);

    if (target.isPrefix) level = target.inner ??= levelOf(target.claim.behind!);
    else {
      const section = target.via.length === 0 ? cells : sectionCells(target.via, cells);
      if (!section) return UNUSUAL;
      cells = section;
      let { shape, index } = target.field;
      for (; shape.kind === Kind.List; shape = shape.item) {
        const items = room-- > 0 && (cells[index] ??= listCellsFor(shape));
        if (!items) return UNUSUAL;
        cells = items as Cell[];
        const digits = pastBracket(at, Char.Open);
        if (digits < 0) return shape.item.isLeaf && !shape.nullable ? placeUnbracketed(text, at, cells) : UNUSUAL;
        for (at = digits, index = 0; isDigit(BYTES[at]!) && index < MAX_USUAL_INDEX; at++)
          index = index * 10 + (BYTES[at]! - Char.Zero);
        if (at === digits) index = shape.item.isLeaf ? cells.length : MAX_USUAL_INDEX;
        at = pastBracket(at, Char.Close);
        if (at < 0 || index > cells.length) return UNUSUAL;
      }
      if (shape.isLeaf) return placeValue(text, at, cells, index);
      if (shape.kind === Kind.Record)
        return room > 0 && hasCells(shape) ? placeMember(text, at, (cells[index] ??= [])) : UNUSUAL;
      const inner = room-- > 0 && shape.kind === Kind.Object ? (cells[index] ??= cellsFor(shape.model)) : BLOCKED;
      if (inner === BLOCKED) return UNUSUAL;
      cells = inner as Cell[];
      level = target.inner ??= levelOf(keyTableOf(shape.model, source, false));
    }
    keyStart = pastBracket(at, Char.Open);
    isBracketed = keyStart >= 0;
    if (!isBracketed && BYTES[at] !== Char.Dot) return UNUSUAL;
    if (!isBracketed) keyStart = at + 1;
  }
}

/** The cells of the flattened class that these fields lead to. */
function sectionCells(via: readonly Field[], outer: Cell[]): Cell[] | typeof BLOCKED {
  let cells: Cell = outer;
  for (const { index, shape } of via) cells &&= (cells as Cell[])[index] ??= cellsFor(shape.model);
  return cells as Cell[] | typeof BLOCKED;
}

function isNameByte(code: number): boolean {
  const lower = code | CASE_BIT;
  return (
    (lower >= Char.LowerA && lower <= Char.LowerZ) || isDigit(code) || code === Char.Underscore || code === Char.Minus
  );
}

/** Where the segment ends whose name ends here, if what follows is the value or another segment. */
function nameEnd(at: number, isBracketed: boolean): number {
  const end = isBracketed ? pastBracket(at, Char.Close) : at;
  if (end < 0) return UNUSUAL;
  const next = BYTES[end];
  return next === Char.Equals || next === Char.Open || next === Char.Dot || isEscaped(end, Char.Open) ? end : UNUSUAL;
}

function placeValue(text: string, equals: number, cells: Cell[], index: number): number {
  if (BYTES[equals] !== Char.Equals || (index < cells.length && cells[index] !== undefined)) return UNUSUAL;
  let end = equals + 1;
  let isPlain = true;
  for (; ; end++) {
    const code = BYTES[end]!;
    if (code > Char.Plus) continue;
    if (code === Char.Ampersand) break;
    if (code === Char.Percent || code === Char.Plus) isPlain = false;
  }
  const value = isPlain ? text.slice(equals + 1, end) : decodeRange(text, equals + 1, end);
  if (value === undefined) return UNUSUAL;
  cells[index] = value;
  return end;
}

/** Places what follows the key of a record, if that is `[name]=value`. */
function placeMember(text: string, at: number, members: Cell): number {
  const start = pastBracket(at, Char.Open);
  if (start < 0 || !Array.isArray(members)) return UNUSUAL;
  let end = start;
  while (isNameByte(BYTES[end]!)) end++;
  const equals = end > start ? pastBracket(end, Char.Close) : UNUSUAL;
  return equals < 0 ? UNUSUAL : placeValue(text, equals, members, members.push(text.slice(start, end)));
}

/** Under a list's own key, a blank is no item. Nor, for a nullable list, is the word null. */
function placeUnbracketed(text: string, equals: number, items: Cell[]): number {
  const end = placeValue(text, equals, items, items.length);
  return end !== UNUSUAL && isBlankText(items[items.length - 1] as string) ? UNUSUAL : end;
}
