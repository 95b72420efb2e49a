// What a form shows, from each thing that can be its state.
import type { ParamSerializable } from "../../declare/param-serializable";
import type { ParamIssue } from "../../issues/issue";
import { Invalid, Valid, type Validated } from "../../issues/validated";
import { modelOfInstance } from "../../model/instances";
import { isHoisted, Source } from "../../model/keys/sources";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import { isUnion } from "../../model/shape-tests";
import type { Submission } from "../../read/read";
import { entriesOf } from "../../read/sources/payload";
import { pairEntry } from "../../read/state/entry";
import { FormPlace, lenientContext } from "./form-place";
import { textAt } from "./form-text";

/** What a form is to show, as plain data that survives JSON. It holds no file and no sensitive value. */
export interface FormState {
  readonly ok: boolean;
  /** The text of each input, by its wire key. */
  readonly values: Readonly<Record<string, string>>;
  readonly issues: readonly ParamIssue[];
}

function isFormState(state: object): state is FormState {
  return (
    !modelOfInstance(state) && typeof (state as FormState).ok === "boolean" && "values" in state && "issues" in state
  );
}

/** The outermost place of a form, and the issues to show on it. */
export function openState(model: ClassModel, state: object | null | undefined): [FormPlace, readonly ParamIssue[]] {
  if (state instanceof Invalid) {
    const sent = Invalid.sentIn(state) as Submission | undefined;
    return [
      FormPlace.root(model, sent?.earlier.concat(entriesOf(sent.last, lenientContext(model))), undefined),
      state.issues,
    ];
  }
  if (!state || !isFormState(state))
    return [FormPlace.root(model, undefined, state instanceof Valid ? state.value : state), []];
  const entries = Object.entries(state.values).map(([key, text]) => pairEntry(key, text, Source.Object));
  return [FormPlace.root(model, entries, undefined), state.issues];
}

/**
 * Turns the result of a read, or an instance, into plain data that a server action can return and `formFor` can show.
 *
 * @example
 * const action = async (_state: unknown, form: FormData) => formState(SignUp.tryFromFormData(form));
 */
export function formState(result: Validated<ParamSerializable> | ParamSerializable): FormState {
  const failed = result instanceof Invalid ? result : undefined;
  const model = failed
    ? (Invalid.sentIn(failed) as Submission | undefined)?.context.model
    : modelOfInstance(result instanceof Valid ? result.value : result);
  if (!model && !failed)
    throw new TypeError("formState needs an instance of a params class, or the result of reading one");
  return {
    ok: !failed,
    values: model ? valuesIn(openState(model, result)[0]) : {},
    issues: failed?.issues.map((issue) => ({ ...issue, path: [...issue.path] })) ?? [],
  };
}

function valuesIn(root: FormPlace): Record<string, string> {
  const texts = new Map<string, string>();
  const secrets = new Set<string>();
  // The members of a union reach the same places.
  const seen = new Map<string, Set<Shape>>();

  function visit(place: FormPlace): void {
    const { shape, wire, slot, value } = place;
    const shapes = seen.get(wire.key) ?? new Set();
    if (
      isHoisted(wire.from) ||
      shape.kind === Kind.File ||
      wire.path.length > 2 * place.context.limits.depth ||
      shapes.has(shape)
    )
      return;
    seen.set(wire.key, shapes.add(shape));
    if (place.isSecret) return void secrets.add(wire.key);
    const isPresent = slot !== undefined || (value !== undefined && value !== null);
    const names =
      shape.kind === Kind.Object && slot === undefined ? shape.model.fields.map(({ name }) => name) : place.names;
    if (isPresent && isUnion(shape) && !shape.isLeaf) {
      const members = place.asMembers;
      (slot === undefined ? members.slice(0, 1) : members).forEach(visit);
    } else if (isPresent && !shape.isLeaf && names.length > 0)
      for (const name of names) visit(place.child(name) ?? place);
    else if (wire.key !== "" && !texts.get(wire.key)) texts.set(wire.key, textAt(place));
  }

  visit(root);
  const isHidden = (key: string): boolean =>
    [...key.matchAll(/[[.:]|$/g)].some(({ index }) => secrets.has(key.slice(0, index)));
  return Object.fromEntries([...texts].filter(([key]) => !isHidden(key)));
}
