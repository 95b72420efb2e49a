import { classShape } from "../../converters/resolve";
import { isDictionary, propertyOf } from "../../model/brands";
import { rootPath, type WirePath } from "../../model/keys/wire-path";
import { memberFor, tagOf, tagOfMember } from "../../model/members";
import { Kind, type ClassModel, type Field, type Shape } from "../../model/model";
import { isSequence, isUnion, reaches } from "../../model/shape-tests";
import { untransform } from "../../model/untransform";
import { withJsonParsed } from "../../read/json/embedded";
import { FieldSlots } from "../../read/pairs/field-slots";
import { itemSlots } from "../../read/pairs/item-slots";
import { recordSlots } from "../../read/pairs/record-slots";
import { ReadContext } from "../../read/state/context";
import { Format, type Entry, type Slot } from "../../read/state/entry";
import { Findings } from "../../read/state/findings";
import { standingEntries } from "../../read/values/value";

/** A form shows what was sent, whatever was wrong with it. */
export function lenientContext(model: ClassModel): ReadContext {
  return ReadContext.start(model, { strict: false, limits: { params: Infinity } });
}

/** A place in a form's class, with what belongs there: what was sent, if anything was, or else a typed value. */
export class FormPlace {
  readonly slot: Slot;
  readonly value: unknown;
  // A form visits a list once for each input of each row, so what has been opened is kept.
  private readonly children = new Map<string, FormPlace | undefined>();
  private readonly members = new Map<Shape, FormPlace>();
  private knownParts: ReadonlyMap<string, Slot> | undefined;

  private constructor(
    readonly shape: Shape,
    readonly wire: WirePath,
    readonly context: ReadContext,
    sent: Slot,
    typed: unknown,
    readonly field?: Field,
  ) {
    const last = sent?.at(-1);
    const isTyped = last?.format === Format.Typed;
    const standing = sent && !isTyped && wire.path.length > 0 ? standingEntries(shape, sent, context) : sent;
    this.slot = isTyped ? undefined : standing instanceof Findings ? [] : standing;
    this.value = untransform(shape, isTyped ? last.value : typed);
  }

  static root(model: ClassModel, sent: readonly Entry[] | undefined, instance: unknown): FormPlace {
    return new FormPlace(
      classShape(model.name, () => model),
      rootPath(model),
      lenientContext(model),
      sent,
      instance,
    );
  }

  /** Whether one form control can hold it. */
  get isControl(): boolean {
    const { shape } = this;
    return (
      shape.isLeaf ||
      (shape.kind === Kind.List && shape.item.isLeaf) ||
      (shape.kind === Kind.JsonValue && this.names.length === 0)
    );
  }

  /** Whether its text would give away a sensitive value. */
  get isSecret(): boolean {
    const holdsSecret = (inner: Shape): boolean =>
      inner.kind === Kind.Object && inner.model.fields.some(({ sensitive }) => sensitive);
    return this.wire.sensitive || (this.isControl && reaches(this.shape, holdsSecret));
  }

  /** The indices or keys of the parts that it has: as they were sent, or as they are. */
  get names(): string[] {
    if (this.slot !== undefined) return [...this.parts.keys()];
    return Array.isArray(this.value) || isDictionary(this.value) ? Object.keys(this.value) : [];
  }

  /** The same place as each member of its union, the one that its value belongs to first. */
  get asMembers(): FormPlace[] {
    const { shape, value } = this;
    const own = value === undefined || value === null ? undefined : memberFor(shape, value);
    return (own ? [own, ...shape.members.filter((member) => member !== own)] : shape.members).map((member) => {
      if (!this.members.has(member))
        this.members.set(
          member,
          new FormPlace(member, this.wire, this.context, this.slot, member === own ? value : undefined),
        );
      return this.members.get(member)!;
    });
  }

  at(path: readonly (string | number)[]): FormPlace | undefined {
    return path.reduce<FormPlace | undefined>((place, name) => place?.child(String(name)), this);
  }

  child(name: string): FormPlace | undefined {
    if (!this.children.has(name)) this.children.set(name, this.findChild(name));
    return this.children.get(name);
  }

  private findChild(name: string): FormPlace | undefined {
    const { shape, wire, value, context } = this;
    if (isUnion(shape)) return this.tagPlace(name) ?? this.asMembers.map((member) => member.child(name)).find(Boolean);
    const slot = this.slot && this.parts.get(name);
    if (shape.kind === Kind.Object) {
      const field = shape.model.field(name);
      // A row that is new, or was not read, shows the defaults of its class.
      const owner = isDictionary(value) ? value : new shape.model.Class();
      return field && new FormPlace(field.shape, wire.field(field), context, slot, field.valueIn(owner), field);
    }
    const typed =
      typeof value === "object" && value !== null && this.slot === undefined ? propertyOf(value, name) : undefined;
    const isIndex = /^\d+$/.test(name);
    if (shape.kind === Kind.JsonValue)
      return new FormPlace(shape, isIndex ? wire.index(Number(name)) : wire.entry(name), context, slot, typed);
    if (shape.kind === Kind.Record) return new FormPlace(shape.item, wire.entry(name), context, slot, typed);
    const item = isSequence(shape) && isIndex ? shape.itemAt(Number(name)) : undefined;
    return item && new FormPlace(item, wire.index(Number(name)), context, slot, typed);
  }

  /** The input of a discriminated union's tag offers every member. */
  private tagPlace(name: string): FormPlace | undefined {
    const { shape, value } = this;
    if (shape.kind !== Kind.Discriminated || tagOf(shape).name !== name) return undefined;
    const own = value === undefined || value === null ? undefined : memberFor(shape, value);
    const holder = classShape(name, () => tagOf(shape).owner);
    return new FormPlace(holder, this.wire, this.context, this.slot, { [name]: own && tagOfMember(shape, own) }).child(
      name,
    );
  }

  /** What was sent for each field, item or key. */
  private get parts(): ReadonlyMap<string, Slot> {
    return (this.knownParts ??= this.open(this.shape) ?? new Map());
  }

  private open(shape: Shape): ReadonlyMap<string, Slot> | undefined {
    const { context } = this;
    const sent = this.slot!.filter(({ isBlank }, _, all) => !isBlank || all.length > 1);
    if (shape.kind === Kind.JsonValue) {
      const isText = sent.length === 1 && sent[0]!.isWhole && typeof sent[0]!.value !== "object";
      return isText ? undefined : (this.open(shape.members[0]!) ?? this.open(shape.members[1]!));
    }
    const entries = shape.isLeaf || isUnion(shape) ? undefined : withJsonParsed(shape, sent, context);
    if (!entries || entries instanceof Findings) return undefined;
    if (shape.kind === Kind.Object) {
      const { slots } = new FieldSlots(shape.model, entries, context, this.wire.path.length === 0);
      return new Map(shape.model.fields.flatMap(({ name, index }) => (slots[index] ? [[name, slots[index]]] : [])));
    }
    const parts =
      shape.kind === Kind.Record ? recordSlots(shape, entries, context) : itemSlots(shape, entries, context);
    if (parts instanceof Findings) return undefined;
    return Array.isArray(parts) ? new Map(parts.map(({ index, entries: own }) => [String(index), own])) : parts;
  }
}
