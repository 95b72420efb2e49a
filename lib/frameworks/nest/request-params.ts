import { createParamDecorator, type ExecutionContext, type PipeTransform } from "@nestjs/common";
import {
  asyncFieldOf,
  classReaches,
  Kind,
  modelOf,
  ParamDefinitionError,
  type ClassModel,
  type ParamContext,
  type RequestLike,
  type RequestOptions,
} from "../../core";
import { isParamsClass, parameterTypes, REQUEST_CLASSES, type ParamsClass } from "./handlers";

type Pipe = PipeTransform | (new (...args: never[]) => PipeTransform);

/** A read that waits for a `ParamsPipe` to give it the app's context. Other pipes pass it on untouched. */
export class PendingRead {
  readonly #read: (context: ParamContext | undefined) => Promise<unknown>;

  constructor(read: (context: ParamContext | undefined) => Promise<unknown>) {
    this.#read = read;
  }

  static finish(value: unknown, context?: ParamContext): unknown {
    return value instanceof PendingRead ? value.#read(context) : value;
  }
}

/** Where no `ParamsPipe` has finished the read, this does, before the handler's own pipes see it. */
const FINISH: PipeTransform = { transform: (value: unknown) => PendingRead.finish(value) };

const takesContext = ({ Class, parts }: ClassModel): boolean =>
  parts.validates === true && (Class.prototype as { validateParams(): void }).validateParams.length > 1;

function usesContext(model: ClassModel): boolean {
  return (
    asyncFieldOf(model) !== null ||
    takesContext(model) ||
    classReaches(model, (shape) => shape.kind === Kind.Object && takesContext(shape.model))
  );
}

function classFor(named: ParamsClass | undefined, declared: unknown, place: string): ParamsClass {
  const Class = named ?? declared;
  if (!isParamsClass(Class))
    throw new ParamDefinitionError(
      `${place}: @RequestParams() finds no params class in the parameter's type; name it, as in @RequestParams(Search)`,
    );
  // An interface or a mapping's type is emitted as Object.
  if (
    typeof declared === "function" &&
    declared !== Object &&
    declared !== Class &&
    !(Class.prototype instanceof declared)
  )
    throw new ParamDefinitionError(
      `${place}: @RequestParams(${Class.name}) fills a parameter of the type ${declared.name}; make the two agree`,
    );
  return Class;
}

/**
 * Fills a handler's argument from the whole request. The class is the parameter's type, unless it is named. Pipes get the instance.
 *
 * @example
 * \@Put(":id")
 * update(\@RequestParams() params: UpdateUser) {}
 */
export function RequestParams(Class: ParamsClass, options?: RequestOptions, ...pipes: Pipe[]): ParameterDecorator;
export function RequestParams(Class: ParamsClass, ...pipes: Pipe[]): ParameterDecorator;
export function RequestParams(options?: RequestOptions, ...pipes: Pipe[]): ParameterDecorator;
export function RequestParams(...pipes: Pipe[]): ParameterDecorator;
export function RequestParams(...given: (object | undefined)[]): ParameterDecorator {
  const named = isParamsClass(given[0]) ? given[0] : undefined;
  const rest = given.slice(named ? 1 : 0);
  const hasOptions = typeof rest[0] !== "function" && !(rest[0] && "transform" in rest[0]);
  const options: RequestOptions = (hasOptions ? rest.shift() : undefined) ?? {};
  return (prototype, method, index) => {
    const types = parameterTypes(prototype, method!);
    const Class = classFor(named, types?.[index], `${prototype.constructor.name}.${String(method)}`);
    // A ValidationPipe rebuilds, and so empties, a value whose type is a class. It leaves an Object alone.
    if (types) Reflect.defineMetadata("design:paramtypes", types.with(index, Object), prototype, method!);
    const others = (Reflect.getOwnMetadata(REQUEST_CLASSES, prototype, method!) ?? []) as ParamsClass[];
    Reflect.defineMetadata(REQUEST_CLASSES, [...others, Class], prototype, method!);
    let waits: boolean | undefined;
    // The class stays in a closure: as the decorator's data, Nest would take one with a `transform` member for a pipe.
    createParamDecorator((_data: unknown, execution: ExecutionContext) => {
      const request = execution.switchToHttp().getRequest<RequestLike>();
      waits ??= options.context === undefined && usesContext(modelOf(Class));
      return waits
        ? new PendingRead((context) => Class.fromRequest(request, { ...options, context }))
        : Class.fromRequest(request, options);
    })(undefined, FINISH, ...(rest as Pipe[]))(prototype, method, index);
  };
}
