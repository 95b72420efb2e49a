// A JSON, urlencoded or plain text body, from its bytes to what the reader takes.
import { refuse } from "../../issues/faults";
import { Source } from "../../model/keys/sources";
import type { Urlencoded } from "../../read/pairs/urlencoded";
import { decodeWhole, namedCharset, stripBom, type Charset } from "../wire/charset";
import { mislabelled, parameterOf } from "../wire/content-type";
import type { BodyJob } from "../wire/incoming";
import { asUtf8, escapeRawBytes } from "../wire/urlencoded";

export function labelledCharset({ incoming }: BodyJob): Charset | undefined {
  return namedCharset(parameterOf(incoming.header("content-type"), "charset"));
}

/** A byte order mark decides the charset, else the content type, else the job. */
export function decodeBody(sent: Uint8Array, job: BodyJob): string {
  if (sent.length === 0) return "";
  const marked = stripBom(sent);
  return decodeWhole(marked?.bytes ?? sent, marked?.charset ?? labelledCharset(job) ?? job.charset);
}

export function formOfBytes(sent: Uint8Array, job: BodyJob): Urlencoded {
  const { bytes, charset } = stripBom(sent) ?? {
    bytes: sent,
    charset: sent.length > 0 ? labelledCharset(job) : undefined,
  };
  return formOfText(
    charset?.name.startsWith("utf-16") ? decodeWhole(bytes, charset) : escapeRawBytes(bytes),
    job,
    charset,
  );
}

export function formOfText(text: string, job: BodyJob, named: Charset | undefined): Urlencoded {
  checkIsForm(text);
  return asUtf8(text, Source.Body, job.context, job.charset, named);
}

export function checkIsForm(start: string): void {
  const fault = mislabelled(start);
  if (fault) refuse(fault);
}
