// Lets the Nest adapter hear of every field, whether its class is declared before the adapter is loaded or after.

type Watcher = (prototype: object, name: string) => void;

const watchers: Watcher[] = [];
/** It is weak, so that classes which are made and dropped at run time stay collectable. */
const declared = /* @__PURE__ */ new Map<WeakRef<object>, string[]>();
const names = /* @__PURE__ */ new WeakMap<object, string[]>();
const collected = /* @__PURE__ */ new FinalizationRegistry<WeakRef<object>>((owner) => declared.delete(owner));

/** Under standard decorators `owner` is no prototype but a metadata object, which a watcher has no use for. */
export function announceField(owner: object, name: string): void {
  if (!Object.hasOwn(owner, "constructor")) return;
  if (!names.has(owner)) {
    const reference = new WeakRef(owner);
    names.set(owner, []);
    declared.set(reference, names.get(owner)!);
    collected.register(owner, reference);
  }
  names.get(owner)!.push(name);
  for (const watcher of watchers) watcher(owner, name);
}

export function watchFields(watcher: Watcher): void {
  watchers.push(watcher);
  for (const [reference, own] of declared) {
    const owner = reference.deref();
    if (owner) for (const name of own) watcher(owner, name);
  }
}
