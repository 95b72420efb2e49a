import { refuse, tooLarge } from "../../issues/faults";
import { withLimits, type Limits } from "../../model/limits";
import type { ClassModel, Field, Shape } from "../../model/model";
import { membersOf, type Entry } from "./entry";
import { failFatally, type Findings } from "./findings";
import type { ReadSettings } from "./options";

/**
 * Reads what was sent for one kind of shape, once absent, blank and null have been dealt with. It gives the value or
 * `Findings`. `depth` counts the lists, records and objects around it, without the outermost class.
 */
export type ShapeReader = (
  shape: Shape,
  entries: readonly Entry[],
  context: ReadContext,
  depth: number,
  field?: Field,
) => unknown;

/** What a union gave for some entries. */
export interface UnionResult {
  /** They stand for the union, whose optional and nullable copies share them. */
  readonly members: readonly Shape[];
  readonly entries: readonly Entry[];
  readonly context: ReadContext;
  readonly result: unknown;
  /** What another union gave for the same start. */
  readonly next: UnionResult | undefined;
}

/** What the members of a recursive union share, so that none of them repeats another's work. */
export interface UnionMemo {
  readonly results: Map<unknown, UnionResult>;
  /** Parsed objects' members keep their identity from one attempt to the next. */
  readonly members: Map<unknown, Entry[]>;
  count: number;
}

/** How a union is trying its members. */
export interface Trial {
  readonly takesLoose: boolean;
  readonly memo: UnionMemo | undefined;
}

/** What one read has used up. It only ever grows. */
export class Usage {
  params = 0;
  words = 0;
}

/** What holds at one place in a read. It never changes: a class or a union that sets something passes a copy down. */
export class ReadContext {
  constructor(
    /** The outermost class. */
    readonly model: ClassModel,
    readonly options: ReadSettings,
    readonly limits: Limits,
    readonly usage: Usage,
    readonly strict: boolean,
    /** Set inside a member of a union, which may yet lose to another. */
    readonly trial: Trial | undefined,
  ) {}

  static start(model: ClassModel, options: ReadSettings): ReadContext {
    const limits = options.limits ? withLimits(options.limits, model.limits) : model.limits;
    return new ReadContext(model, options, limits, new Usage(), options.strict ?? model.strict ?? false, undefined);
  }

  /** Takes on a class's own `strict`, unless the call has set one. */
  within({ strict }: ClassModel): ReadContext {
    if (strict === undefined || strict === this.strict || this.options.strict !== undefined) return this;
    return new ReadContext(this.model, this.options, this.limits, this.usage, strict, this.trial);
  }

  trying(trial: Trial): ReadContext {
    return new ReadContext(this.model, this.options, this.limits, this.usage, this.strict, trial);
  }

  countParams(count: number): void {
    if ((this.usage.params += count) > this.limits.params) refuse(tooLarge("params", this.limits.params));
  }

  /** The refusal of a list, a record or an object at this depth, if that is past the limit. */
  tooDeep(depth: number): Findings | undefined {
    return depth < this.limits.depth ? undefined : failFatally(tooLarge("depth", this.limits.depth));
  }

  membersOf(entry: Entry): Entry[] {
    const known = this.trial?.memo?.members;
    const members = known?.get(entry.value) ?? membersOf(entry);
    known?.set(entry.value, members);
    return members;
  }
}
