// From the rules that the program's own code says are broken to findings, each at the place that it names.
import type { Fault } from "../../issues/faults";
import { Kind, Shape, type ClassModel, type Field } from "../../model/model";
import type { Violation } from "../../model/refinement";
import { isSequence, isUnion } from "../../model/shape-tests";
import { collect, fail, type Findings, type PathStep } from "../state/findings";

export function findingsOf(owner: Shape | ClassModel, violations: readonly Violation[]): Findings | undefined {
  let found: Findings | undefined;
  for (const { path, fault } of violations)
    found = collect(found, undefined, failAt(owner, path, { ...fault, testedAbove: path.length }));
  return found;
}

/** A fault below a shape or a class. The path is followed through it as far as it goes, so that it gets the right key. */
function failAt(owner: Shape | ClassModel | undefined, [name, ...rest]: Violation["path"], fault: Fault): Findings {
  if (name === undefined) return fail(fault);
  const field = owner && fieldOf(owner, String(name));
  const shape = owner instanceof Shape ? (owner.kind === Kind.JsonText ? owner.item : owner) : undefined;
  const step: PathStep = field ?? (shape && isSequence(shape) && /^\d+$/.test(String(name)) ? Number(name) : name);
  return collect(undefined, step, failAt(field?.shape ?? shape?.itemAt(Number(name)), rest, fault));
}

function fieldOf(owner: Shape | ClassModel, name: string): Field | undefined {
  if (!(owner instanceof Shape)) return owner.field(name);
  if (owner.kind === Kind.Object) return owner.model.field(name);
  const members = isUnion(owner) || owner.kind === Kind.JsonText ? owner.members : [];
  return members.map((member) => fieldOf(member, name)).find(Boolean);
}
