import type { IssueCode, ParamIssue } from "./issue";

/** A problem document (RFC 9457) that lists every issue. */
export interface ParamProblem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly issues: readonly ParamIssue[];
}

const TITLES = { 400: "Bad Request", 413: "Content Too Large", 415: "Unsupported Media Type" };

/**
 * A request that cannot be read. Its message, code, path and status are those of its first issue.
 *
 * @example
 * if (error instanceof ParamError) res.status(error.status).json(error.toProblem());
 */
export class ParamError extends Error {
  override name = "ParamError";
  readonly issues: readonly ParamIssue[];
  readonly code: IssueCode;
  readonly path: readonly (string | number)[];
  readonly status: 400 | 413 | 415;
  /** The same as `status`, under the name that Fastify and Nest read. */
  readonly statusCode: 400 | 413 | 415;
  /** Tells Koa and Nest that the message is fit for the client. */
  readonly expose: boolean = true;

  constructor(issues: readonly ParamIssue[]) {
    const [first] = issues;
    if (!first) throw new TypeError("A ParamError needs at least one issue");
    super(first.message);
    this.issues = issues;
    this.code = first.code;
    this.path = first.path;
    this.status = this.statusCode = first.code === "too_large" ? 413 : first.code === "unsupported" ? 415 : 400;
  }

  /** The body of an `application/problem+json` response. */
  toProblem(): ParamProblem {
    const { status, message, issues } = this;
    return { type: "about:blank", title: TITLES[status], status, detail: message, issues };
  }

  /** The problem as a Fetch `Response`. Hono calls this by itself. */
  getResponse(): Response {
    const headers = { "content-type": "application/problem+json" };
    return new Response(JSON.stringify(this.toProblem()), { status: this.status, headers });
  }
}

/** A `ParamError` whose first issue is `missing`: `Parameter "id" is missing`. */
export class ParamMissingError extends ParamError {
  override name = "ParamMissingError";
}

/** A `ParamError` whose first issue is `type_cast`: `Parameter "id" cannot be cast from "foo" to Int32`. */
export class ParamTypeCastError extends ParamError {
  override name = "ParamTypeCastError";
}

export function errorFor(issues: readonly ParamIssue[]): ParamError {
  const code = issues[0]?.code;
  if (code === "missing") return new ParamMissingError(issues);
  return code === "type_cast" ? new ParamTypeCastError(issues) : new ParamError(issues);
}
