import "reflect-metadata/lite";

/** The type that `emitDecoratorMetadata` has recorded for a field. */
export function designTypeOf(prototype: object, name: string): unknown {
  return Reflect.getOwnMetadata("design:type", prototype, name);
}
