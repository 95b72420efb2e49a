import { takesShortcuts } from "../../edition/fast-paths";
import type { ParamMessages } from "../../issues/issue";
import { subjectOf, type IssuePlace } from "../../issues/messages";
import { perModel, type ClassModel, type Field } from "../model";
import { NO_OPTIONS, type ParamSource, type SharedOptions, type SpellingOptions } from "../options";
import { isWholeBody, type Route } from "./routes";
import { isHoisted } from "./sources";
import { inCase, inWords, keyOf, nestKey, spellingWithin } from "./spelling";

/** What holds at a place, given the classes and fields around it. */
interface Scope {
  readonly call: SharedOptions;
  readonly spelling: SpellingOptions;
  readonly messages: ParamMessages | undefined;
  /** The length of the path of the outermost sensitive field here, or Infinity. */
  readonly secretFrom: number;
  readonly from: ParamSource | undefined;
  /** The nearest field. */
  readonly field: Field | undefined;
}

const usualRoot = /* @__PURE__ */ perModel((model) => newRoot(model, NO_OPTIONS));

export function rootPath(model: ClassModel, call: SharedOptions = NO_OPTIONS): WirePath {
  if (takesShortcuts() && !(call.messages ?? call.keyCase ?? call.notation ?? call.arrays)) return usualRoot(model);
  return newRoot(model, call);
}

function newRoot({ options, prefix }: ClassModel, call: SharedOptions): WirePath {
  const spelling = spellingWithin(NO_OPTIONS, options, call);
  const messages = call.messages ?? options.messages;
  return new WirePath(
    { call, spelling, messages, secretFrom: Infinity, from: undefined, field: undefined },
    [],
    "",
    prefix,
  );
}

const MAX_KEPT_DEPTH = 3;

/** A place in a class, with the key that it has on the wire. Issues, forms and schemas all name places this way. */
export class WirePath implements IssuePlace {
  readonly subject: string;
  readonly spelling: SpellingOptions;
  readonly messages: ParamMessages | undefined;
  readonly secretFrom: number;
  readonly sensitive: boolean;
  readonly wording: IssuePlace["wording"];
  readonly from: ParamSource | undefined;
  /** The places of its fields. They are kept only near the top, as a class may hold itself. */
  private readonly fields: (WirePath | undefined)[] = [];

  constructor(
    private readonly scope: Scope,
    readonly path: readonly (string | number)[],
    readonly key: string,
    /** The `paramKey` that the next key goes behind. It is `undefined` below the top level, where none can. */
    private readonly prefix?: string | null,
  ) {
    this.subject = subjectOf(key, scope.field !== undefined && isWholeBody(scope.field));
    this.spelling = scope.spelling;
    this.messages = scope.messages;
    this.secretFrom = scope.secretFrom;
    this.from = scope.from;
    this.sensitive = scope.secretFrom < Infinity;
    this.wording = scope.field?.wording;
  }

  get defaultLabel(): string | undefined {
    return this.scope.field && inWords(this.scope.field.name);
  }

  field(field: Field): WirePath {
    if (!takesShortcuts()) return this.newField(field);
    const known = this.fields[field.index];
    // The members of a union share a place, and so an index.
    if (known?.scope.field === field) return known;
    const place = this.newField(field);
    if (this.path.length < MAX_KEPT_DEPTH) this.fields[field.index] = place;
    return place;
  }

  private newField(field: Field): WirePath {
    const { call } = this.scope;
    const { options } = field.owner;
    const spelling = spellingWithin(this.spelling, options, call);
    const from = field.from ?? this.from;
    const messages = call.messages ?? options.messages ?? this.messages;
    const path = [...this.path, field.name];
    const secretFrom = Math.min(this.secretFrom, field.sensitive ? path.length : Infinity);
    const scope: Scope = { call, spelling, messages, secretFrom, from, field };
    // A path, a header or a cookie has keys of its own, whatever is around the field.
    const startsOver = isHoisted(from) && this.from === undefined;
    const parent = startsOver ? "" : this.key;
    const prefix = this.prefix === undefined || isHoisted(from) ? undefined : field.prefixWithin(this.prefix);
    if (field.flatten) return new WirePath(scope, path, parent, isWholeBody(field) ? undefined : prefix);
    const name = from === "header" ? (field.key ?? inCase(field.name, "kebab")) : keyOf(field, spelling);
    return new WirePath(scope, path, nestKey(prefix ?? parent, name, spelling));
  }

  route({ via, field }: Route): WirePath {
    return via.reduce<WirePath>((place, outer) => place.field(outer), this).field(field);
  }

  index(index: number): WirePath {
    return new WirePath(this.scope, [...this.path, index], `${this.key}[${index}]`);
  }

  entry(name: string): WirePath {
    return new WirePath(this.scope, [...this.path, name], nestKey(this.prefix ?? this.key, name, this.spelling));
  }

  /** A key that no field answers to. Its first segment is `name`, and `rest` is kept as it was sent. */
  undeclared(prefix: string | null, name: string | undefined, rest: string): WirePath {
    const parent = prefix ?? this.key;
    if (name === undefined) return new WirePath(this.scope, this.path, parent);
    return new WirePath(this.scope, [...this.path, name], nestKey(parent, name, this.spelling) + rest);
  }
}
