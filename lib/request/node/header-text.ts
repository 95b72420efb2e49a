import { latin1Bytes, UTF8, type Charset } from "../charset";

/**
 * A name from a part's header, which busboy gives one byte to a character unless it came as `filename*`.
 * What is valid in neither charset is latin1, the charset of headers, which loses no byte.
 */
export function headerText(name: string, charset: Charset = UTF8): string {
  if (!/[\u0080-\u00ff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  const bytes = latin1Bytes(name);
  return UTF8.decode(bytes) ?? charset.decode(bytes) ?? name;
}
