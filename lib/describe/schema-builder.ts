import { isDate } from "../model/brands";
import type { Channel } from "../model/channels";
import type { ClassModel, Field } from "../model/class-model";
import { tagFieldIn, tagsOf } from "../model/members";
import { NO_OPTIONS } from "../model/options";
import { isRequired, routesOf, type Route } from "../model/routes";
import { Kind, type Shape } from "../model/shape";
import { keyOf } from "../model/spelling";
import type { Trail } from "../model/trail";
import * as readBack from "../read/read-back";
import { JsonWriter } from "../write/json-writer";
import { isShown } from "../write/snapshot";
import { Writing } from "../write/writable";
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
  readonly channel: Channel;
  /** Where the schema will stand in its document, as a URI fragment. */
  readonly pointer: string;
  /** Leaves out the fields that hold files, for a format that cannot carry one. */
  readonly withoutFiles?: boolean;
}

/** What a shape inherits from the classes around it. */
interface Scope {
  readonly trail: Trail;
  readonly strict: boolean;
}

const SHOWN_FILE = {
  type: "object",
  properties: { name: { type: "string" }, size: { type: "integer" }, type: { type: "string" } },
  required: ["name", "size", "type"],
};

/** Builds one schema. Everything stands inline, but for what holds itself, which goes among the definitions. */
export class SchemaBuilder {
  private readonly definitions = new Map<string, JSONSchema>();
  private readonly names = new Map<ClassModel | Shape, string>();
  private readonly open = new Set<ClassModel | Shape>();
  private readonly keyword: string;

  constructor(
    private readonly model: ClassModel,
    private readonly settings: SchemaSettings,
  ) {
    this.keyword = settings.target === "draft-2020-12" ? "$defs" : "definitions";
  }

  /** The schema of an object of some of the outermost class's routes. */
  ofRoutes(routes: readonly Route[], trail: Trail): JSONSchema {
    return this.withDefinitions(this.object(this.model, routes, { trail, strict: false }));
  }

  ofParameter(route: Route, trail: Trail): JSONSchema {
    return this.withDefinitions(this.field(route.field, { trail, strict: this.model.strict ?? false }));
  }

  private withDefinitions(schema: JSONSchema): JSONSchema {
    return annotated(
      schema,
      { [this.keyword]: this.definitions.size > 0 ? Object.fromEntries(this.definitions) : undefined },
      this.settings.target,
    );
  }

  private object(model: ClassModel, routes: readonly Route[], outer: Scope): JSONSchema {
    const isOutput = this.settings.view === "output";
    const strict = !isOutput && (model.strict ?? outer.strict);
    const shown = isOutput
      ? model.fields.filter(isShown).map((field) => ({ field, via: [], prefix: null, from: field.from }))
      : routes;
    const groups = new Map<string | null, [name: string, schema: JSONSchema, isRequired: boolean][]>([[null, []]]);
    for (const route of shown) {
      const { field, prefix } = route;
      if (this.settings.withoutFiles && holdsFile(field.shape)) continue;
      const trail = outer.trail.route(route);
      const required = isOutput ? field.hasDefault || !field.mayBeAbsent : isRequired(route);
      groups.set(prefix, groups.get(prefix) ?? []);
      groups
        .get(prefix)!
        .push([isOutput ? field.name : keyOf(field, trail.spelling), this.field(field, { trail, strict }), required]);
    }
    const schemaOf = (members: [string, JSONSchema, boolean][]): JSONSchema => {
      const required = members.flatMap(([name, , needed]) => (needed ? name : []));
      const properties = Object.fromEntries(members.map(([name, schema]) => [name, schema]));
      return defined({
        type: "object",
        properties,
        required: required.length > 0 ? required : undefined,
        additionalProperties: strict ? false : undefined,
      });
    };
    const top = groups.get(null)!;
    for (const [prefix, members] of groups)
      if (prefix !== null) top.push([prefix, schemaOf(members), members.some(([, , needed]) => needed)]);
    return schemaOf(top);
  }

  private field(field: Field, scope: Scope): JSONSchema {
    const { sensitive } = scope.trail;
    const initial = sensitive || this.settings.view === "output" ? undefined : this.defaultOf(field, scope);
    const keywords = {
      description: field.parts.description,
      default: initial,
      writeOnly: field.sensitive || undefined,
    };
    return annotated(this.value(field.shape, scope, field.shape.nullable), keywords, this.settings.target);
  }

  /** A default that differs between instances, such as the time or a random id, is no fact for a schema. */
  private defaultOf(field: Field, { trail }: Scope): unknown {
    const { initial } = field.parts;
    if (initial === undefined || (isDate(initial) && Math.abs(initial.getTime() - Date.now()) < 1000)) return undefined;
    try {
      const writer = new JsonWriter(new Writing(this.model, "body", readBack), NO_OPTIONS);
      const [first, second] = [initial, field.valueIn(new field.owner.Class())].map((value) =>
        writer.value(field.shape, value, trail.spelling),
      );
      return first === second ? JSON.parse(first!) : undefined;
    } catch {
      // JSON cannot carry this default.
      return undefined;
    }
  }

  private value(shape: Shape, scope: Scope, takesNull: boolean): JSONSchema {
    const schema = this.referring(shape, scope);
    return takesNull ? orNull(schema, this.settings.target) : schema;
  }

  private referring(shape: Shape, scope: Scope): JSONSchema {
    const part = shape.kind === Kind.Object ? shape.model : shape;
    if (!this.open.has(part) && !this.names.has(part)) {
      this.open.add(part);
      const schema = this.inline(shape, scope);
      this.open.delete(part);
      if (!this.names.has(part)) return schema;
      this.definitions.set(this.names.get(part)!, schema);
    }
    if (!this.names.has(part)) {
      const name = part.name.replace(/\W+/g, "_");
      this.names.set(part, [...this.names.values()].includes(name) ? `${name}_${this.names.size}` : name);
    }
    return { $ref: `#${this.settings.pointer}/${this.keyword}/${this.names.get(part)!}` };
  }

  private inline(shape: Shape, scope: Scope): JSONSchema {
    const { target, view, channel } = this.settings;
    // An item that is undefined is written as null.
    const item = (inner: Shape): JSONSchema =>
      this.value(inner, { ...scope, trail: scope.trail.index(0) }, inner.nullable || inner.optional);
    switch (shape.kind) {
      case Kind.Scalar:
        return scalarSchema(shape.scalar!.facts, target);
      case Kind.File:
        return view === "output" ? SHOWN_FILE : fileSchema(shape.rules, target);
      case Kind.List:
        return defined({
          type: "array",
          items: item(shape.item),
          minItems: shape.rules.min,
          maxItems: shape.rules.max,
        });
      case Kind.Tuple:
        return tupleSchema(shape.members.map(item), target);
      case Kind.Record:
        return { type: "object", additionalProperties: item(shape.item) };
      case Kind.Object:
        return this.object(shape.model, routesOf(shape.model, channel, false), scope);
      case Kind.Json:
        return this.referring(shape.item, scope);
      case Kind.Union:
        return shape.tag && view === "input"
          ? { oneOf: shape.members.map((member, i) => this.tagged(shape.tag!, member, i, scope)) }
          : { anyOf: shape.members.map((member) => this.referring(member, scope)) };
    }
  }

  /** A member that declares its tag loosely, or with a default, is held to it here. */
  private tagged(holder: ClassModel, member: Shape, index: number, scope: Scope): JSONSchema {
    const { name } = holder.fields[0]!;
    const field = tagFieldIn(member.model.fields, name)!;
    const scalar = field.shape.scalar!;
    const schema = this.referring(member, scope);
    if (scalar.facts.choices?.length === 1 && !field.mayBeAbsent) return schema;
    const key = keyOf(field, scope.trail.field(field).spelling);
    const tag = tagsOf(holder)[index]!;
    const written = scalar.toJSON?.(scalar.fromParam(tag)) ?? tag;
    return { allOf: [schema, { type: "object", properties: { [key]: { enum: [written] } }, required: [key] }] };
  }
}

/** Whether a shape is a file, or a collection of nothing but files. */
export function holdsFile(shape: Shape, seen = new Set<Shape>()): boolean {
  if (shape.kind === Kind.File) return true;
  return (
    seen.size < seen.add(shape).size &&
    shape.members.length > 0 &&
    shape.members.every((member) => holdsFile(member, new Set(seen)))
  );
}
