// The path, the headers and the cookies, which a caller hands over as options.
import { advice } from "../../issues/definition-error";
import { invalidBytes } from "../../issues/faults";
import { isPromise } from "../../model/brands";
import { keyTableOf } from "../../model/keys/key-table";
import { Source } from "../../model/keys/sources";
import { perModel, type ClassModel } from "../../model/model";
import { decodeEscapes } from "../../text/percent-decoding";
import { Format, membersOf, pairEntry, wholeEntry, type Entry } from "../state/entry";
import { fail } from "../state/findings";
import type { HeaderValues, SourceOptions } from "../state/options";

function headerEntries(headers: HeaderValues): Entry[] {
  const entries: Entry[] = [];
  const add = (name: string, value: string | readonly string[] | number | undefined): void => {
    if (typeof value === "object") for (const line of value ?? []) add(name, line);
    else if (value !== undefined) entries.push(pairEntry(name.toLowerCase(), String(value), Source.Header));
  };
  if (Symbol.iterator in headers) for (const [name, value] of headers) add(name, value);
  else for (const name of Object.keys(headers)) add(name, headers[name]);
  return entries;
}

function cookieEntries(header: string): Entry[] {
  const entries: Entry[] = [];
  for (const cookie of header.split(";")) {
    const equals = cookie.indexOf("=");
    if (equals < 0) continue;
    const text = cookie.slice(equals + 1).trim();
    const raw = text.length > 1 && text[0] === '"' && text.endsWith('"') ? text.slice(1, -1) : text;
    const value = decodeEscapes(raw) ?? fail(invalidBytes("utf-8"));
    entries.push(pairEntry(cookie.slice(0, equals).trim(), value, Source.Cookie, value === raw ? undefined : raw));
  }
  return entries;
}

const pinnedSources = /* @__PURE__ */ perModel((model) => ({
  header: !keyTableOf(model, Source.Header, true).isEmpty,
  cookie: !keyTableOf(model, Source.Cookie, true).isEmpty,
}));

const objectEntries = (values: object, source: Source): Entry[] => membersOf(wholeEntry(values, Format.Form, source));

/** What these sources sent, in their order. Headers and cookies are not looked at unless a field is pinned to them. */
export function namedEntries({ path, headers, cookies }: SourceOptions, model: ClassModel): Entry[] {
  if (isPromise(path)) throw new TypeError(`The path option is a promise; ${advice("await it, or use fromRequest")}`);
  const inPath = path ? objectEntries(path, Source.Path) : [];
  const wanted = (headers ?? cookies) === undefined ? undefined : pinnedSources(model);
  if (!wanted?.header && !wanted?.cookie) return inPath;
  const lines = headers ? headerEntries(headers) : [];
  const jar = wanted.cookie
    ? (cookies ??
      lines
        .filter(({ key }) => key === "cookie")
        .map(({ value }) => value as string)
        .join(";"))
    : "";
  const inJar = typeof jar === "string" ? cookieEntries(jar) : objectEntries(jar, Source.Cookie);
  return (wanted.header ? lines : []).concat(inJar, inPath);
}
