// The entries of a multipart body that another parser has read.
import { invalidBytes } from "../issues/faults";
import { isUntouchedFile } from "../model/brands";
import { Kind, type Shape } from "../model/shape";
import { fail } from "../read/failure";
import { checkBodyBytes, leavesFor, withinLimits } from "../read/gather";
import type { Run } from "../read/run";
import type { PairValue } from "../read/slots";
import { utf8Length } from "./bytes";
import { stripBom, UTF8, type Charset } from "./charset";
import { withBaseName } from "./file-name";

/** Whether a file part is really the JSON text of a `json()` field, as `new Blob([text])` sends it. */
export function wantsJsonText(leaves: readonly Shape[]): boolean {
  return leaves.some(({ kind }) => kind === Kind.Json) && !leaves.some(({ kind }) => kind === Kind.File);
}

export function decodePart(bytes: Uint8Array, charset: Charset): PairValue {
  return charset.decode(bytes) ?? fail(invalidBytes(charset.label));
}

export function decodeBlob(sent: Uint8Array, fallback: Charset): PairValue {
  const { bytes, charset } = stripBom(sent) ?? { bytes: sent, charset: fallback };
  return decodePart(bytes, charset);
}

export async function readEntries(
  entries: Iterable<readonly [string, string | File]>,
  run: Run,
): Promise<[string, PairValue][]> {
  const pairs: [string, PairValue][] = [];
  let textBytes = 0;
  for (const [key, value] of withinLimits(entries, run)) {
    if (typeof value === "string") {
      checkBodyBytes((textBytes += utf8Length(value)), run);
      pairs.push([key, value]);
    } else if (isUntouchedFile(value)) {
      continue;
    } else if (wantsJsonText(leavesFor(key, run))) {
      checkBodyBytes((textBytes += value.size), run);
      pairs.push([key, decodeBlob(new Uint8Array(await value.arrayBuffer()), UTF8)]);
    } else {
      pairs.push([key, withBaseName(value)]);
    }
  }
  return pairs;
}
