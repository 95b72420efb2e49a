import { generate } from "./code-generation";

/** Whether each field was sent, by its index. Up to 30 fit in the bits of a small integer, which saves making a list. */
export type SentFields = number | readonly boolean[];

/** The source of a `SentFields`, given the source of each test. */
export function sentSource(tests: readonly string[]): string {
  return tests.length > 30
    ? `[${tests.join(", ")}]`
    : tests.map((test, i) => `(${test} ? ${1 << i} : 0)`).join(" | ") || "0";
}

export function wasSent(sent: SentFields | undefined, index: number): boolean {
  return typeof sent === "number" ? ((sent >> index) & 1) === 1 : sent?.[index] === true;
}

/**
 * Remembers which fields of an instance were sent.
 * It is a private field, so it shows in no spread, no equality check and no log.
 */
export interface SentRecord {
  new (instance: object, sent: SentFields): object;
  read(instance: object): SentFields | undefined;
}

/** Makes a subclass's `this` the object that it was given, so that its private field lands there. */
class Adopter {
  constructor(instance: object) {
    return instance;
  }
}

class SharedRecord extends Adopter {
  readonly #sent: SentFields;

  constructor(instance: object, sent: SentFields) {
    super(instance);
    this.#sent = sent;
  }

  static read(instance: object): SentFields | undefined {
    return #sent in instance ? instance.#sent : undefined;
  }
}

/** A copy of `SharedRecord` for each class sees one hidden class only, which halves the cost of making an instance. */
const OWN_RECORD = `class extends Adopter {
  #sent;
  constructor(instance, sent) { super(instance); this.#sent = sent; }
  static read(instance) { return #sent in instance ? instance.#sent : undefined; }
}`;

const records = /* @__PURE__ */ new WeakMap<object, SentRecord>();

export function sentRecordOf(Class: object): SentRecord {
  const record = records.get(Class) ?? generate<SentRecord>(() => [{ Adopter }, OWN_RECORD]) ?? SharedRecord;
  records.set(Class, record);
  return record;
}
