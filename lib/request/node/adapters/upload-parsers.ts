// The files that another multipart parser has taken out of a body. Those that it put on disk stay its own to remove.
import { openAsBlob } from "node:fs";
import { MAX_DEPTH } from "../../../model/limits";
import { refuse } from "../../../issues/faults";
import { isBytes, isDictionary, type Dictionary } from "../../../model/brands";
import { cannotRead, type FormPart, type KeptBody } from "../../wire/incoming";
import { headerText } from "../header-text";

/** What any of them tells of one file. */
interface ParsedFile {
  readonly key?: unknown;
  readonly name?: unknown;
  readonly type?: unknown;
  readonly bytes?: unknown;
  readonly path?: unknown;
  readonly isCut?: unknown;
}

/** Each knows one parser's file, by a property that only it has. */
const PARSERS: Record<string, (file: Dictionary) => ParsedFile | false> = {
  multer: (file) =>
    "originalname" in file && {
      key: file.fieldname,
      name: file.originalname,
      type: file.mimetype,
      bytes: file.buffer,
      path: file.path,
    },
  "express-fileupload": (file) =>
    typeof file.mv === "function" && {
      name: file.name,
      type: file.mimetype,
      ...(file.tempFilePath ? { path: file.tempFilePath } : { bytes: file.data }),
      isCut: file.truncated,
    },
  formidable: (file) =>
    "originalFilename" in file && {
      name: file.originalFilename,
      type: file.mimetype,
      path: file.filepath ?? file.path,
    },
};

const FIX = "have the upload parser keep files in memory or on disk, or take it off this route";

function refuseCut(key: string): never {
  refuse({
    code: "too_large",
    reason: `has a part, ${JSON.stringify(key)}, that is larger than the upload parser's limit`,
  });
}

async function filePart(
  sentKey: string,
  { key = sentKey, name, type, bytes, path, isCut }: ParsedFile,
): Promise<FormPart> {
  if (isCut) refuseCut(sentKey);
  const content = isBytes(bytes) ? bytes : typeof path === "string" ? await openAsBlob(path) : undefined;
  if (!content) cannotRead(`has a file, ${JSON.stringify(key)}, that was stored where fromRequest cannot read it`, FIX);
  const options = { type: typeof type === "string" ? type : "application/octet-stream" };
  return [headerText(key as string), new File([content], typeof name === "string" ? headerText(name) : "", options)];
}

const textPart = (key: string, text: string): Promise<FormPart> => Promise.resolve([key, text]);

/** Goes through `req.file` or `req.files`, where files stand alone, in lists, or under their keys. */
function filesIn(value: unknown, key: string): Promise<FormPart>[] {
  // Fastify's `file` and `files` are methods.
  if (value === undefined || value === null || typeof value === "function") return [];
  if (Array.isArray(value))
    return value.flatMap((item, i) => filesIn(item, fileOf(item) || key === "" ? key : `${key}[${i}]`));
  const file = fileOf(value);
  if (file) return [filePart(key, file)];
  if (!isDictionary(value)) cannotRead("has files from an upload parser that fromRequest does not know", FIX);
  return Object.entries(value).flatMap(([name, inner]) => filesIn(inner, key === "" ? name : `${key}[${name}]`));
}

function fileOf(value: unknown): ParsedFile | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return (
    Object.values(PARSERS).reduce<ParsedFile | false>((found, parser) => found || parser(value as Dictionary), false) ||
    undefined
  );
}

/** What @fastify/multipart has attached to a body under one key: a part's wrapper, or with `keyValues` a file's bytes. */
function attachedPart(key: string, value: unknown): Promise<FormPart> | undefined {
  if (isBytes(value)) return filePart(key, { bytes: value });
  // Each wrapper refers to the body that holds it, which nothing that a client sent can do.
  if (
    !isDictionary(value) ||
    !isDictionary(value.fields) ||
    ![value.fields[value.fieldname as string]].flat().some(isWrapperOf(value))
  )
    return undefined;
  if (value.type === "file")
    return filePart(key, {
      name: value.filename,
      type: value.mimetype,
      bytes: value._buf,
      isCut: (value.file as Dictionary).truncated,
    });
  if (value.valueTruncated) refuseCut(key);
  return textPart(key, typeof value.value === "string" ? value.value : JSON.stringify(value.value));
}

const isWrapperOf = (wrapper: Dictionary) => (other: unknown) =>
  (other as Dictionary | undefined)?.fields === wrapper.fields;

/** Under `parseNested`, express-fileupload keeps the values of `tags[]` in a property of the list whose name is empty. */
function withAppended(value: unknown, depth = 0): unknown {
  const inner = (part: unknown): unknown => withAppended(part, depth + 1);
  if (depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map(inner).concat((value as { ""?: unknown })[""] ?? []);
  const isNested = isDictionary(value) && Object.getPrototypeOf(value) === null;
  return isNested ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)])) : value;
}

/** A multipart body as its parser has left it: the text in `body`, and the files beside it or in it. */
export async function parsedMultipart(
  body: unknown,
  files: readonly unknown[],
): Promise<Pick<KeptBody, "parsed" | "parts">> {
  const parts = files.flatMap((each) => filesIn(withAppended(each), ""));
  if (!isDictionary(body)) return parts.length === 0 ? {} : { parsed: {}, parts: await Promise.all(parts) };
  const fields = Object.entries(body).filter(([key, value]) => {
    const attached = [value].flat().map((item) => attachedPart(key, item));
    if (!attached.some(Boolean)) return true;
    attached.forEach((part, i) => parts.push(part ?? textPart(key, String((value as unknown[])[i]))));
    return false;
  });
  const parsed = Object.fromEntries(fields.map(([key, value]) => [key, withAppended(value)]));
  return { parsed, parts: await Promise.all(parts) };
}
