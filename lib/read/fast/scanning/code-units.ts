// JSON text as UTF-16 code units. It is often beyond ASCII, and there Node 20 takes four times as long to make UTF-8.
import type { Char } from "../../../text/chars";
import { WINDOW } from "./ascii-bytes";

/** Room for an end mark, and for comparing a key from there. */
const SPARE = 8;

/** One buffer serves every scan, as no user code runs during one. */
export const CODES = /* @__PURE__ */ new Uint16Array(WINDOW + SPARE);

const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
/** `ucs2Write` is what `write` calls, once it has spent a fifth of the time on its arguments. */
const writer = isLittleEndian
  ? (Buffer.from(CODES.buffer) as { ucs2Write?(text: string, offset: number): number })
  : undefined;

/** Puts a text in `CODES`, then an end mark. It says whether it could. */
export function loadCodes(text: string, endMark: Char): boolean {
  if (!writer?.ucs2Write || text.length > WINDOW) return false;
  CODES[writer.ucs2Write(text, 0) >> 1] = endMark;
  return true;
}
