// From a request's body to what the reader takes.
import type { Fault } from "../../issues/faults";
import { isPromise } from "../../model/brands";
import { wholeBodyOf } from "../../model/keys/routes";
import { Source } from "../../model/keys/sources";
import { Kind, type ClassModel, type Shape } from "../../model/model";
import type { BodyFormat } from "../../model/options";
import { JsonText, type Payload } from "../../read/sources/payload";
import { Format, wholeEntry } from "../../read/state/entry";
import { decodeEscapes } from "../../text/percent-decoding";
import { readMultipart, receiveFile } from "../platform/platform";
import { declaredFormatOf, parameterOf, unsupportedType, USUAL_TYPES, usualFormatOf } from "../wire/content-type";
import type { BodyJob, KeptBody, StreamBody } from "../wire/incoming";
import { buffered, bufferStream, checkKeptText, exactBytes, openBody, takeStream } from "./bytes-of-body";
import { readKept } from "./kept-body";
import { decodeBody, formOfBytes } from "./text-body";

/** The shape of the `file()` or `string()` that takes a class's whole body, whatever its type. */
export function rawShapeOf(model: ClassModel): Shape | undefined {
  const shape = wholeBodyOf(model)?.field.shape;
  return shape?.scalar || shape?.kind === Kind.File ? shape : undefined;
}

export async function readBody(job: BodyJob): Promise<Payload> {
  const { incoming, context } = job;
  const { model, limits, options } = context;
  const raw = rawShapeOf(model);
  const [format, refusal] = formatOf(job, raw);
  const opened = openBody(incoming, options.signal);
  // A stream is taken at once, so that a second class that starts meanwhile waits for this read.
  const body = isPromise(opened) ? await opened : opened;
  if (raw && !refusal) return readRaw(body, raw, job);
  if (!("pump" in body)) return readKept(body, format, refusal, job);
  if (format === "multipart") return readMultipart(takeStream(incoming, body), job);
  const bytes = await bufferStream(incoming, body, limits, refusal);
  return format === "urlencoded" ? formOfBytes(bytes, job) : new JsonText(decodeBody(bytes, job));
}

/** How the body is to be read, or else its fault, should there turn out to be a body. */
function formatOf({ incoming, context }: BodyJob, raw: Shape | undefined): [BodyFormat | undefined, Fault?] {
  const { model, options } = context;
  const type = incoming.header("content-type");
  const declared = options.contentTypes ?? model.options.contentTypes;
  const format = declared ? declaredFormatOf(type, declared) : usualFormatOf(type);
  const isJsonOnly = !raw && wholeBodyOf(model) !== null;
  if (format ? format === "json" || !isJsonOnly : raw && !declared) return [format];
  const types = Object.entries(declared ?? USUAL_TYPES).flatMap(([name, as]) =>
    isJsonOnly && as !== "json" ? [] : name,
  );
  return [undefined, unsupportedType(type, types)];
}

async function readRaw(body: StreamBody | KeptBody, shape: Shape, job: BodyJob): Promise<Payload> {
  const { incoming, context } = job;
  let value: unknown;
  if (shape.kind === Kind.File) {
    const pump = "pump" in body ? takeStream(incoming, body) : exactBytes(incoming, body);
    value = await receiveFile(
      pump,
      job,
      fileNameIn(incoming.header("content-disposition")),
      incoming.header("content-type") ?? "",
      shape,
    );
  } else if ("pump" in body) value = decodeBody(await bufferStream(incoming, body, context.limits), job);
  else if (body.text !== undefined && !body.bytes) value = checkKeptText(incoming, body.text, context);
  else value = decodeBody(await buffered(exactBytes(incoming, body), context.limits), job);
  // As in JSON, text that is all white space is still text.
  return value ? [wholeEntry(value, Format.Json, Source.Body)] : [];
}

function fileNameIn(disposition: string | undefined): string | undefined {
  const extended = /^utf-8'[^']*'(.*)/i.exec(parameterOf(disposition, "filename*") ?? "")?.[1];
  return (extended && decodeEscapes(extended)) ?? parameterOf(disposition, "filename");
}
