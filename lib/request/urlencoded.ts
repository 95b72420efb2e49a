// Brings urlencoded input, in whatever charset, to the UTF-8 escapes that the reader takes.
import { refuse, tooLarge } from "../issues/faults";
import type { Channel } from "../model/channels";
import { Char } from "../model/chars";
import { escapedByte } from "../model/percent-decoding";
import { gatherUrlencoded, type Gathered } from "../read/gather";
import type { Run } from "../read/run";
import { decodeWhole, namedCharset, stripBom, UTF8, type Charset } from "./charset";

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
  const bytes = new Uint8Array(component.length);
  let length = 0;
  for (let at = 0; at < component.length; at++) {
    const code = component.charCodeAt(at);
    const byte = code === Char.Percent ? escapedByte(component, at) : -1;
    bytes[length++] = byte >= 0 ? byte : code === Char.Plus ? Char.Space : code;
    if (byte >= 0) at += 2;
  }
  const text = charset.decode(bytes.subarray(0, length));
  // No UTF-8 holds the byte FF, so the reader reports it, if a field wants this value.
  return text === undefined ? "%FF" : encodeURIComponent(text);
}

/** Text beyond ASCII is decoded already, and is left as it is. */
function transcodePairs(text: string, charset: Charset, { limits }: Run): string {
  const convert = (part: string): string =>
    part.includes("%") ? part.replace(/[^\u0080-\uffff]+/g, (ascii) => transcode(ascii, charset)) : part;
  let count = 0;
  return text.replace(/([^&=]*)(=?)([^&]*)/g, (pair, key: string, equals: string, value: string) => {
    if (pair !== "" && ++count > limits.params) refuse(tooLarge("params", limits.params));
    return convert(key) + equals + convert(value);
  });
}

/** The charset is the one that is `named`, else that of a `_charset_` field, else the fallback. */
export function gatherEscaped(text: string, channel: Channel, run: Run, fallback: Charset, named?: Charset): Gathered {
  const field =
    named || !text.includes("_charset_=") ? undefined : /(?:^|&)_charset_=([\w.:-]+)(?:&|$)/.exec(text)?.[1];
  const charset = named ?? namedCharset(field) ?? fallback;
  if (charset === UTF8 || charset.name.startsWith("utf-")) return gatherUrlencoded(text, channel, run);
  return gatherUrlencoded(transcodePairs(text, charset, run), channel, run, charset.label);
}

export function gatherUrlencodedBytes(
  sent: Uint8Array,
  channel: Channel,
  run: Run,
  fallback: Charset,
  label: string | undefined,
): Gathered {
  const { bytes, charset } = stripBom(sent) ?? { bytes: sent, charset: namedCharset(label) };
  const text = charset?.name.startsWith("utf-16") ? decodeWhole(bytes, charset) : escapeRawBytes(bytes);
  return gatherEscaped(text, channel, run, fallback, charset);
}
