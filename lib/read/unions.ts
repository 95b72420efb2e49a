import { tooLarge, typeCast } from "../issues/faults";
import type { Dictionary } from "../model/brands";
import type { ClassModel } from "../model/class-model";
import { tagsOf } from "../model/members";
import { shapeOfModel, type Shape } from "../model/shape";
import { fail, failFatally, Failure } from "./failure";
import { shapeFailure } from "./misplaced";
import type { Reader, Run } from "./run";
import { Pending } from "./slots";

/** Bounds what one recursive union remembers. Without it, 8 MiB of nothing but nesting takes over a gigabyte. */
const RESULTS_PER_PARAM = 5;

/** Reads an input as the first of `members` that fits, or as the member that its tag names. */
export function readUnion<Input>(
  shape: Shape,
  input: Input,
  run: Run,
  read: Reader<Input>,
  members = shape.members,
): unknown {
  if (shape.tag) {
    const member = taggedMember(shape, shape.tag, input, run, read);
    return member instanceof Failure ? member : read(member, input, run);
  }
  if (shape.isLeaf || typeof input !== "object") return firstFit(shape, input, run, read, members);
  if (run.unionResults) return remembered(shape, input, run, read, members);
  run.unionResults = new Map();
  run.memberCache = new Map();
  run.unionValues = 0;
  const result = firstFit(shape, input, run, read, members);
  run.unionResults = run.memberCache = undefined;
  return result;
}

function taggedMember<Input>(
  shape: Shape,
  tag: ClassModel,
  input: Input,
  run: Run,
  read: Reader<Input>,
): Shape | Failure {
  const { strict } = run;
  run.strict = false;
  const holder = read(shapeOfModel(tag), input, run);
  run.strict = strict;
  if (holder instanceof Failure) return holder;
  return shape.members[tagsOf(tag).indexOf((holder as Dictionary)[tag.fields[0]!.name] as string)]!;
}

/** Each member of a recursive union reaches the same inner values. Reading those once keeps the time linear. */
function remembered<Input>(
  shape: Shape,
  input: Input,
  run: Run,
  read: Reader<Input>,
  members: readonly Shape[],
): unknown {
  const { strict } = run;
  const identity = input instanceof Pending ? input.entries[0] : input;
  const results = run.unionResults!;
  for (let known = results.get(identity); known; known = known.next) {
    const isSameInput = !(input instanceof Pending) || input.equals(known.input as Pending);
    if (known.members === shape.members && known.strict === strict && isSameInput) return known.result;
  }
  if (++run.unionValues > RESULTS_PER_PARAM * run.limits.params)
    return failFatally(tooLarge("params", run.limits.params));
  const result = firstFit(shape, input, run, read, members);
  results.set(identity, { members: shape.members, input, strict, result, next: results.get(identity) });
  return result;
}

function firstFit<Input>(
  shape: Shape,
  input: Input,
  run: Run,
  read: Reader<Input>,
  members: readonly Shape[],
): unknown {
  let nearest: Failure | undefined;
  let text: string | undefined;
  for (const member of members) {
    const result = read(member, input, run);
    if (!(result instanceof Failure) || result.isFatal) return result;
    const code = result.fault?.code;
    const isOtherType = code === "type_cast" || code === "shape" || code === "index" || code === "missing";
    if (isOtherType) text ??= result.fault!.value;
    else if (!nearest || result.count < nearest.count) nearest = result;
  }
  // The issues of the member that came nearest say more than a list of types.
  return nearest ?? (text === undefined ? shapeFailure(shape) : fail(typeCast(shape.name, text, choicesOf(shape))));
}

function choicesOf({ members }: Shape): string | undefined {
  const choices = members.flatMap(({ scalar }) => scalar?.facts.choices ?? []);
  return choices.length > 0
    ? `the choices are ${choices.map(({ value }) => JSON.stringify(value)).join(", ")}`
    : undefined;
}
