// What Nest's metadata says about a handler's arguments.
import { ParamSerializable } from "../../core";

export type ParamsClass = Pick<typeof ParamSerializable, "fromRequest"> & (new () => ParamSerializable);

export function isParamsClass(value: unknown): value is ParamsClass {
  return typeof value === "function" && value.prototype instanceof ParamSerializable;
}

/** The declared types of a method's parameters, where the compiler has emitted them. */
export function parameterTypes(prototype: object, method: string | symbol): unknown[] | undefined {
  return Reflect.getMetadata("design:paramtypes", prototype, method) as unknown[] | undefined;
}

/** The key under which `RequestParams` lists its classes on a method. */
export const REQUEST_CLASSES = "http-params-serializable:classes";
