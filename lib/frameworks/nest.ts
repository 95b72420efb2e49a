import { Catch, createParamDecorator, type ExecutionContext } from "@nestjs/common";
import { ParamError, type ParamSerializable, type RequestLike, type RequestOptions } from "../index";

type ParamsClass = Pick<typeof ParamSerializable, "fromRequest"> & (new () => ParamSerializable);

/**
 * Fills a handler's argument from the whole request.
 *
 * @example
 * \@Put(":id")
 * update(\@RequestParams(UpdateUser) params: UpdateUser) {}
 */
export function RequestParams(Class: ParamsClass, options?: RequestOptions): ParameterDecorator {
  // The class stays in a closure: as the decorator's data, Nest would take one with a `transform` member for a pipe.
  return createParamDecorator((_data: unknown, context: ExecutionContext) =>
    Class.fromRequest(context.switchToHttp().getRequest<RequestLike>(), options),
  )();
}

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
