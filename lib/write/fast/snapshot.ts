// Generates `toJSON` for each class. It shows the usual values itself, and hands any other to the plain code.
import type { Dictionary } from "../../model/brands";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import { classReaches } from "../../model/shape-tests";
import { generatedOnce, literal, type Bind } from "../../read/fast/code-generation";
import type { Showing } from "../state/writing";
import { isShown, showField } from "../values/object";
import { inside, show } from "../values/value";

/** `around` already holds the value. */
type Shower<Shown> = (value: object, around: Showing) => Shown;

/** An expression that shows the usual value of a variable, and gives `plain` for any other. */
function valueCode(shape: Shape, value: string, plain: string, bind: Bind): string {
  const { scalar, kind } = shape;
  if (shape.refinements?.some(({ write }) => write) || scalar?.custom) return plain;
  if (scalar?.words)
    return `${bind(scalar.is)}(${value}) ? ${bind(scalar.toJSON ?? scalar.toParam)}(${value}) : ${plain}`;
  // Whether or not such a value fits its scalar, it is shown as it is.
  if (scalar)
    return `typeof ${value} === "string" || typeof ${value} === "number" || typeof ${value} === "boolean" ? ${value} : ${plain}`;
  const call = (shower: unknown): string => `${bind(shower)}(${value}, ${bind(inside)}(${value}, around))`;
  if (kind === Kind.List && shape.item.kind !== Kind.List)
    return `Array.isArray(${value}) ? ${call(listShower(shape))} : ${plain}`;
  // Only the plain code looks out for an object that holds itself.
  const shower = kind === Kind.Object && !holdsItself(shape.model) && showerOf(shape.model);
  return shower ? `${value}?.constructor === ${bind(shape.model.Class)} ? ${call(shower)} : ${plain}` : plain;
}

function holdsItself(model: ClassModel): boolean {
  return classReaches(model, (inner) => inner.kind === Kind.Object && inner.model.Class === model.Class);
}

const listShower = /* @__PURE__ */ generatedOnce<Shape, Shower<unknown[]>>(
  ({ item }, bind) => `(items, around) => {
    const shown = new Array(items.length);
    for (let i = 0; i < shown.length; i++) {
      const item = items[i];
      shown[i] = ${valueCode(item, "item", `(${bind(show)}(${bind(item)}, item, around) ?? null)`, bind)};
    }
    return shown;
  }`,
);

/** A field that is named as a member of every object needs more care than a plain load and store. */
export function showerOf(model: ClassModel): Shower<Dictionary> | undefined {
  return model.fields.some(({ name }) => name in Object.prototype) ? undefined : classShower(model);
}

const classShower = /* @__PURE__ */ generatedOnce<ClassModel, Shower<Dictionary>>((model, bind) => {
  const fields = model.writtenFields.filter(isShown).map((field) => {
    const { name, shape, constant, parts } = field;
    const plain = `${parts.omissible ? "" : "value === undefined ? value : "}${bind(showField)}(${bind(field)}, instance, around)`;
    return `
      value = ${constant === undefined ? `instance[${literal(name)}]` : bind(constant)};
      value = ${valueCode(shape, "value", plain, bind)};
      if (value !== undefined) shown[${literal(name)}] = value;`;
  });
  return `(instance, around) => { const shown = {}; let value; ${fields.join("\n")} return shown; }`;
});
