import { parse } from "node:querystring";
import { mapping } from "http-params-serializable";
import { FORM, JSON_TYPE, useServer } from "./server";

export function formDataOf(query) {
  const form = new FormData();
  for (const [key, value] of new URLSearchParams(query)) form.append(key, value);
  return form;
}

export const post = (body, headers = {}, path = "/") =>
  new Request(`http://localhost${path}`, { method: "POST", body, headers, duplex: "half" });

/** A result as a table states it: the value, or `fails("code key", …)`. */
export function outcome(result) {
  return result.ok ? result.value : fails(...result.issues.map(({ code, key }) => `${code} ${key}`.trim()));
}

export const fails = (...issues) => ({ issues });

/**
 * Runs rows of [fields or class, pairs, JSON, result] through every format, in process and over a socket.
 * Where a row has no spelling as pairs or as JSON, that cell is null.
 */
export function useFormats() {
  const server = useServer();
  const over = (Class, path, init) => server.fetch((req) => Class.tryFromRequest(req), path, init);
  const raw = {
    fromQuery: (Class, query) => Class.tryFromQuery(query),
    "a URL": (Class, query) => Class.tryFromQuery(new URL(`http://localhost/?${query}`)),
    "a Fetch form": (Class, query) => Class.tryFromRequest(post(query, FORM)),
    "a query over a socket": (Class, query) => over(Class, `/?${query}`),
    "a form over a socket": (Class, query) => over(Class, "/", { method: "POST", body: query, headers: FORM }),
  };
  const decoded = {
    URLSearchParams: (Class, query) => Class.tryFromQuery(new URLSearchParams(query)),
    "encoded brackets": (Class, query) => Class.tryFromQuery(new URLSearchParams(query).toString()),
    fromFormData: (Class, query) => Class.tryFromFormData(formDataOf(query)),
    "Fetch multipart": (Class, query) => Class.tryFromRequest(post(formDataOf(query))),
    "multipart over a socket": (Class, query) => over(Class, "/", { method: "POST", body: formDataOf(query) }),
  };
  const json = {
    fromJSON: (Class, text) => Class.tryFromJSON(text),
    "Fetch JSON": (Class, text) => Class.tryFromRequest(post(text, JSON_TYPE)),
    "JSON over a socket": (Class, text) => over(Class, "/", { method: "POST", body: text, headers: JSON_TYPE }),
  };
  const parsed = { fromObject: (Class, text) => Class.tryFromObject(JSON.parse(text)) };

  return function table(rows) {
    const named = rows.map((row) => [
      [row[1], row[2]]
        .filter((cell) => cell !== null)
        .join("  ")
        .slice(0, 100) || "(nothing)",
      ...row,
    ]);
    test.each(named)("%s", async (_name, fields, query, text, expected) => {
      const Class = typeof fields === "function" ? fields : mapping(fields);
      // Only urlencoded text has a bare key or an invalid byte, and only JSON text an exact long integer.
      const needsRaw = query && (/(^|&)[^=&]+(&|$)/.test(query) || JSON.stringify(parse(query)).includes("\ufffd"));
      const forQuery = query === null ? {} : needsRaw ? raw : { ...raw, ...decoded };
      const forJson = text === null ? {} : /\d{16}/.test(text) ? json : { ...json, ...parsed };
      for (const [formats, input] of [
        [forQuery, query],
        [forJson, text],
      ]) {
        for (const [format, read] of Object.entries(formats)) {
          expect({ [format]: outcome(await read(Class, input)) }).toEqual({ [format]: expected });
        }
      }
    });
  };
}
