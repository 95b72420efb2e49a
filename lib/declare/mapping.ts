import { builderOf, type ConverterLike, type Infer } from "../converters/converter";
import { CHECKS_DECLARATIONS, HAS_FAST_PATHS } from "../edition/edition";
import { defineValue, type Dictionary } from "../model/brands";
import type { FieldOptions, ParamClassOptions } from "../model/options";
import { declareClass, declareField, type Declaration } from "./declarations";
import { isOptions } from "./decorators";
import { freshCopy } from "./fresh-copy";
import { ParamSerializable } from "./param-serializable";

/**
 * The type of a class that `mapping`, `pick`, `omit`, `partial` or `combine` made. Name it to annotate a recursive mapping.
 *
 * @example
 * interface Node { name: string; children: Node[] }
 * const Node: Mapping<Node> = mapping({ name: String, children: array(lazy(() => Node)) });
 */
export interface Mapping<Fields> extends Omit<typeof ParamSerializable, "prototype"> {
  new (): ParamSerializable & Fields;
  readonly prototype: ParamSerializable;
}

/** What `field` returns. */
export class MappedField<T> {
  /** Carries the type. It does not exist at run time. */
  declare private readonly type: T;

  /** @internal */
  constructor(
    /** @internal */ readonly converter: unknown,
    /** @internal */ readonly options: FieldOptions & { readonly default?: unknown },
  ) {}
}

/** The fields of a mapping. Each is a converter, a `field(…)`, or an object of more fields. */
export interface MappingFields {
  readonly [name: string]: ConverterLike | MappedField<unknown> | MappingFields;
}

type ValueOf<Spec> = Spec extends MappedField<infer T> ? T : Spec extends ConverterLike ? Infer<Spec> : ValuesOf<Spec>;
type Flatten<T> = { [K in keyof T]: T[K] } & {};
type ValuesOf<Specs> = Flatten<
  { -readonly [K in keyof Specs as undefined extends ValueOf<Specs[K]> ? never : K]: ValueOf<Specs[K]> } & {
    -readonly [K in keyof Specs as undefined extends ValueOf<Specs[K]> ? K : never]?: ValueOf<Specs[K]>;
  }
>;

type Default<T> = Exclude<T, undefined> | (() => Exclude<T, undefined>);

/**
 * A field of a `mapping`, with a default or with the options of `@Param`. A function as `default` is called for each instance.
 *
 * @example
 * mapping({ id: field(int(), { from: "path" }), page: field(int(), { default: 1 }) })
 */
export function field<const S extends ConverterLike | MappingFields>(
  converter: S,
  options: FieldOptions & { readonly default: NoInfer<Default<ValueOf<S>>> },
): MappedField<Exclude<ValueOf<S>, undefined>>;
export function field<const S extends ConverterLike | MappingFields>(
  converter: S,
  options?: FieldOptions & { readonly default?: undefined },
): MappedField<ValueOf<S>>;
export function field(
  converter: unknown,
  options: FieldOptions & { readonly default?: unknown } = {},
): MappedField<unknown> {
  return new MappedField(converter, options);
}

/** Makes a params class without decorators. `initialize` stands in for its initializers. */
export function defineClass<Fields>(
  name: string,
  declarations: readonly Declaration[],
  options: ParamClassOptions,
  initialize: ((instance: Dictionary) => void) | undefined,
): Mapping<Fields> {
  const Class = initialize
    ? class extends ParamSerializable {
        constructor() {
          super();
          initialize!(this as unknown as Dictionary);
        }
      }
    : class extends ParamSerializable {};
  Object.defineProperty(Class, "name", { value: name });
  for (const declaration of declarations) declareField(Class.prototype, declaration);
  declareClass(Class, options);
  return Class as unknown as Mapping<Fields>;
}

/** V8 turns an object into a hash table when more properties than this are assigned by computed name. */
const MAX_ASSIGNED = 12;

/** Gives an instance its defaults, or `undefined` if there are none. */
function initializer(
  defaults: readonly (readonly [string, () => unknown])[],
): ((instance: Dictionary) => void) | undefined {
  if (defaults.length === 0) return undefined;
  return (instance) => {
    for (let i = 0; i < defaults.length; i++) {
      const [name, initial] = defaults[i]!;
      if (!HAS_FAST_PATHS || i < MAX_ASSIGNED) instance[name] = initial();
      else defineValue(instance, name, initial());
    }
  };
}

const NO_FIELDS =
  'mapping() takes an object of fields, not a converter or a class; for a whole body, use mapping({ body: field(converter, { flatten: true, from: "body" }) })';

function isObjectOfFields(value: unknown): boolean {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof MappedField) &&
    !builderOf(value)
  );
}

function namedMapping<Fields>(className: string, fields: object, options: ParamClassOptions): Mapping<Fields> {
  if (CHECKS_DECLARATIONS && !isObjectOfFields(fields))
    return defineClass(className, [{ name: "(fields)", options: {}, problem: NO_FIELDS }], options, undefined);
  const defaults: (readonly [string, () => unknown])[] = [];
  const declarations = Object.entries(fields).map(([name, spec]: [string, unknown]): Declaration => {
    const mapped = spec instanceof MappedField ? spec : new MappedField(spec, {});
    const { default: initial, ...own } = mapped.options;
    if (initial !== undefined)
      defaults.push([name, typeof initial === "function" ? (initial as () => unknown) : () => freshCopy(initial)]);
    const converter = isOptions(mapped.converter)
      ? namedMapping(`${className}.${name}`, mapped.converter, {})
      : mapped.converter;
    return { name, options: { ...own, converter } };
  });
  return defineClass(className, declarations, options, initializer(defaults));
}

/**
 * Makes a params class, with inferred field types, and without decorators. It serves plain JavaScript too.
 *
 * @example
 * const Search = mapping({ q: String, page: field(int(), { default: 1 }), range: { from: Date, to: Date } });
 * Search.fromQuery("q=tea&range[from]=2024-01-01&range[to]=2024-02-01");
 */
export function mapping<const Specs extends MappingFields>(
  fields: Specs,
  options: ParamClassOptions = {},
): Mapping<ValuesOf<Specs>> {
  return namedMapping(typeof options.name === "string" ? options.name : "Mapping", fields, options);
}
