// The JSON Schema of classes and of the shapes that hold others.
import { isDate } from "../../model/brands";
import { isRequired, isWholeBody, routesOf, type Route } from "../../model/keys/routes";
import type { Source } from "../../model/keys/sources";
import { keyOf, spellingWithin } from "../../model/keys/spelling";
import { rootPath, type WirePath } from "../../model/keys/wire-path";
import { tagFieldIn, tagOf, tagOfMember } from "../../model/members";
import { Kind, ClassModel, type Field, type Shape } from "../../model/model";
import { NO_OPTIONS } from "../../model/options";
import { isShown } from "../../write/values/object";
import { writtenJson } from "../../write/written-json";
import type { Definable, Definitions } from "./definitions";
import {
  annotated,
  defined,
  fileSchema,
  orNull,
  scalarSchema,
  tupleSchema,
  type JSONSchema,
  type SchemaTarget,
} from "./schema-keywords";

export interface SchemaSettings {
  readonly target: SchemaTarget;
  /** What a client sends, or what `toJSON()` shows of the instance. */
  readonly view: "input" | "output";
  readonly source: Source;
  /** Leaves out the fields that hold files, for a format that cannot carry one. */
  readonly withoutFiles?: boolean;
}

/** What a shape inherits from the classes around it. */
interface Scope {
  readonly place: WirePath;
  readonly strict: boolean;
  /** Set for a flattened member of a union, whose neighbours' keys stand in the same object. */
  readonly sharesObject?: boolean;
}

type Member = readonly [name: string, schema: JSONSchema, isRequired: boolean];

const SHOWN_FILE = {
  type: "object",
  properties: { name: { type: "string" }, size: { type: "integer" }, type: { type: "string" } },
  required: ["name", "size", "type"],
};

export class SchemaBuilder {
  constructor(
    /** The outermost class. */
    private readonly model: ClassModel,
    private readonly settings: SchemaSettings,
    private readonly definitions: Definitions,
  ) {}

  private get top(): Scope {
    return { place: rootPath(this.model), strict: this.model.strict ?? false };
  }

  /** The schema of some of the outermost class's routes: an object of them, or the one that is the whole body. */
  ofRoutes(routes: readonly Route[]): JSONSchema {
    const whole = this.settings.view === "input" && routes.find(({ field }) => isWholeBody(field));
    if (whole) return this.ofField(whole.field, this.top.place.route(whole));
    return this.definitions.refer({ ...this.definable(this.model, this.top), identity: routes }, () =>
      this.object(this.model, routes, this.top),
    );
  }

  ofField(field: Field, place: WirePath): JSONSchema {
    return this.field(field, { ...this.top, place });
  }

  ofShape(shape: Shape): JSONSchema {
    return this.value(shape, this.top, shape.nullable);
  }

  private object(model: ClassModel, routes: readonly Route[], outer: Scope): JSONSchema {
    if (this.settings.view === "output") {
      const members = model.writtenFields.filter(isShown).map((field): Member => {
        const schema = this.field(field, { place: outer.place.field(field), strict: false });
        return [field.name, schema, field.hasDefault || !field.mayBeAbsent];
      });
      return objectSchema(members, undefined);
    }
    const carried = routes.filter(({ field }) => !this.settings.withoutFiles || !holdsFile(field.shape));
    const scope = { ...outer, strict: model.strict ?? outer.strict };
    const prefixed = [...new Set(carried.flatMap(({ prefix }) => prefix ?? []))].map((prefix): Member => {
      const behind = carried.filter((route) => route.prefix === prefix);
      return [prefix, this.level(behind, [], { ...scope, sharesObject: false }), behind.some(needsKeys)];
    });
    return this.level(
      carried.filter(({ prefix }) => prefix === null),
      prefixed,
      scope,
    );
  }

  /** One object: the routes that have keys there, and the flattened unions and record beside them. */
  private level(
    routes: readonly Route[],
    more: readonly Member[],
    { place: outer, strict, sharesObject }: Scope,
  ): JSONSchema {
    const scopeOf = (route: Route): Scope => ({ place: outer.route(route), strict });
    const keyed = routes.filter(({ field }) => !field.flatten);
    const members = keyed.map((route): Member => [
      keyOf(route.field, scopeOf(route).place.spelling),
      this.field(route.field, scopeOf(route)),
      isRequired(route),
    ]);
    const record = routes.find(({ field }) => field.flatten && field.shape.kind === Kind.Record);
    const unions = routes.filter((route) => route.field.flatten && route !== record);
    // `additionalProperties` would also fall on the keys of a union beside it.
    const isWhole = !sharesObject && unions.length === 0;
    const others = record ? this.item(record.field.shape.item, scopeOf(record)) : strict ? false : undefined;
    const own = objectSchema([...members, ...more], isWhole ? others : undefined);
    const isAlone = unions.length === 1 && routes.length + more.length === 1;
    const choices = unions.map((route) => {
      const schema = this.inline(route.field.shape, { ...scopeOf(route), sharesObject: sharesObject || !isAlone });
      return needsKeys(route) ? schema : { anyOf: [schema, { type: "object" }] };
    });
    return isAlone ? choices[0]! : choices.length > 0 ? { allOf: [own, ...choices] } : own;
  }

  private field(field: Field, scope: Scope): JSONSchema {
    const { target, view } = this.settings;
    const { description, deprecated, example, omissible } = field.parts;
    const shown = example === undefined ? undefined : (this.written(field, example, scope) ?? example);
    const keywords = {
      description,
      default: scope.place.sensitive || view === "output" ? undefined : this.defaultOf(field, scope),
      writeOnly: field.sensitive || undefined,
      deprecated: deprecated || undefined,
      ...(target === "openapi-3.0" ? { example: shown } : { examples: shown === undefined ? undefined : [shown] }),
    };
    // A partial class writes what was cleared as null.
    return annotated(
      this.value(field.shape, scope, field.shape.nullable || (omissible === true && field.shape.clearable)),
      keywords,
      target,
    );
  }

  private written({ shape }: Field, value: unknown, { place }: Scope): unknown {
    try {
      return JSON.parse(writtenJson(this.model, shape, value, place.spelling));
    } catch {
      // JSON cannot carry this value.
      return undefined;
    }
  }

  /** A default that differs between instances, such as the time or a random id, is no fact for a schema. */
  private defaultOf(field: Field, scope: Scope): unknown {
    const { initial } = field.parts;
    if (initial === undefined || (isDate(initial) && Math.abs(initial.getTime() - Date.now()) < 1000)) return undefined;
    const [first, second] = [initial, field.valueIn(new field.owner.Class())].map((value) =>
      this.written(field, value, scope),
    );
    return JSON.stringify(first) === JSON.stringify(second) ? first : undefined;
  }

  private value(shape: Shape, scope: Scope, takesNull: boolean): JSONSchema {
    const part = shape.kind === Kind.Object ? shape.model : shape;
    const schema = this.definitions.refer(this.definable(part, scope), () => this.inline(shape, scope));
    return takesNull ? orNull(schema, this.settings.target) : schema;
  }

  /** An item that is undefined is written as null. */
  private item(shape: Shape, { place, strict }: Scope): JSONSchema {
    return this.value(shape, { place: place.index(0), strict }, shape.nullable || shape.clearable);
  }

  private definable(part: ClassModel | Shape, { place, strict, sharesObject }: Scope): Definable {
    const { view, source, withoutFiles } = this.settings;
    const isClass = part instanceof ClassModel;
    const { keyCase } = spellingWithin(place.spelling, isClass ? part.options : NO_OPTIONS, NO_OPTIONS);
    const isStrict = (isClass ? part.strict : undefined) ?? strict;
    return {
      identity: part,
      name: part.name,
      isNamed: isClass && (part.options.name !== undefined || !/\bMapping\b|anonymous/.test(part.name)),
      variant:
        view === "output" ? view : [source, withoutFiles, keyCase, isStrict, sharesObject, place.sensitive].join(),
      suffix: view === "input" ? "Input" : "",
    };
  }

  private inline(shape: Shape, scope: Scope): JSONSchema {
    const { target, view, source } = this.settings;
    const { options, members } = shape;
    switch (shape.kind) {
      case Kind.Scalar:
        return scalarSchema(shape.scalar!.facts, target);
      case Kind.File:
        return view === "output" ? SHOWN_FILE : fileSchema(options, target);
      case Kind.List:
        return defined({
          type: "array",
          items: this.item(shape.item, scope),
          minItems: options.min,
          maxItems: options.max,
        });
      case Kind.Tuple:
        return tupleSchema(
          members.map((member) => this.item(member, scope)),
          target,
        );
      case Kind.Record:
        return { type: "object", additionalProperties: this.item(shape.item, scope) };
      case Kind.Object:
        return this.object(shape.model, routesOf(shape.model, source, false), scope);
      case Kind.JsonText:
        return this.value(shape.item, scope, false);
      case Kind.JsonValue:
        return {};
      case Kind.Union:
        return { anyOf: members.map((member) => this.value(member, scope, false)) };
      case Kind.Discriminated:
        return view === "input"
          ? { oneOf: members.map((member) => this.tagged(shape, member, scope)) }
          : { anyOf: members.map((member) => this.value(member, scope, false)) };
    }
  }

  /** A member that declares its tag loosely, or with a default, is held to it here. */
  private tagged(union: Shape, member: Shape, scope: Scope): JSONSchema {
    const field = tagFieldIn(member.model.fields, tagOf(union).name)!;
    const scalar = field.shape.scalar!;
    const schema = this.value(member, scope, false);
    if (scalar.facts.choices?.length === 1 && !field.mayBeAbsent) return schema;
    const key = keyOf(field, scope.place.field(field).spelling);
    const tag = tagOfMember(union, member);
    const written = scalar.toJSON?.(scalar.fromParam(tag)) ?? tag;
    return { allOf: [schema, { type: "object", properties: { [key]: { enum: [written] } }, required: [key] }] };
  }
}

function objectSchema(members: readonly Member[], additionalProperties: JSONSchema | false | undefined): JSONSchema {
  const required = members.flatMap(([name, , needed]) => (needed ? name : []));
  const properties = Object.fromEntries(members.map(([name, schema]) => [name, schema]));
  return defined({
    type: "object",
    properties,
    required: required.length > 0 ? required : undefined,
    additionalProperties,
  });
}

/** Whether every request must hold some key for a route. A flattened union has none of its own, but its members do. */
export function needsKeys(route: Route): boolean {
  const { field, via } = route;
  return (
    isRequired(route) ||
    (field.flatten && field.shape.kind !== Kind.Record && [...via, field].every(({ mayBeAbsent }) => !mayBeAbsent))
  );
}

/** Whether a shape is a file, or a collection of nothing but files. */
export function holdsFile(shape: Shape, around: readonly Shape[] = []): boolean {
  if (shape.kind === Kind.File) return true;
  return (
    !around.includes(shape) &&
    shape.members.length > 0 &&
    shape.members.every((member) => holdsFile(member, [...around, shape]))
  );
}
