// Each type of field as every contender declares it, with values for it. `generate.ts` writes source files from these.

/** A number from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

export interface Type {
  /** Our converter. `define` declares a class, with or without decorators, and gives its name. */
  ours(define: (fields: Fields) => string): string;
  /** `isText` says that the input is a query, whose values have to be coerced. */
  zod(isText: boolean): string;
  readonly ajv: object;
  /** `date` is the type of a date: text in what is read, and a Date in what is written. */
  typia(date: string): string;
  /** Statements that build the Dates in a checked value, for the peers that only check. */
  readonly dates?: (place: string) => string;
  readonly isOptional?: boolean;
  readonly initial?: unknown;
  sample(random: Random): unknown;
}

export type Fields = Readonly<Record<string, Type>>;

const source = JSON.stringify;
const pick = <T>(random: Random, list: readonly T[]): T => list[random(list.length)]!;
const each = (fields: Fields, write: (name: string, type: Type) => string, joint = ", "): string =>
  Object.entries(fields)
    .map(([name, type]) => write(name, type))
    .join(joint);

function scalar(
  ours: string,
  zod: string | [json: string, text: string],
  ajv: object,
  typia: string,
  sample: Type["sample"],
): Type {
  return {
    ours: () => ours,
    zod: (isText) => (typeof zod === "string" ? zod : zod[Number(isText)]!),
    ajv,
    typia: () => typia,
    sample,
  };
}

export const text = (min: number, max: number, ...samples: string[]): Type =>
  scalar(
    `p.string({ min: ${min}, max: ${max} })`,
    `z.string().min(${min}).max(${max})`,
    { type: "string", minLength: min, maxLength: max },
    `(string & tags.MinLength<${min}> & tags.MaxLength<${max}>)`,
    (random) => pick(random, samples),
  );

function numeric(isInteger: boolean, min: number, max: number): Type {
  const rules = `number()${isInteger ? ".int()" : ""}.min(${min}).max(${max})`;
  return scalar(
    `p.${isInteger ? "int" : "number"}({ min: ${min}, max: ${max} })`,
    [`z.${rules}`, `z.coerce.${rules}`],
    { type: isInteger ? "integer" : "number", minimum: min, maximum: max },
    `(number & ${isInteger ? 'tags.Type<"int32"> & ' : ""}tags.Minimum<${min}> & tags.Maximum<${max}>)`,
    (random) => (isInteger ? min + random(max - min) : (100 * min + random(100 * (max - min))) / 100),
  );
}

export const int = (min: number, max: number): Type => numeric(true, min, max);
export const amount = (min: number, max: number): Type => numeric(false, min, max);

export const flag = scalar(
  "Boolean",
  ["z.boolean()", 'z.enum(["true", "false"]).transform((text) => text === "true")'],
  { type: "boolean" },
  "boolean",
  (random) => random(2) === 0,
);

export const choice = (...values: string[]): Type =>
  scalar(
    `p.oneOf(...(${source(values)} as const))`,
    `z.enum(${source(values)})`,
    { type: "string", enum: values },
    `(${values.map((value) => source(value)).join(" | ")})`,
    (random) => pick(random, values),
  );

const formatted = (format: "uuid" | "email", sample: Type["sample"]): Type =>
  scalar(`p.${format}()`, `z.${format}()`, { type: "string", format }, `(string & tags.Format<"${format}">)`, sample);

export const uuid = formatted("uuid", (random) =>
  "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx".replace(/x/g, () => random(16).toString(16)),
);
export const email = formatted(
  "email",
  (random) =>
    `${pick(random, ["ada.lovelace", "grace", "k.johnson+news"])}${random(99)}@${pick(random, ["example.com", "mail.example.org"])}`,
);

export const date: Type = {
  ...scalar(
    "Date",
    "z.iso.datetime({ offset: true }).transform((text) => new Date(text))",
    { type: "string", format: "date-time" },
    "",
    (random) =>
      new Date(1.6e12 + 1000 * random(2e8) + random(1000))
        .toISOString()
        .replace(/\.\d+Z/, (end) => pick(random, [end, end, "Z", "+02:00"])),
  ),
  typia: (type) => type,
  dates: (place) => `${place} = new Date(${place});`,
};

export const optional = (type: Type): Type => ({ ...type, isOptional: true });
export const orElse = (type: Type, initial: unknown): Type => ({
  ...type,
  initial,
  ajv: { ...type.ajv, default: initial },
});
const mayBeAbsent = ({ isOptional, initial }: Type): boolean => isOptional ?? initial !== undefined;

export const list = (item: Type, least: number, most: number): Type => ({
  ours: (define) => `p.array(${item.ours(define)}, { max: ${most} })`,
  zod(isText) {
    const own = `z.array(${item.zod(isText)}).max(${most})`;
    return isText ? `z.preprocess((sent) => (Array.isArray(sent) ? sent : [sent]), ${own})` : own;
  },
  ajv: { type: "array", items: item.ajv, maxItems: most },
  typia: (dateType) => `(Array<${item.typia(dateType)}> & tags.MaxItems<${most}>)`,
  dates: item.dates && ((place) => `for (const item of ${place}) { ${item.dates!("item")} }`),
  sample: (random) => Array.from({ length: least + random(Math.min(most - least, 3) + 1) }, () => item.sample(random)),
});

/** A third of the fields that may be absent are, and in half of the samples the keys come in another order. */
function sampleOf(fields: Fields, random: Random): [string, unknown][] {
  const sent = Object.entries(fields).filter(([, type]) => !mayBeAbsent(type) || random(3) > 0);
  const ordered = random(2) === 0 ? sent : sent.toSorted(([a], [b]) => (a < b ? -1 : 1));
  return ordered.map(([name, type]) => [name, type.sample(random)]);
}

export const object = (fields: Fields): Type => ({
  ours: (define) => define(fields),
  zod: (isText) =>
    `z.object({ ${each(fields, (name, { zod, isOptional, initial }) => `${name}: ${zod(isText)}${isOptional ? ".optional()" : initial === undefined ? "" : `.default(${source(initial)})`}`)} })`,
  ajv: {
    type: "object",
    properties: Object.fromEntries(Object.entries(fields).map(([name, { ajv }]) => [name, ajv])),
    required: Object.keys(fields).filter((name) => !mayBeAbsent(fields[name]!)),
  },
  typia: (dateType) =>
    `{ ${each(fields, (name, type) => `${name}${mayBeAbsent(type) ? "?" : ""}: ${type.typia(dateType)}`)} }`,
  dates: (place) =>
    each(
      fields,
      (name, { dates }) => (dates ? `if (${place}.${name} !== undefined) { ${dates(`${place}.${name}`)} }` : ""),
      "",
    ),
  sample: (random) => Object.fromEntries(sampleOf(fields, random)),
});

export function tagged(tag: string, members: Readonly<Record<string, Fields>>): Type {
  const types = Object.fromEntries(
    Object.entries(members).map(([name, fields]) => [name, object({ [tag]: choice(name), ...fields })]),
  );
  return {
    ours: (define) =>
      `p.discriminated("${tag}", { ${each(types, (name, type) => `${source(name)}: ${type.ours(define)}`)} })`,
    zod: (isText) => `z.discriminatedUnion("${tag}", [${each(types, (_, type) => type.zod(isText))}])`,
    ajv: {
      type: "object",
      discriminator: { propertyName: tag },
      required: [tag],
      oneOf: Object.values(types).map(({ ajv }) => ajv),
    },
    typia: (dateType) => `(${each(types, (_, type) => type.typia(dateType), " | ")})`,
    dates: (place) =>
      `switch (${place}.${tag}) { ${each(types, (name, type) => `case ${source(name)}: ${type.dates!(place)} break;`, " ")} }`,
    sample: (random) => pick(random, Object.values(types)).sample(random),
  };
}
