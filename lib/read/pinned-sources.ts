// The path, the headers and the cookies, which a caller hands over as options.
import { invalidBytes } from "../issues/faults";
import { Channel } from "../model/channels";
import { perModel } from "../model/class-model";
import { keyTableOf } from "../model/key-table";
import { decodeComponent } from "../model/percent-decoding";
import { fail } from "./failure";
import { asSlots, gatherPairs } from "./gather";
import type { HeaderValues, SourceOptions } from "./options";
import type { Run } from "./run";
import { Rules, Sent, type ObjectSlots, type PairValue } from "./slots";

function headerPairs(headers: HeaderValues): [string, string][] {
  const entries: [string, string | readonly string[] | number | undefined][] =
    Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  return entries.flatMap(([name, value]) =>
    [value ?? []].flat().map((text): [string, string] => [name.toLowerCase(), String(text)]),
  );
}

/** Of two cookies with one name the first is kept, as browsers send the more specific one first. */
function parseCookies(header: string): Map<string, PairValue> {
  const cookies = new Map<string, PairValue>();
  for (const cookie of header.split(";")) {
    const equals = cookie.indexOf("=");
    const name = cookie.slice(0, equals).trim();
    if (equals < 0 || cookies.has(name)) continue;
    const value = cookie
      .slice(equals + 1)
      .trim()
      .replace(/^"(.*)"$/, "$1");
    // In a cookie, a plus is a plus.
    const escaped = value.replaceAll("+", "%2B");
    cookies.set(name, decodeComponent(escaped, 0, escaped.length) ?? fail(invalidBytes("utf-8")));
  }
  return cookies;
}

function cookieHeader(headers: HeaderValues): string {
  return headerPairs(headers)
    .flatMap(([name, value]) => (name === "cookie" ? value : []))
    .join(";");
}

const pinnedSources = /* @__PURE__ */ perModel((model) => ({
  header: !keyTableOf(model, Channel.Header, true).isEmpty,
  cookie: !keyTableOf(model, Channel.Cookie, true).isEmpty,
}));

function gatherObject(value: object, channel: Channel, run: Run): ObjectSlots {
  return asSlots(new Sent("", false, value, Rules.Form, channel), run);
}

/** What each of these sources sent. Headers and cookies are not looked at unless a field is pinned to them. */
export function gatherPinned({ path, headers, cookies }: SourceOptions, run: Run): ObjectSlots[] {
  const wanted = pinnedSources(run.model);
  const gathered: ObjectSlots[] = [];
  if (headers && wanted.header) gathered.push(gatherPairs(headerPairs(headers), Channel.Header, run));
  const jar = wanted.cookie ? (cookies ?? (headers && cookieHeader(headers))) : undefined;
  if (typeof jar === "string") gathered.push(gatherPairs(parseCookies(jar), Channel.Cookie, run));
  else if (jar) gathered.push(gatherObject(jar, Channel.Cookie, run));
  if (path && Object.keys(path).length > 0) gathered.push(gatherObject(path, Channel.Path, run));
  return gathered;
}
