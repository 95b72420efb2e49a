import { openAsBlob } from "node:fs";
import { headerText } from "./header-text";

interface MulterFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly buffer?: Uint8Array;
  readonly path?: string;
}

export interface MulterRequest {
  readonly file?: unknown;
  readonly files?: unknown;
}

function isMulterFile(value: unknown): value is MulterFile {
  return typeof (value as Partial<MulterFile> | undefined)?.originalname === "string";
}

/** The files that multer has taken out of a body. Those that it put on disk stay its own to remove. */
export function multerEntries({ file, files }: MulterRequest): Promise<[string, File][]> {
  const uploads = [file, ...Object.values<unknown>({ ...(files as object) }).flat()].filter(isMulterFile);
  return Promise.all(
    uploads.map(async ({ fieldname, originalname, mimetype, buffer, path }): Promise<[string, File]> => {
      const content = buffer ?? (path === undefined ? undefined : await openAsBlob(path));
      if (!content)
        throw new Error("multer has stored an upload where fromRequest cannot read it; use its memory or disk storage");
      return [headerText(fieldname), new File([content], headerText(originalname), { type: mimetype })];
    }),
  );
}
