import { Catch } from "@nestjs/common";
import { ParamError } from "../../core";

/** What Express's response and Fastify's reply have in common. */
interface Reply {
  status(code: number): Reply;
  type(contentType: string): Reply;
  send(body: string): unknown;
}

/**
 * Sends a `ParamError` as `application/problem+json`, with every issue.
 *
 * @example
 * app.useGlobalFilters(new ParamErrorFilter());
 */
export class ParamErrorFilter {
  catch(error: ParamError, host: { switchToHttp(): { getResponse(): unknown } }): void {
    const reply = host.switchToHttp().getResponse() as Reply;
    reply.status(error.status).type("application/problem+json").send(JSON.stringify(error.toProblem()));
  }
}

Catch(ParamError)(ParamErrorFilter);
