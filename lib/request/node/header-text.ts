import { UTF8, type Charset } from "../wire/charset";

/**
 * A name from a part's header, which busboy gives one byte to a character unless it came as `filename*`.
 * What is valid in neither charset is latin1, the charset of headers, which loses no byte.
 */
export function headerText(sent: string, charset: Charset = UTF8): string {
  const bytes = rawBytesIn(sent);
  const name = (bytes && (UTF8.decode(bytes) ?? charset.decode(bytes))) ?? sent;
  // Browsers escape a quote and the line ends, and nothing else: not even the percent sign.
  return name.includes("%") ? name.replace(/%22|%0A|%0D/g, decodeURIComponent) : name;
}

/** The bytes of text that Node has given one byte to a character, if any of them is beyond ASCII. */
export function rawBytesIn(text: string): Uint8Array | undefined {
  return /[\u0080-\u00ff]/.test(text) && !/[\u0100-\uffff]/.test(text) ? Buffer.from(text, "latin1") : undefined;
}
