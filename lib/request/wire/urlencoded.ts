// Brings urlencoded input, in whatever charset, to the UTF-8 escapes that the reader takes.
import { refuse, tooLarge } from "../../issues/faults";
import type { Source } from "../../model/keys/sources";
import { Urlencoded } from "../../read/pairs/urlencoded";
import type { ReadContext } from "../../read/state/context";
import { Char } from "../../text/chars";
import { namedCharset, UTF8, type Charset } from "./charset";

const HEX = "0123456789ABCDEF";

/** Turns raw bytes beyond ASCII into escapes, so that an invalid one troubles only the field that holds it. */
export function escapeRawBytes(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  if (text?.length === bytes.length) return text;
  const escaped = new Uint8Array(3 * bytes.length);
  let length = 0;
  for (const byte of bytes) {
    escaped[length++] = byte < Char.FirstWide ? byte : Char.Percent;
    if (byte < Char.FirstWide) continue;
    escaped[length++] = HEX.charCodeAt(byte >> 4);
    escaped[length++] = HEX.charCodeAt(byte & 0xf);
  }
  return UTF8.decode(escaped.subarray(0, length))!;
}

function transcode(component: string, charset: Charset): string {
  // `unescape` gives a character for each byte. It would also read `%u20AC`, which no standard has.
  const binary = unescape(component.replaceAll("+", " ").replaceAll("%u", "%25u"));
  const text = charset.decode(new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)));
  // No UTF-8 holds the byte FF, so the reader reports it, if a field wants this value.
  return text === undefined ? "%FF" : encodeURIComponent(text);
}

/** Text beyond ASCII is decoded already. A comma stays too, as it may part the items of a list, unless it may be half of a character. */
function transcodePairs(text: string, charset: Charset, { limits }: ReadContext): string {
  const run = charset.name === "iso-2022-jp" ? /[^\u0080-\uffff]+/g : /[^\u0080-\uffff,;]+/g;
  const convert = (part: string): string =>
    part.includes("%") ? part.replace(run, (ascii) => transcode(ascii, charset)) : part;
  let count = 0;
  return text.replace(/([^&=]*)(=?)([^&]*)/g, (pair, key: string, equals: string, value: string) => {
    if (pair !== "" && ++count > limits.params) refuse(tooLarge("params", limits.params));
    return convert(key) + equals + convert(value);
  });
}

/** The charset is the one that is `named`, else that of a `_charset_` field, else the fallback. */
export function asUtf8(
  text: string,
  source: Source,
  context: ReadContext,
  fallback: Charset,
  named?: Charset,
): Urlencoded {
  const field =
    named || !text.includes("_charset_=") ? undefined : /(?:^|&)_charset_=([\w.:-]+)(?:&|$)/.exec(text)?.[1];
  const charset = named ?? namedCharset(field) ?? fallback;
  if (charset === UTF8 || charset.name.startsWith("utf-")) return new Urlencoded(text, source);
  return new Urlencoded(transcodePairs(text, charset, context), source, charset.label);
}
