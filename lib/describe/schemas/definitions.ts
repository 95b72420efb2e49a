// Where the schemas go that stand by name: beside the schema that uses them, or among a document's components.
import { annotated, type JSONSchema, type SchemaTarget } from "./schema-keywords";

/** A class, or another shape that may hold itself. */
export interface Definable {
  readonly identity: object;
  readonly name: string;
  /** Whether its name is the program's own, and so worth keeping in a document. */
  readonly isNamed: boolean;
  /** One class has several schemas where it is used under several settings. This tells them apart. */
  readonly variant: string;
  /** What is added to the name of a later variant. */
  readonly suffix: string;
}

export abstract class Definitions {
  readonly schemas = new Map<string, JSONSchema>();
  /** For each variant: `null` while it is being built, and its name once it has one. */
  private readonly names = new Map<object, Map<string, string | null>>();

  constructor(private readonly base: string) {}

  /** Whether a part stands by name even though it does not hold itself. */
  protected abstract wantsName(part: Definable): boolean;

  /** A part's schema, or a reference to it. */
  refer(part: Definable, build: () => JSONSchema): JSONSchema {
    const names = this.names.get(part.identity) ?? new Map<string, string | null>();
    this.names.set(part.identity, names);
    const { variant } = part;
    if (!names.has(variant)) {
      names.set(variant, null);
      const schema = build();
      if (names.get(variant) === null && !this.wantsName(part)) return (names.delete(variant), schema);
      names.set(variant, names.get(variant) ?? this.nameFor(part, schema));
      this.schemas.set(names.get(variant)!, schema);
    } else if (names.get(variant) === null) {
      names.set(variant, this.nameFor(part, undefined));
      this.schemas.set(names.get(variant)!, {});
    }
    return { $ref: `#${this.base}/${names.get(variant)!}` };
  }

  /** The first name that is free, or that already has this very schema. */
  private nameFor({ name, suffix }: Definable, schema: JSONSchema | undefined): string {
    const stem = this.spell(name);
    for (let n = 0; ; n++) {
      const candidate = n === 0 ? stem : `${stem}${suffix}${n > 1 || !suffix ? n + (suffix ? 0 : 1) : ""}`;
      const taken = this.schemas.get(candidate);
      if (!taken || (schema && JSON.stringify(taken) === JSON.stringify(schema))) return candidate;
    }
  }

  protected spell(name: string): string {
    return name.replace(/\W+/g, "_");
  }
}

/** Everything stands inline, but for what holds itself. `pointer` is where the schema will stand in its document. */
export class LocalDefinitions extends Definitions {
  constructor(
    private readonly target: SchemaTarget,
    pointer: string,
    private readonly keyword = target === "draft-2020-12" ? "$defs" : "definitions",
  ) {
    super(`${pointer}/${keyword}`);
  }

  protected wantsName(): boolean {
    return false;
  }

  addTo(schema: JSONSchema): JSONSchema {
    return annotated(
      schema,
      { [this.keyword]: this.schemas.size > 0 ? Object.fromEntries(this.schemas) : undefined },
      this.target,
    );
  }
}

/** The `components.schemas` of an OpenAPI document. */
export class Components extends Definitions {
  constructor(taken: Readonly<Record<string, JSONSchema>> = {}) {
    super("/components/schemas");
    for (const [name, schema] of Object.entries(taken)) this.schemas.set(name, schema);
  }

  protected wantsName({ isNamed }: Definable): boolean {
    return isNamed;
  }

  /** `partial(User)` becomes `PartialUser`. */
  protected override spell(name: string): string {
    if (/^[\w.-]+$/.test(name)) return name;
    return name.replace(/(?:^|\W+)(\w?)/g, (_, first: string) => first.toUpperCase()) || "Schema";
  }
}
