import { Kind, perModel } from "../../../model/model";
import { classReaches } from "../../../model/shape-tests";
import type { ReadContext } from "../../state/context";

const holdsStrictClass = /* @__PURE__ */ perModel((model) =>
  classReaches(model, (shape) => shape.kind === Kind.Object && shape.model.strict === true),
);

/** Whether an undeclared key may be a fault anywhere in a read. If not, text can be passed over without knowing its class. */
export function mayBeStrict({ strict, model }: ReadContext): boolean {
  return strict || holdsStrictClass(model);
}
