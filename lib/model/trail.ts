import type { ParamMessages } from "../issues/issue";
import { subjectOf, type IssuePlace } from "../issues/messages";
import { perModel, type ClassModel, type Field } from "./class-model";
import { NO_OPTIONS, type ParamSource, type SharedOptions, type SpellingOptions } from "./options";
import { isHoisted, type Route } from "./routes";
import { inCase, keyOf, nestKey, spellingWithin } from "./spelling";

/** What holds at a place, given the classes and fields around it. */
interface Scope {
  readonly call: SharedOptions;
  readonly spelling: SpellingOptions;
  readonly messages: ParamMessages | undefined;
  readonly sensitive: boolean;
  readonly from: ParamSource | undefined;
}

const MAX_KEPT_DEPTH = 3;

/** A place in a class, with the key that it has on the wire. Issues, forms and schemas all name places this way. */
export class Trail implements IssuePlace {
  readonly subject: string;
  readonly spelling: SpellingOptions;
  readonly messages: ParamMessages | undefined;
  readonly sensitive: boolean;
  readonly from: ParamSource | undefined;
  /** The places of its fields. They are kept only near the top, as a class may hold itself. */
  private fields: Map<Field, Trail> | undefined = undefined;

  private constructor(
    private readonly scope: Scope,
    readonly path: readonly (string | number)[],
    readonly key: string,
    /** The `paramKey` that the next key goes behind. It is `undefined` below the top level, where none can. */
    private readonly prefix?: string | null,
  ) {
    this.subject = subjectOf(key);
    ({ spelling: this.spelling, messages: this.messages, sensitive: this.sensitive, from: this.from } = scope);
  }

  private static readonly usualRoot = perModel((model) => Trail.newRoot(model, NO_OPTIONS));

  static root(model: ClassModel, call: SharedOptions = NO_OPTIONS): Trail {
    return (call.messages ?? call.keyCase ?? call.notation ?? call.arrays)
      ? Trail.newRoot(model, call)
      : Trail.usualRoot(model);
  }

  private static newRoot({ options, prefix }: ClassModel, call: SharedOptions): Trail {
    const spelling = spellingWithin(NO_OPTIONS, options, call);
    return new Trail(
      { call, spelling, messages: call.messages ?? options.messages, sensitive: false, from: undefined },
      [],
      "",
      prefix,
    );
  }

  field(field: Field): Trail {
    const known = this.fields?.get(field);
    if (known) return known;
    const trail = this.newField(field);
    if (this.path.length < MAX_KEPT_DEPTH) (this.fields ??= new Map()).set(field, trail);
    return trail;
  }

  private newField(field: Field): Trail {
    const { call } = this.scope;
    const { options } = field.owner;
    const spelling = spellingWithin(this.spelling, options, call);
    const from = field.from ?? this.from;
    const messages = call.messages ?? options.messages ?? this.messages;
    const scope = { call, spelling, messages, sensitive: this.sensitive || field.sensitive, from };
    const path = [...this.path, field.name];
    // A path, a header or a cookie has keys of its own, whatever is around the field.
    const startsOver = isHoisted(from) && this.from === undefined;
    const parent = startsOver ? "" : this.key;
    const prefix = this.prefix === undefined || isHoisted(from) ? undefined : field.prefixWithin(this.prefix);
    if (field.flatten) return new Trail(scope, path, parent, prefix);
    const name = from === "header" ? (field.key ?? inCase(field.name, "kebab")) : keyOf(field, spelling);
    return new Trail(scope, path, nestKey(prefix ?? parent, name, spelling));
  }

  route({ via, field }: Route): Trail {
    return via.reduce<Trail>((trail, outer) => trail.field(outer), this).field(field);
  }

  index(index: number): Trail {
    return new Trail(this.scope, [...this.path, index], `${this.key}[${index}]`);
  }

  entry(name: string): Trail {
    return new Trail(this.scope, [...this.path, name], nestKey(this.key, name, this.spelling));
  }

  /** A key that no field answers to. Its first segment is `name`, and `rest` is kept as it was sent. */
  undeclared(prefix: string | null, name: string | undefined, rest: string): Trail {
    const parent = prefix ?? this.key;
    if (name === undefined) return new Trail(this.scope, this.path, parent);
    return new Trail(this.scope, [...this.path, name], nestKey(parent, name, this.spelling) + rest);
  }
}
