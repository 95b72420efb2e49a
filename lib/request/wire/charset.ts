import { invalidBytes, refuse, unsupported, type Fault } from "../../issues/faults";
import { quote } from "../../issues/quote";

/** Decodes bytes, and gives `undefined` where they are not valid: never U+FFFD. */
export interface Charset {
  readonly name: string;
  /** As the request or the program named it. */
  readonly label: string;
  decode(bytes: Uint8Array): string | undefined;
}

/** Throws at a label that TextDecoder does not know, unless it is given the name. */
function charsetFor(label: string, name = new TextDecoder(label).encoding): Charset {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return {
    name,
    label,
    decode(bytes) {
      decoder ??= new TextDecoder(label, { fatal: true, ignoreBOM: true });
      try {
        // Unless it streams, Node 20 reads windows-1252 as latin1, which has no euro sign.
        return name === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
      } catch {
        decoder = undefined;
        return undefined;
      }
    },
  };
}

export const UTF8 = /* @__PURE__ */ charsetFor("utf-8", "utf-8");

export function findCharset(label: string): Charset | undefined {
  try {
    return /^utf-?8$/i.test(label) ? UTF8 : charsetFor(label);
  } catch {
    return undefined;
  }
}

export function unsupportedCharset(label: string): Fault {
  return unsupported(`is in the charset ${quote(label)}, which cannot be read; send UTF-8`);
}

/** The charset that a request names, if it names one. */
export function namedCharset(label: string | undefined): Charset | undefined {
  return label === undefined ? undefined : (findCharset(label) ?? refuse(unsupportedCharset(label)));
}

/** A byte order mark outranks any label. */
export function stripBom(bytes: Uint8Array): { bytes: Uint8Array; charset: Charset } | undefined {
  if (bytes.length < 2) return undefined;
  const mark = (bytes[0]! << 8) | bytes[1]!;
  if (mark === 0xefbb && bytes[2] === 0xbf) return { bytes: bytes.subarray(3), charset: UTF8 };
  const isWide =
    (mark === 0xfffe && bytes[2] === 0 && bytes[3] === 0) || (mark === 0 && bytes[2] === 0xfe && bytes[3] === 0xff);
  if (isWide) refuse(unsupportedCharset("utf-32"));
  if (mark !== 0xfffe && mark !== 0xfeff) return undefined;
  return { bytes: bytes.subarray(2), charset: charsetFor(mark === 0xfffe ? "utf-16le" : "utf-16be") };
}

export function decodeWhole(bytes: Uint8Array, charset: Charset): string {
  return charset.decode(bytes) ?? refuse(invalidBytes(charset.label));
}
