import { IntrinsicException } from "@nestjs/common";
import { ParamError } from "../core";
import { guardSerializer } from "./nest/serializer";

export { ParamErrorFilter } from "./nest/error-filter";
export { ParamsPipe, type ParamsPipeOptions } from "./nest/params-pipe";
export { RequestParams } from "./nest/request-params";
export { withParams } from "./nest/swagger";

// Nest logs any other error as the server's own. This class is its mark for an expected one, and has no members.
Object.setPrototypeOf(ParamError.prototype, IntrinsicException.prototype);
guardSerializer();
