// Writes a union. An earlier member may claim what a later one wrote, so the outermost union reads its text back, once,
// and compares the members of all the unions inside it.
import type { Dictionary } from "../../model/brands";
import { KEY_START } from "../../model/keys/segments";
import { Source } from "../../model/keys/sources";
import { memberFor, type Verdicts } from "../../model/members";
import { Kind, type Shape } from "../../model/model";
import { isSequence, isUnion } from "../../model/shape-tests";
import { untransform } from "../../model/untransform";
import { parseJson } from "../../read/json/parse";
import { decodeKey } from "../../read/pairs/urlencoded";
import { ReadContext } from "../../read/state/context";
import { Format, pairEntry, wholeEntry, type Entry } from "../../read/state/entry";
import { Findings, hasFailed } from "../../read/state/findings";
import { readValue } from "../../read/values/value";
import { CopyingSink, refuseValue, type ShapeWriter, type Showing, type Writing } from "../state/writing";
import { memberOf } from "./discriminated";
import { show, writeJson, writePairs } from "./value";

export const UNION_WRITER: ShapeWriter = {
  pairs(shape, value, key, sink, style, depth) {
    const { writing } = sink;
    const verdicts = writing.verdicts ?? new Map();
    const member = memberOf(shape, value, verdicts);
    if (writing.verdicts || (member.scalar && member === shape.members[0]))
      return writePairs(member, value, key, sink, style, depth);
    const copy = new CopyingSink(sink, { ...writing, verdicts });
    writePairs(member, value, key, copy, style, depth);
    const decoded = (name: string): string => (style.escaping === "none" ? name : decodeKey(name));
    const at = key === "" ? KEY_START : decoded(key).length;
    const source = writing.source === "query" ? Source.Query : Source.Body;
    checkReadBack(
      shape,
      value,
      copy.pairs.map(([name, text]) => pairEntry(decoded(name), text, source).advance(at)),
      copy.writing,
    );
    return true;
  },
  json(shape, value, outer, style, depth) {
    const writing: Writing = outer.verdicts ? outer : { ...outer, verdicts: new Map() };
    const text = writeJson(memberOf(shape, value, writing.verdicts), value, writing, style, depth);
    if (writing !== outer)
      checkReadBack(shape, value, [wholeEntry(parseJson(text, writing.model), Format.OwnJson, Source.Body)], writing);
    return text;
  },
  show(shape, value, outer) {
    const around: Showing = outer.verdicts ? outer : { ...outer, verdicts: new Map() };
    const member = memberFor(shape, value, around.verdicts);
    return member && show(member, value, around);
  },
};

/** With `async`, the rules that wait are only noted, and never run. */
const UNLIMITED = { async: true, limits: { depth: Infinity, params: Infinity, bodyBytes: Infinity } };

function checkReadBack(shape: Shape, value: unknown, entries: readonly Entry[], { model, verdicts }: Writing): void {
  // The union's own transforms have been undone already.
  const union = shape.refinements ? shape.with({ refinements: undefined, members: () => shape.members }) : shape;
  const read = (sent: readonly Entry[]): unknown => readValue(union, sent, ReadContext.start(model, UNLIMITED), 0);
  const readBack = read(entries);
  if (!hasFailed(readBack))
    return compare(union, value, readBack instanceof Findings ? readBack.value : readBack, verdicts!);
  // A value that breaks its own rules is written as it is, here as anywhere.
  if (entries.length > 0 && !hasFailed(read([wholeEntry(value, Format.Typed, Source.Object)])))
    refuseValue(`its ${memberOf(union, value, verdicts).name} would not read back, as another member takes its text`);
}

function compare(shape: Shape, writtenTyped: unknown, readTyped: unknown, verdicts: Verdicts): void {
  if (shape.isLeaf && shape.kind !== Kind.Union && shape.kind !== Kind.JsonText) return;
  const [written, read] = [writtenTyped, readTyped].map((typed) => untransform(shape, typed)) as (
    Dictionary | undefined
  )[];
  if (written === undefined || written === null || read === undefined || read === null) return;
  if (isUnion(shape)) {
    const [member, rival] = [written, read].map((value) => memberFor(shape, value, verdicts));
    if (rival !== member && shape.kind === Kind.Union)
      refuseValue(`its ${member?.name} would read back as ${rival?.name}, which the union tries first`);
    if (member) compare(member, written, read, verdicts);
  } else if (shape.kind === Kind.JsonText) compare(shape.item, written, read, verdicts);
  else if (shape.kind === Kind.Object)
    for (const field of shape.model.fields) compare(field.shape, field.valueIn(written), field.valueIn(read), verdicts);
  else if (isSequence(shape) || shape.kind === Kind.Record)
    for (const key of Object.keys(written)) compare(shape.itemAt(Number(key))!, written[key], read[key], verdicts);
}
