import { isDictionary, propertyOf } from "../model/brands";
import type { Field } from "../model/class-model";
import { memberFor, tagsOf, untransform } from "../model/members";
import { Kind, shapeOfModel, type Shape } from "../model/shape";
import type { Trail } from "../model/trail";
import type { Run } from "../read/run";
import { partsOf, slotAs } from "../read/sent-parts";
import { Rules, Sent, type Slot } from "../read/slots";

/** A place in a form's class, with what belongs there: what was sent, if anything was, or else a typed value. */
export class FormPlace {
  readonly slot: Slot;
  readonly value: unknown;
  // A form visits a list once for each input of each row, so what has been opened is kept.
  private readonly children = new Map<string, FormPlace | undefined>();
  private readonly members = new Map<Shape, FormPlace>();
  private parts: Map<number | string, Slot> | undefined;

  constructor(
    readonly shape: Shape,
    readonly trail: Trail,
    readonly run: Run,
    slot: Slot,
    typed: unknown,
    readonly field?: Field,
  ) {
    const isTyped = slot instanceof Sent && slot.rules === Rules.Typed;
    this.slot = isTyped ? undefined : slot;
    this.value = untransform(shape, isTyped ? slot.value : typed);
  }

  /** Whether one form control can hold it. */
  get isControl(): boolean {
    return this.shape.isLeaf || (this.shape.kind === Kind.List && this.shape.item.isLeaf);
  }

  /** The indices of a list's items: as they were sent, or as they are. */
  get indices(): number[] {
    if (this.slot !== undefined) return [...partsOf(this.shape, this.slot, this.run).keys()].map(Number);
    return Array.isArray(this.value) ? [...this.value.keys()] : [];
  }

  at(path: readonly (string | number)[]): FormPlace | undefined {
    return path.reduce<FormPlace | undefined>((place, name) => place?.child(String(name)), this);
  }

  child(name: string): FormPlace | undefined {
    if (!this.children.has(name)) this.children.set(name, this.findChild(name));
    return this.children.get(name);
  }

  private findChild(name: string): FormPlace | undefined {
    const { shape, trail, value } = this;
    if (shape.kind === Kind.Union) return this.childOfMember(name);
    if (shape.kind === Kind.Object) {
      const field = shape.model.field(name);
      // A row that is new, or was not read, shows the defaults of its class.
      const owner = isDictionary(value) ? value : new shape.model.Class();
      return (
        field &&
        new FormPlace(field.shape, trail.field(field), this.run, this.part(field.index), field.valueIn(owner), field)
      );
    }
    const member =
      typeof value === "object" && value !== null && this.slot === undefined ? propertyOf(value, name) : undefined;
    if (shape.kind === Kind.Record)
      return new FormPlace(shape.item, trail.entry(name), this.run, this.part(name), member);
    const item = !shape.isLeaf && /^\d+$/.test(name) ? shape.itemAt(Number(name)) : undefined;
    return item && new FormPlace(item, trail.index(Number(name)), this.run, this.part(Number(name)), member);
  }

  private part(key: number | string): Slot {
    return this.slot === undefined ? undefined : (this.parts ??= partsOf(this.shape, this.slot, this.run)).get(key);
  }

  private childOfMember(name: string): FormPlace | undefined {
    const { shape, trail, slot, value, run } = this;
    const own = value === undefined || value === null ? undefined : memberFor(shape, value);
    const tag = shape.tag?.field(name);
    if (tag) {
      const holder = shapeOfModel(shape.tag!);
      const chosen = own && tagsOf(shape.tag!)[shape.members.indexOf(own)];
      return new FormPlace(holder, trail, run, slotAs(holder, slot, run), { [name]: chosen }).child(name);
    }
    for (const member of own ? [own, ...shape.members] : shape.members) {
      const place =
        this.members.get(member) ??
        new FormPlace(member, trail, run, slotAs(member, slot, run), member === own ? value : undefined);
      this.members.set(member, place);
      const child = place.child(name);
      if (child) return child;
    }
    return undefined;
  }
}
