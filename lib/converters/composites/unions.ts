import { misdeclared } from "../../issues/definition-error";
import { Invalid } from "../../issues/validated";
import type { Dictionary } from "../../model/brands";
import { unionTakesKey } from "../../model/keys/keyless";
import { tagFieldIn } from "../../model/members";
import { ClassModel, Kind, type Shape } from "../../model/model";
import { readDiscriminated } from "../../read/values/discriminated";
import { readUnion } from "../../read/values/union";
import { DISCRIMINATED_WRITER } from "../../write/values/discriminated";
import { UNION_WRITER } from "../../write/values/union";
import { defineConverter, newShape, scalarShape, type Converter, type ConverterLike, type Infer } from "../converter";
import { shapeOf } from "../resolve";
import { oneOf } from "../scalars/choices";

/**
 * The first member that fits, in declared order. From JSON, a member of the value's own type goes first.
 *
 * @example
 * union(int(), oneOf("all")) // limit=20 or limit=all
 */
export function union<const C extends readonly ConverterLike[]>(...converters: C): Converter<Infer<C[number]>> {
  return defineConverter(() => {
    if (converters.length === 0) misdeclared("union() has no members; list at least one");
    const members = converters.map(shapeOf);
    return newShape(Kind.Union, [...new Set(members.map(({ name }) => name))].join(" | "), readUnion, UNION_WRITER, {
      keyTaker: unionTakesKey,
      optional: members.some((member) => member.optional),
      clearable: members.some((member) => member.clearable) ? undefined : false,
      nullable: members.some((member) => member.nullable),
      members: () => members,
    });
  });
}

/** Tags are the keys of an object, and so text, but a JSON client sends the tag 2 as a number. */
function tagShape(tags: readonly string[]): Shape {
  const scalar = shapeOf(oneOf(...tags)).scalar!;
  return scalarShape({ ...scalar, fromPrimitive: (value) => scalar.fromParam(String(value)) });
}

/** A member that knows its tag: as one of its own fields, or else as a field that only the wire has. */
function taggedMember(key: string, tag: string, converter: unknown): Shape {
  const shape = shapeOf(converter);
  if (shape.kind !== Kind.Object) misdeclared(`the member "${tag}" of discriminated() must be a params class`);
  const declared = tagFieldIn(shape.model.fields, key);
  if (declared) {
    const { scalar } = declared.shape;
    if (!scalar || scalar.fromParam(tag) instanceof Invalid)
      misdeclared(`${declared.fullName} refuses its own tag; declare it as oneOf("${tag}")`);
    return shape;
  }
  const { parts } = shape.model;
  const model = new ClassModel({
    ...parts,
    fields: [...parts.fields, { name: key, shape: tagShape([tag]), constant: tag }],
  });
  return shape.with({ model: () => model });
}

/**
 * One of several classes, chosen by a tag. The classes may declare the tag, but need not.
 *
 * @example
 * discriminated("kind", { cat: Cat, dog: Dog }) // pet[kind]=cat&pet[lives]=9
 */
export function discriminated<const M extends Record<string, ConverterLike>>(
  key: string,
  members: M,
): Converter<Infer<M[keyof M]>> {
  return defineConverter(() => {
    const tags = Object.keys(members);
    if (!key || tags.length === 0) misdeclared("discriminated() needs a key and at least one class");
    const Class = class {} as new () => Dictionary;
    let tagged: Shape[] | undefined;
    return newShape(Kind.Discriminated, tags.join(" | "), readDiscriminated, DISCRIMINATED_WRITER, {
      keyTaker: unionTakesKey,
      tag: new ClassModel({
        name: "discriminated()",
        Class,
        options: {},
        fields: [{ name: key, shape: tagShape(tags) }],
      }),
      members: () => (tagged ??= tags.map((tag) => taggedMember(key, tag, members[tag]))),
    });
  });
}
