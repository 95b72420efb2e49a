// The path, the headers and the cookies, which a caller hands over as options.
import { invalidBytes } from "../issues/faults";
import { Channel } from "../model/channels";
import { keyTableOf } from "../model/key-table";
import { decodePercents } from "../model/percent-decoding";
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
    cookies.set(name, decodePercents(value) ?? fail(invalidBytes("utf-8")));
  }
  return cookies;
}

function cookieHeader(headers: HeaderValues): string {
  return headerPairs(headers)
    .flatMap(([name, value]) => (name === "cookie" ? value : []))
    .join(";");
}

/** What each of these sources sent. Headers and cookies are not looked at unless a field is pinned to them. */
export function gatherPinned({ path, headers, cookies }: SourceOptions, run: Run): ObjectSlots[] {
  const wants = (channel: Channel): boolean => !keyTableOf(run.model, channel, true).isEmpty;
  const fromObject = (value: object, channel: Channel): ObjectSlots =>
    asSlots(new Sent("", false, value, Rules.Form, channel), run);
  const gathered: ObjectSlots[] = [];
  if (headers && wants(Channel.Header)) gathered.push(gatherPairs(headerPairs(headers), Channel.Header, run));
  const jar = wants(Channel.Cookie) ? (cookies ?? (headers && cookieHeader(headers))) : undefined;
  if (jar)
    gathered.push(
      typeof jar === "string" ? gatherPairs(parseCookies(jar), Channel.Cookie, run) : fromObject(jar, Channel.Cookie),
    );
  if (path && Object.keys(path).length > 0) gathered.push(fromObject(path, Channel.Path));
  return gathered;
}
