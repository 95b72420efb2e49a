// From a class or an instance to its model, and to what the instance was sent.
import { GENERATES_CODE } from "../edition/edition";
import type { ClassModel, Field } from "./model";

/** What tells an instance of a params class from other objects, for the types of the layers below `declare/`. */
export interface ParamsInstance {
  toQuery(): string;
  toJSONBody(): string;
}

export type InstanceClass = new () => object;

/** The static method by which a params class hands over its model. */
export const MODEL = /* @__PURE__ */ Symbol("model");

export interface ModelledClass extends InstanceClass {
  [MODEL](): ClassModel;
}

export function isModelled(value: unknown): value is ModelledClass {
  return typeof value === "function" && MODEL in value;
}

/** Goes by the prototype, since an instance may have a field named `constructor`. */
export function modelOfInstance(instance: object): ClassModel | undefined {
  const Class: unknown = (Object.getPrototypeOf(instance) as object | null)?.constructor;
  return isModelled(Class) ? Class[MODEL]() : undefined;
}

/** One bit for each field, set if it was sent. A class of more fields than a small integer has bits takes a list. */
export type SentFields = number | readonly number[];
export const FIELDS_PER_WORD = 30;

/** How an instance was read. Its model is not its class's own where a union has added a tag to that. */
export interface Origin {
  readonly model: ClassModel;
  readonly sent: SentFields;
}

/** Makes a subclass's `this` the object that it was given, so that its private fields land there. */
export class Adopter {
  constructor(instance: object) {
    return instance;
  }
}

/** Gives an instance its origin in a private field, which shows in no spread, no equality check and no log. */
export class OriginStamp extends Adopter {
  readonly #origin: Origin;

  constructor(instance: object, origin: Origin) {
    super(instance);
    this.#origin = origin;
  }

  static read(instance: object): Origin | undefined {
    return #origin in instance ? instance.#origin : undefined;
  }
}

type StampReader = (instance: object) => Origin | undefined;

/** By prototype: the readers of stamps that were made for one model alone. */
const ownStamps = /* @__PURE__ */ new WeakMap<object, StampReader[]>();

export function addStampReader({ Class }: ClassModel, read: StampReader): void {
  const prototype = Class.prototype as object;
  ownStamps.set(prototype, [...(ownStamps.get(prototype) ?? []), read]);
}

function ownOriginOf(instance: object): Origin | undefined {
  for (const read of ownStamps.get(Object.getPrototypeOf(instance) as object) ?? []) {
    const origin = read(instance);
    if (origin) return origin;
  }
  return undefined;
}

export function originOf(instance: object): Origin | undefined {
  return (GENERATES_CODE ? ownOriginOf(instance) : undefined) ?? OriginStamp.read(instance);
}

export function wasSent(instance: object, { index }: Field): boolean {
  const sent = originOf(instance)?.sent ?? 0;
  const word = [sent].flat()[Math.floor(index / FIELDS_PER_WORD)] ?? 0;
  return ((word >> (index % FIELDS_PER_WORD)) & 1) === 1;
}
