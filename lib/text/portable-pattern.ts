// A pattern for a place that takes no flags, and compiles it with one of its own: `u` in JSON Schema, `v` in HTML.

const TOKEN = /\\(?:u\{\w+\}|[pP]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[^])|[^]/gu;
const PUNCTUATION = /^\\?([ -/:-@[-`{-~])$/;

/** The source, respelt where that flag is stricter. A pattern that would mean something else there gives `undefined`. */
export function portableSource({ source, flags }: RegExp, theirFlag: "u" | "v"): string | undefined {
  if (/[ims]/.test(flags)) return undefined;
  const compiles = (text: string): boolean => {
    try {
      return Boolean(new RegExp(text, theirFlag));
    } catch {
      return false;
    }
  };
  // Under `v`, two ampersands or hyphens in a class are an operation on sets.
  const mayDiffer = theirFlag === "v" && !flags.includes("v") && /&&|--|\[[^\]]*\[/.test(source);
  return [...(mayDiffer ? [] : [source]), ...(flags.includes("v") ? [] : [respelt(source)])].find(compiles);
}

/** Escapes the punctuation inside classes, and drops the needless escapes outside them. */
function respelt(source: string): string {
  const tokens: string[] = source.match(TOKEN) ?? [];
  let text = "";
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at] !== "[") {
      text += tokens[at]!.replace(/^\\([ !"#%&',:;<=>@_`~-])$/, "$1");
      continue;
    }
    const end = tokens.indexOf("]", at);
    const isNegated = tokens[at + 1] === "^";
    text += `[${isNegated ? "^" : ""}${classMembers(tokens.slice(at + (isNegated ? 2 : 1), end))}]`;
    at = end;
  }
  return text;
}

function classMembers(tokens: readonly string[]): string {
  const isSet = (token: string): boolean => /^\\[dswp]/i.test(token);
  // A hexadecimal escape means the same under every flag.
  const escaped = (token: string): string =>
    token.replace(PUNCTUATION, (_, char: string) =>
      /[-\\^$.*+?()[\]{}|/]/.test(char) ? `\\${char}` : char === "_" ? char : `\\x${char.charCodeAt(0).toString(16)}`,
    );
  let text = "";
  for (let at = 0; at < tokens.length; at++) {
    const [first, mark, last] = tokens.slice(at, at + 3) as [string, string?, string?];
    const isRange = mark === "-" && last !== undefined;
    text += isRange ? escaped(first) + (isSet(first) || isSet(last) ? "\\-" : "-") + escaped(last) : escaped(first);
    if (isRange) at += 2;
  }
  return text;
}
