// Rollup hooks that make the library take less room in a user's bundle, and less time to load.
import { minify } from "terser";
import { internalNames } from "./internal-names.mjs";

/** A bundler keeps any class that has a computed key, and all that it reaches, unless it is told that making it does nothing. */
export function markClassesPure(code) {
  const classes = this.parse(code)
    .body.map((node) => node.declaration ?? node)
    .filter((node) => node.type === "ClassDeclaration" && node.body.body.some(({ computed }) => computed));
  return classes.reduceRight(
    (text, { id, start, end }) =>
      `${text.slice(0, start)}const ${id.name} = /* @__PURE__ */ (() => ${text.slice(start, end)})();${text.slice(end)}`,
    code,
  );
}

/** Arrows are shorter. They go first, as declarations are hoisted. No top-level function of the library uses `this`. */
function withArrows(code, statements) {
  const text = ({ start, end }) => code.slice(start, end);
  const isPlainFunction = ({ type, generator }) => type === "FunctionDeclaration" && !generator;
  const asArrow = ({ id, body, async }) =>
    `const ${id.name} = ${async ? "async " : ""}${code.slice(id.end, body.start)}=> ${text(body)};`;
  return [
    ...statements.filter(isPlainFunction).map(asArrow),
    ...statements.filter((node) => !isPlainFunction(node)).map(text),
  ].join("\n");
}

/** Does what a user's minifier does not, or cannot know to be safe. Variables keep their names, for stack traces. */
export async function shrink(code) {
  const shrunk = await minify(withArrows(code, this.parse(code).body), {
    module: true,
    ecma: 2020,
    // A function that is inlined takes other names for its parameters than its like, and then compresses less well.
    compress: { reduce_funcs: false, inline: false, passes: 2, pure_getters: true, keep_fargs: false },
    mangle: {
      toplevel: false,
      keep_fnames: true,
      keep_classnames: true,
      properties: { regex: new RegExp(`^(?:${internalNames().join("|")})$`), builtins: true },
    },
    format: { preserve_annotations: true },
  });
  return shrunk.code;
}

/** Node loads a file that has no comments, little indentation and only ASCII sooner. The code stays as it is. */
export async function tighten(code) {
  const format = { beautify: true, indent_level: 1, ascii_only: true, comments: false };
  return (await minify(code, { ecma: 2020, compress: false, mangle: false, format })).code;
}
