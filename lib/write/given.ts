// What an instance was sent, as `hasParam` and `givenParams` tell it.
import { isDictionary, isUntouchedFile, type Dictionary } from "../model/brands";
import { modelOfInstance, type ClassModel, type Field } from "../model/class-model";
import { SentRecord } from "../model/sent";

export function wasSent(instance: object, field: Field): boolean {
  const sent = SentRecord.read(instance)?.[field.index];
  return sent !== undefined && !isUntouchedFile(sent);
}

export function givenFields(model: ClassModel, instance: object): Dictionary {
  const sent = model.fields.filter((field) => wasSent(instance, field));
  return Object.fromEntries(sent.map((field) => [field.name, given(field.valueIn(instance))]));
}

/** A list or a record replaces the old one whole, so its items keep their defaults. */
function given(value: unknown): unknown {
  const model = isDictionary(value) && SentRecord.read(value) ? modelOfInstance(value) : undefined;
  return model ? givenFields(model, value as object) : (value ?? null);
}
