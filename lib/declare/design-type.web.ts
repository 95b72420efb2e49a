// reflect-metadata would add 3.4 KiB to a browser's bundle for one lookup. An app that loads it is served by it instead.
const types = new WeakMap<object, Map<string, unknown>>();
const reflect = Reflect as { metadata?: unknown; getOwnMetadata?(key: string, target: object, name: string): unknown };

reflect.metadata ??= (key: string, type: unknown) => (prototype: object, name?: string) => {
  if (key === "design:type")
    types.set(prototype, (types.get(prototype) ?? new Map<string, unknown>()).set(name!, type));
};

export function designTypeOf(prototype: object, name: string): unknown {
  return types.get(prototype)?.get(name) ?? reflect.getOwnMetadata?.("design:type", prototype, name);
}
