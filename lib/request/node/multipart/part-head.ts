// What the headers of a part say. busboy reads them, but only them: given a whole body, it cuts values at its limits,
// turns invalid bytes into U+FFFD, skips a part that it cannot name, and can fall silent for good.
import type Busboy from "busboy";
import { essenceOf, parameterOf } from "../../wire/content-type";

/** Names hold one byte in each character. */
export interface PartHead {
  readonly name: string | undefined;
  readonly filename: string | undefined;
  readonly type: string;
  readonly transferEncoding: string;
  readonly charset?: string;
  /** Whether its charset is one that busboy has no decoder for. */
  readonly isUndecodable?: boolean;
}

/** What browsers send, which has no escapes or options to be understood. Matching it takes a twentieth of busboy's time. */
const USUAL_HEAD =
  /^\r\ncontent-disposition: form-data; name="([ !#-[\]-~\x80-\xff]+)"(?:; filename="([ !#-[\]-~\x80-\xff]+)")?(?:\r\ncontent-type: ([\w.+-]+\/[\w.+-]+))?$/i;
const CONTENT_TYPE = /\r\ncontent-type:(.*(?:\r\n[ \t].*)*)/i;

/** Each header of `text` follows a line end. It gives `undefined` if they are broken. */
export function parseHead(text: string): PartHead | undefined {
  const usual = USUAL_HEAD.exec(text);
  if (!usual) return parseAnyHead(text);
  return {
    name: usual[1],
    filename: usual[2],
    type: usual[3]?.toLowerCase() ?? "text/plain",
    transferEncoding: "7bit",
  };
}

function parseAnyHead(text: string): PartHead | undefined {
  // busboy falls back to text/plain at a comma in a parameter, as in a recording's `video/webm;codecs=vp8,opus`.
  const contentType = CONTENT_TYPE.exec(text)?.[1];
  const type = /^[^\s/]+\/[^\s/]+$/.test(essenceOf(contentType)) ? essenceOf(contentType) : "text/plain";
  const charset = parameterOf(contentType, "charset");
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never need it, and it is slow to load
  const busboy = require("busboy") as typeof Busboy;
  let head: PartHead | undefined;
  busboy({ headers: { "content-type": "multipart/form-data; boundary=B" } })
    .on("error", () => {})
    .on("field", (name: string | undefined, value: string | undefined, { encoding }) => {
      head = {
        name,
        filename: undefined,
        type,
        transferEncoding: encoding,
        charset,
        isUndecodable: value === undefined,
      };
    })
    .on("file", (name: string | undefined, stream, { filename, encoding }) => {
      head = { name, filename, type, transferEncoding: encoding, charset };
      stream.on("error", () => {}).resume();
    })
    // Its events come during the write.
    .write(Buffer.from(`--B${text}\r\n\r\nxx\r\n--B--`, "latin1"));
  return head;
}
