// An `OriginStamp` of its own for each class. One that sees a single hidden class halves the cost of making an instance.
import { addStampReader, Adopter, FIELDS_PER_WORD, type Origin } from "../../model/instances";
import { perModel, type ClassModel } from "../../model/model";
import { generate, type Bind } from "./code-generation";

const stampOf = /* @__PURE__ */ perModel((model) => {
  const Stamp = generate<{ read: (instance: object) => Origin | undefined }>(
    (bind) => `class extends ${bind(Adopter)} {
      #sent;
      constructor(instance, sent) { super(instance); this.#sent = sent; }
      static read(instance) { return #sent in instance ? { model: ${bind(model)}, sent: instance.#sent } : undefined; }
    }`,
  );
  addStampReader(model, Stamp.read);
  return Stamp;
});

/** The statement that stamps `instance`, given the source of the test whether each field was sent. */
export function stampCode(model: ClassModel, tests: readonly string[], bind: Bind): string {
  const words = Array.from({ length: Math.ceil(tests.length / FIELDS_PER_WORD) }, (_, word) =>
    tests
      .slice(word * FIELDS_PER_WORD, (word + 1) * FIELDS_PER_WORD)
      .map((test, bit) => `(${test} ? ${1 << bit} : 0)`)
      .join(" | "),
  );
  return `new ${bind(stampOf(model))}(instance, ${words.length > 1 ? `[${words.join()}]` : (words[0] ?? 0)});`;
}
