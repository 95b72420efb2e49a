import type { JSONSchema } from "../schemas/schema-keywords";

const text = { type: "string" };
const textOrNumber = { anyOf: [text, { type: "number" }] };

/** What `ParamError.toProblem()` gives. It is valid for every target. */
export const PROBLEM_SCHEMA: JSONSchema = {
  type: "object",
  properties: {
    type: text,
    title: text,
    status: { type: "integer" },
    detail: text,
    issues: {
      type: "array",
      items: {
        type: "object",
        // prettier-ignore
        properties: {
          code: text, path: { type: "array", items: textOrNumber }, key: text, message: text,
          reason: text, rule: text, label: text, value: text, expected: text,
          min: textOrNumber, max: textOrNumber, pattern: text, accept: text, limit: text,
        },
        required: ["code", "path", "key", "message"],
      },
    },
  },
  required: ["type", "title", "status", "detail", "issues"],
};
