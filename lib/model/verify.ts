import { CHECKS_DECLARATIONS } from "../edition/edition";
import { declaredAt, misdeclared } from "../issues/definition-error";
import { keyTableOf } from "./keys/key-table";
import { allRoutes, findHoisted, isWholeBody, wholeBodyOf } from "./keys/routes";
import { isPayload, Source, sourceNamed } from "./keys/sources";
import { Kind, perModel, type ClassModel, type Field, type Shape } from "./model";
import type { ParamSource } from "./options";
import { isSequence, isUnion } from "./shape-tests";

/** Where a shape stands, as far as pins care. */
interface Setting {
  /** The source that a field around it is pinned to. */
  readonly from: ParamSource | undefined;
  /** What it is inside, if that is something that arrives whole from one source. */
  readonly inside: string | undefined;
}

const CONTAINERS: Partial<Record<Kind, string>> = {
  [Kind.List]: "a list item",
  [Kind.Tuple]: "a tuple",
  [Kind.Record]: "a record",
  [Kind.Union]: "a union",
  [Kind.Discriminated]: "a union",
  [Kind.JsonText]: "json()",
};

/** No declaration nests this deep unless a thunk builds a new converter each time that it is called. */
const ENDLESS = 500;

/** Finds, at a class's first use, the mistakes that only show across classes. */
class Verifier {
  private readonly seen = new Map<ClassModel | Shape, Set<string>>();
  private readonly open: Field[] = [];
  private readonly pins = new Set<ParamSource>(["query"]);
  private readonly nested = new Set<ClassModel>();

  verify(root: ClassModel): void {
    this.visitModel(root, { from: undefined, inside: undefined }, 0);
    checkWholeBody(root, this.nested);
    // Building a table finds the keys that clash. A source with no pins has the keys of the query, or fewer.
    for (const source of this.pins) {
      keyTableOf(root, sourceNamed(source), true);
      for (const model of this.nested) keyTableOf(model, sourceNamed(source), false);
    }
  }

  private isNew(part: ClassModel | Shape, { from, inside }: Setting): boolean {
    const settings = this.seen.get(part) ?? new Set();
    this.seen.set(part, settings);
    return settings.size < settings.add(`${from} ${inside}`).size;
  }

  private visitModel(model: ClassModel, setting: Setting, depth: number): void {
    if (!this.isNew(model, setting)) return;
    for (const field of model.fields) {
      declaredAt(field.fullName, () => {
        if (field.from) this.checkPin(field.from, setting);
        if (field.flatten) checkFlatten(field, field.from ?? setting.from, []);
        this.visitField(field, { ...setting, from: field.from ?? setting.from }, depth);
      });
    }
  }

  private visitField(field: Field, setting: Setting, depth: number): void {
    const recurs =
      field.shape.kind === Kind.Object && [...this.open, field].some(({ owner }) => owner === field.shape.model);
    const hoisted = recurs && findHoisted(field.shape.model);
    if (hoisted)
      misdeclared(`it repeats ${hoisted.fullName}, which a ${hoisted.from} holds only once; move that field out`);
    if (!field.flatten && field.shape.kind === Kind.Object) this.nested.add(field.shape.model);
    this.open.push(field);
    this.visitShape(field.shape, setting, depth);
    this.open.pop();
  }

  private visitShape(shape: Shape, setting: Setting, depth: number): void {
    if (depth > ENDLESS)
      misdeclared("its converter never ends; keep a recursive one in a constant, and name that in lazy()");
    if (shape.kind === Kind.Object) return this.visitModel(shape.model, setting, depth + 1);
    if (shape.kind === Kind.File && setting.from !== undefined && setting.from !== "body") {
      misdeclared(`a file cannot come from the ${setting.from}; pin it to the body, or not at all`);
    }
    if (!this.isNew(shape, setting)) return;
    for (const member of shape.members) {
      if (member.kind === Kind.Object) this.nested.add(member.model);
      this.visitShape(member, { ...setting, inside: CONTAINERS[shape.kind] }, depth + 1);
    }
  }

  private checkPin(from: ParamSource, outer: Setting): void {
    this.pins.add(from);
    if (from === outer.from && outer.inside !== CONTAINERS[Kind.JsonText]) return;
    if (outer.inside)
      misdeclared(`from: "${from}" cannot be honoured inside ${outer.inside}; pin the outer field instead`);
    if (outer.from)
      misdeclared(`from: "${from}" contradicts the "${outer.from}" of the field around it; remove one pin`);
  }
}

/** The classes whose fields a flattened shape puts at its level, or `undefined` if it may be something else. */
function classesIn(shape: Shape): readonly ClassModel[] | undefined {
  if (shape.kind === Kind.Object) return [shape.model];
  const inner = isUnion(shape) ? shape.members.map(classesIn) : [undefined];
  return inner.includes(undefined) ? undefined : (inner.flat() as ClassModel[]);
}

function checkFlatten(field: Field, from: ParamSource | undefined, around: readonly Field[]): void {
  const { shape } = field;
  const classes = classesIn(shape);
  const mayBeBody =
    isSequence(shape) || shape.kind === Kind.JsonValue || shape.kind === Kind.File || shape.name === "String";
  if (!classes && shape.kind !== Kind.Record && !(mayBeBody && from === "body")) {
    misdeclared(
      mayBeBody
        ? 'flattened, it is the whole body; add from: "body"'
        : "only a params class can be flattened, or a union of them, a record, or what takes the whole body",
    );
  }
  if (shape.kind === Kind.Record && from && !isPayload(sourceNamed(from)) && from !== "path")
    misdeclared(`a flattened record cannot come from the ${from}; declare each key`);
  if (around.includes(field)) misdeclared("a class cannot be flattened into itself; remove flatten");
  for (const inner of classes?.flatMap(({ fields }) => fields) ?? [])
    if (inner.flatten) checkFlatten(inner, inner.from ?? from, [...around, field]);
}

function checkWholeBody(root: ClassModel, nested: ReadonlySet<ClassModel>): void {
  const whole = wholeBodyOf(root)?.field;
  const rival = whole && allRoutes(root, Source.Body, true).find(({ field, from }) => from && field !== whole)?.field;
  const inner = [...nested]
    .flatMap((model) => allRoutes(model, Source.Body, false))
    .find(({ field }) => isWholeBody(field));
  const misplaced = rival ?? inner?.field;
  if (!misplaced) return;
  declaredAt(misplaced.fullName, () =>
    misdeclared(
      rival
        ? `${whole.fullName} takes the whole body; pin this field to another source`
        : "only the outermost class can take the whole body; remove flatten",
    ),
  );
}

/** The model, once it and all that it reaches have been checked for use as the outermost class. */
export const verified = /* @__PURE__ */ perModel((model) => {
  if (CHECKS_DECLARATIONS) new Verifier().verify(model);
  return model;
});
