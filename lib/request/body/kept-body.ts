// Reads a body that something else has read first. We read what the application sees, and refuse what we cannot read whole.
import { IS_FOR_NODE } from "../../edition/edition";
import { refuse, type Fault } from "../../issues/faults";
import { isDictionary } from "../../model/brands";
import { Source } from "../../model/keys/sources";
import type { BodyFormat } from "../../model/options";
import { mayHoldLongNumber } from "../../read/json/long-numbers";
import { parseJson, takesFractions } from "../../read/json/parse";
import { JsonText, type Payload } from "../../read/sources/payload";
import { Format, wholeEntry } from "../../read/state/entry";
import { readMultipart } from "../platform/platform";
import { UTF8 } from "../wire/charset";
import { usualFormatOf } from "../wire/content-type";
import type { BodyJob, FormPart, KeptBody } from "../wire/incoming";
import { entriesOfParts } from "../wire/parts";
import { buffered, checkKeptText, exactBytes, isGone, keptBytes } from "./bytes-of-body";
import { isUnedited, withSentValues } from "./edits";
import { checkIsForm, decodeBody, formOfBytes, formOfText, labelledCharset } from "./text-body";

/** `refusal` is the fault of a body of this type, where `format` is `undefined`. */
export async function readKept(
  kept: KeptBody,
  format: BodyFormat | undefined,
  refusal: Fault | undefined,
  job: BodyJob,
): Promise<Payload> {
  const { incoming } = job;
  const { bytes, text, parts = [] } = kept;
  const hasRaw = bytes !== undefined || text !== undefined;
  // A value that was parsed as one format says nothing of the body as another.
  const parsed = (usualFormatOf(incoming.header("content-type")) ?? format) === format ? kept.parsed : undefined;
  const holdsNothing =
    parsed === undefined || (parts.length === 0 && isDictionary(parsed) && Object.keys(parsed).length === 0);
  if (holdsNothing && (bytes ?? text)?.length === 0) return [];
  if (!format) return hasRaw || kept.parsed !== undefined ? refuse(refusal!) : isGone(kept);
  // With nothing else to go by, this throws the error that says what is missing.
  if (!hasRaw && parsed === undefined) exactBytes(incoming, kept);
  if (format === "multipart")
    return hasRaw && holdsNothing ? readMultipart(exactBytes(incoming, kept), job) : parsedForm(parsed, parts, job);
  const raw = hasRaw ? await rawOf(kept, job) : undefined;
  return format === "json" ? keptJson(raw, parsed, job) : keptForm(raw, parsed, parts, job);
}

type Raw = Uint8Array | string | undefined;

function keptJson(raw: Raw, parsed: unknown, job: BodyJob): Payload {
  const { model } = job.context;
  const text = typeof raw === "object" ? decodeBody(raw, job) : raw;
  if (parsed === undefined) return new JsonText(text!);
  // Only Node's frameworks keep a body both as it was sent and as a parsed value.
  const mayHaveLost =
    IS_FOR_NODE &&
    text !== undefined &&
    (mayHoldLongNumber(text, takesFractions(model)) || (labelledCharset(job) ?? job.charset) !== UTF8);
  return [wholeEntry(mayHaveLost ? withSentValues(parsed, parseJson(text, model)) : parsed, Format.Json, Source.Body)];
}

function keptForm(raw: Raw, parsed: unknown, parts: readonly FormPart[], job: BodyJob): Payload | Promise<Payload> {
  const form = typeof raw === "string" ? formOfText(raw, job, labelledCharset(job)) : raw && formOfBytes(raw, job);
  if (form && (parsed === undefined || (IS_FOR_NODE && isUnedited(parsed, form.text)))) return form;
  checkIsForm(parts[0]?.[0] ?? Object.keys(parsed ?? {})[0] ?? "");
  return parsedForm(parsed, parts, job);
}

async function parsedForm(parsed: unknown, parts: readonly FormPart[], { context }: BodyJob): Promise<Payload> {
  return [wholeEntry(parsed, Format.Form, Source.Body), ...(await entriesOfParts(parts, context))];
}

async function rawOf(kept: KeptBody, { incoming, context }: BodyJob): Promise<Uint8Array | string> {
  const pump = keptBytes(incoming, kept);
  return pump ? buffered(pump, context.limits) : checkKeptText(incoming, kept.text!, context);
}
