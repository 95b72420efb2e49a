// What an instance was sent, as `hasParam` and `givenParams` tell it.
import { isDictionary, type Dictionary } from "../model/brands";
import { modelOfInstance, type ClassModel, type Field } from "../model/class-model";
import { sentRecordOf, wasSent } from "../model/sent";

export function isGiven(instance: object, { owner, index }: Field): boolean {
  return wasSent(sentRecordOf(owner.Class).read(instance), index);
}

export function givenFields(model: ClassModel, instance: object): Dictionary {
  const sent = model.fields.filter((field) => isGiven(instance, field));
  return Object.fromEntries(sent.map((field) => [field.name, given(field.valueIn(instance))]));
}

/** A list or a record replaces the old one whole, so its items keep their defaults. */
function given(value: unknown): unknown {
  const model = isDictionary(value) ? modelOfInstance(value) : undefined;
  return model && sentRecordOf(model.Class).read(value as object) !== undefined
    ? givenFields(model, value as object)
    : (value ?? null);
}
