// Writes a module of contenders for each class into generated/, so that each has the source, and the call sites, that an
// application would give it. Ours are compiled in both dialects of decorators, and typia's by its own transformer.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { transform } from "typia/lib/transform";
import { BATCHES, FORMS, PROFILES, QUERIES } from "./classes.js";
import { object, type Fields, type Type } from "./types.js";

const FOLDER = "dist/generated";
const OPTIONS = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, strict: true, skipLibCheck: true };

function oursSource(fields: Fields, isDecorated: boolean): string {
  const classes: string[] = [];
  const define = (own: Fields, more = ""): string => {
    const members = Object.entries(own).map(([name, type]) => {
      const converter = type.isOptional ? `p.optional(${type.ours(define)})` : type.ours(define);
      const initial = JSON.stringify(type.initial);
      if (isDecorated) return `@p.Param(${converter}) ${name}${initial ? ` = ${initial}` : "!: any"};`;
      return `${name}: ${initial ? `p.field(${converter}, { default: ${initial} })` : converter},`;
    });
    const [name, body] = [`Class${classes.length}`, [more, ...members].join("\n")];
    classes.push(
      isDecorated ? `class ${name} extends p.ParamSerializable { ${body} }` : `const ${name} = p.mapping({ ${body} });`,
    );
    return name;
  };
  const id = "p.int({ min: 1 })";
  const Class = define(fields);
  const WithId = define(
    fields,
    isDecorated ? `@p.Param({ converter: ${id}, from: "path" }) id!: any;` : `id: p.field(${id}, { from: "path" }),`,
  );
  const WithFile = define(fields, isDecorated ? "@p.Param(File) doc!: any;" : "doc: File,");
  return `import * as p from "../../../dist/index.mjs";
    ${classes.join("\n")}
    export const query = (text) => ${Class}.fromQuery(text);
    export const json = (text) => ${Class}.fromJSON(text);
    export const withId = (text, path) => ${WithId}.fromJSON(text, { path });
    export const parsed = (value) => ${Class}.fromObject(value);
    export const request = (req) => ${WithFile}.fromRequest(req);
    export const write = (params) => params.toJSONBody();`;
}

/** The rest of a peer's module, given `check` and `checkId`, which give the value or throw. */
const PEER = `
  export const query = (text: string) => checkQuery(fastQuerystring.parse(text));
  export const json = (text: string) => check(JSON.parse(text));
  export const parsed = (value: unknown) => check(value);
  export function withId(text: string, path: { id: string }) {
    const value: any = check(JSON.parse(text));
    value.id = checkId(path).id;
    return value;
  }`;

/** For a peer whose functions `is`, `isQuery` and `isPath` only check. */
const checking = ({ dates }: Type): string => `
  const check = (value: any) => { if (!is(value)) throw new Error(); const typed: any = value; ${dates!("typed")} return value; };
  const checkQuery = (value: any) => { if (!isQuery(value)) throw new Error(); const typed: any = value; ${dates!("typed")} return value; };
  const checkId = (path: any) => { const value = { id: Number(path.id) }; if (!isPath(value)) throw new Error(); return value; };`;

const PEERS: Record<string, (type: Type) => string> = {
  // Its fast formats check less than we do: they take the 31st of April.
  ajv: (type) => `import { Ajv } from "ajv"; import formats from "ajv-formats";
    const compile = (schema, options?) => formats(new Ajv({ useDefaults: true, discriminator: true, ...options }), { mode: "fast" }).compile(schema);
    const schema = ${JSON.stringify(type.ajv)};
    const [is, isQuery] = [compile(schema), compile(schema, { coerceTypes: "array" })];
    const isPath = compile({ type: "object", properties: { id: { type: "integer", minimum: 1 } } });
    ${checking(type)}`,
  zod: (type) => `import { z } from "zod";
    const [schema, querySchema] = [z.compile(${type.zod(false)}), z.compile(${type.zod(true)})];
    const pathSchema = z.compile(z.object({ id: z.coerce.number().int().min(1) }));
    const check = (value) => schema.parse(value);
    const checkQuery = (value) => querySchema.parse(value);
    const checkId = (path) => pathSchema.parse(path);`,
  typia: (type) => `import typia, { tags } from "typia";
    const is = typia.createIs<${type.typia('(string & tags.Format<"date-time">)')}>(), isQuery = is;
    const isPath = typia.createIs<{ id: number & tags.Type<"int32"> & tags.Minimum<1> }>();
    export const write = typia.json.createStringify<${type.typia("Date")}>();
    ${checking(type)}`,
};

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const forTypia: string[] = [];
for (const [name, fields] of Object.entries({ ...QUERIES, ...PROFILES, ...BATCHES, ...FORMS })) {
  const emit = (contender: string, source: string, experimentalDecorators = false): void =>
    writeFileSync(`${FOLDER}/${name}.${contender}.js`, ts.transpile(source, { ...OPTIONS, experimentalDecorators }));
  emit("legacy", oursSource(fields, true), true);
  emit("standard", oursSource(fields, true));
  emit("mapping", oursSource(fields, false));
  for (const [peer, write] of Object.entries(PEERS)) {
    const source = `import fastQuerystring from "fast-querystring"; ${write(object(fields))} ${PEER}`;
    if (peer !== "typia") emit(peer, source);
    else writeFileSync(forTypia[forTypia.push(`${FOLDER}/${name}.typia.ts`) - 1]!, source);
  }
}

const program = ts.createProgram(forTypia, OPTIONS);
const addDiagnostic = ({ messageText }: ts.Diagnostic): never => {
  throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
};
program.emit(undefined, undefined, undefined, false, { before: [transform(program, {}, { addDiagnostic })] });
