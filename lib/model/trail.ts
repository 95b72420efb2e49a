import type { ParamMessages } from "../issues/issue";
import type { IssuePlace } from "../issues/messages";
import type { ClassModel, Field } from "./class-model";
import { NO_OPTIONS, type ParamSource, type SharedOptions, type SpellingOptions } from "./options";
import { isHoisted, type Route } from "./routes";
import { inCase, keyOf, nestKey, spellingWithin } from "./spelling";

/** A place in a class, with the key that it has on the wire. Issues, forms and schemas all name places this way. */
export class Trail implements IssuePlace {
  path: readonly (string | number)[] = [];
  key = "";
  sensitive = false;
  from: ParamSource | undefined = undefined;

  private constructor(
    private readonly call: SharedOptions,
    public spelling: SpellingOptions,
    public messages: ParamMessages | undefined,
    /** The `paramKey` that the next key goes behind. It is `undefined` below the top level, where none can. */
    private prefix: string | null | undefined,
  ) {}

  static root(model: ClassModel, call: SharedOptions = NO_OPTIONS): Trail {
    const spelling = spellingWithin(NO_OPTIONS, model.options, call);
    return new Trail(call, spelling, call.messages ?? model.options.messages, model.prefix);
  }

  private next(name: string | number | undefined, key: string): Trail {
    const trail = new Trail(this.call, this.spelling, this.messages, undefined);
    trail.path = name === undefined ? this.path : this.path.length === 0 ? [name] : [...this.path, name];
    trail.key = key;
    trail.sensitive = this.sensitive;
    trail.from = this.from;
    return trail;
  }

  field(field: Field): Trail {
    const { options } = field.owner;
    const trail = this.next(field.name, this.key);
    const spelling = (trail.spelling = spellingWithin(this.spelling, options, this.call));
    trail.messages = this.call.messages ?? options.messages ?? this.messages;
    trail.sensitive ||= field.sensitive;
    trail.from = field.from ?? this.from;
    const prefix =
      this.prefix === undefined ? undefined : isHoisted(trail.from) ? null : field.prefixWithin(this.prefix);
    if (field.flatten) trail.prefix = prefix;
    else if (isHoisted(field.from) && this.from === undefined) trail.key = ownKey(field, trail);
    else
      trail.key = nestKey(
        prefix ?? this.key,
        this.key === "" ? ownKey(field, trail) : keyOf(field, spelling),
        spelling,
      );
    if (field.flatten && isHoisted(trail.from) && this.from === undefined) trail.key = "";
    return trail;
  }

  route({ via, field }: Route): Trail {
    return via.reduce<Trail>((trail, outer) => trail.field(outer), this).field(field);
  }

  index(index: number): Trail {
    return this.next(index, `${this.key}[${index}]`);
  }

  entry(name: string): Trail {
    return this.next(name, nestKey(this.key, name, this.spelling));
  }

  /** A key that no field answers to. Its first segment is `name`, and `rest` is kept as it was sent. */
  undeclared(prefix: string | null, name: string | undefined, rest: string): Trail {
    const parent = prefix ?? this.key;
    return this.next(name, (name === undefined ? parent : nestKey(parent, name, this.spelling)) + rest);
  }
}

/** A header that names no key goes by the usual spelling of headers. */
function ownKey(field: Field, { from, spelling }: Trail): string {
  return from === "header" ? (field.key ?? inCase(field.name, "kebab")) : keyOf(field, spelling);
}
