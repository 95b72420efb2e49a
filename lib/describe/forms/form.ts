import type { FieldName } from "../../declare/field-types";
import { modelOf, type ParamSerializable } from "../../declare/param-serializable";
import type { ParamIssue } from "../../issues/issue";
import type { Validated } from "../../issues/validated";
import type { ParamsInstance } from "../../model/instances";
import { isHoisted } from "../../model/keys/sources";
import { verified } from "../../model/verify";
import { checkTimeZone } from "../../text/time-zones";
import type { Attributes } from "./attributes";
import { controlFor, type FormField } from "./form-control";
import type { FormPlace } from "./form-place";
import { openState, type FormState } from "./form-state";

type Atom = string | number | boolean | bigint | Date | URL | File;

// prettier-ignore
type Child<T, Name extends string> =
  T extends Atom | null | undefined ? never
  : T extends readonly unknown[]
    ? number extends T["length"] ? (Name extends `${number}` ? T[number] : never)
    : Name extends keyof T & `${number}` ? T[Name] : `${number}` extends Name ? T[number] : never
  : string extends keyof T ? T[keyof T]
  : Name extends FieldName<T> ? T[Name & keyof T]
  : never;

/** The type at a path such as `"items.0.sku"`, or `never`. */
type At<T, Path extends string> = Path extends `${infer Name}.${infer Rest}`
  ? At<Child<T, Name>, Rest>
  : NonNullable<Child<T, Path>>;

/** The path if it leads to a `Wanted`. Otherwise the field names, which an editor offers and an error shows. */
type Checked<T, Path extends string, Found> = [Found] extends [never] ? Exclude<FieldName<T>, Path> : Path;
type Control<T, Path extends string> = Exclude<At<T, Path>, ParamsInstance | readonly ParamsInstance[]>;

/** The inputs of a form, named and constrained by the class that will read it. */
export interface Form<T> {
  /** The input at a path of property names and indices. `attributes` are added to its own, or replace them. */
  field<Path extends string>(
    path: Checked<T, Path, Control<T, Path>>,
    attributes?: Attributes,
  ): FormField<[Control<T, Path>] extends [readonly unknown[] | ReadonlySet<unknown>] ? string[] : string>;
  /** The indices of a list's rows, as they were sent: `form.indices("items").map((i) => form.field(`items.${i}.sku`))`. */
  indices<Path extends string>(path: Checked<T, Path, Extract<At<T, Path>, readonly unknown[]>>): number[];
  /** The messages that belong to no one input. */
  readonly errors: readonly string[];
}

/** The options of `formFor`. */
export interface FormOptions {
  /** Messages of your own, by path, such as `{ email: "is already taken" }`; or issues. */
  readonly errors?: Readonly<Record<string, string | readonly string[] | undefined>> | readonly ParamIssue[];
  /** The IANA zone that dates are shown in, for each `date()` that names none. Read the submission with the same one. */
  readonly timeZone?: string;
  /** Names attributes as React does, and leaves the inputs editable: `defaultValue`, `defaultChecked`, `minLength`. */
  readonly react?: boolean;
}

type Message = Pick<ParamIssue, "path" | "message">;

function messagesOf(errors: NonNullable<FormOptions["errors"]>): readonly Message[] {
  if (Array.isArray(errors)) return errors as readonly ParamIssue[];
  return Object.entries(errors as Record<string, string | string[] | undefined>).flatMap(([path, messages]) =>
    [messages ?? []].flat().map((message) => ({ path: path === "" ? [] : path.split("."), message })),
  );
}

function startsWith(path: Message["path"], start: Message["path"]): boolean {
  return start.every((name, i) => i < path.length && String(path[i]) === String(name));
}

/**
 * Describes the inputs of a form. `state` fills them: an instance, the result of reading a submission, or a `formState`.
 *
 * @example
 * const form = formFor(SignUp, await SignUp.tryFromRequest(req));
 * const email = form.field("email");
 * `<input ${renderAttributes(email.attributes)}>`;
 */
export function formFor<T extends ParamSerializable>(
  Class: new () => T,
  state?: NoInfer<T | Validated<T>> | FormState | null,
  options: FormOptions = {},
): Form<T> {
  const model = verified(modelOf(Class));
  if (options.timeZone !== undefined) checkTimeZone(options.timeZone);
  const [root, issues] = openState(model, state);
  const messages = [...issues, ...messagesOf(options.errors ?? [])];

  const hasControl = ({ path }: Message): boolean =>
    path.some((_, i) => {
      const place = root.at(path.slice(0, i + 1));
      return place?.isControl && !isHoisted(place.wire.from);
    });
  const placeAt = (path: string): FormPlace => {
    const place = root.at(path.split("."));
    if (!place) throw new TypeError(`${model.name} has no field at "${path}"`);
    return place;
  };
  const field = (path: string, attributes: Attributes = {}): FormField<string | string[]> => {
    const place = placeAt(path);
    if (!place.isControl) throw new TypeError(`${model.name}.${path} has parts, and each needs an input of its own`);
    const own = messages.filter((message) => startsWith(message.path, place.wire.path));
    return controlFor(
      place,
      own.map(({ message }) => message),
      attributes,
      options,
    );
  };
  return {
    field: field as unknown as Form<T>["field"],
    indices: (path: string) => placeAt(path).names.map(Number),
    errors: messages.filter((message) => !hasControl(message)).map(({ message }) => message),
  };
}
