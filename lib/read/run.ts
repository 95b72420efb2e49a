import { refuse, tooLarge } from "../issues/faults";
import type { ClassModel, Field } from "../model/class-model";
import { Channel, isPayload } from "../model/channels";
import { withLimits, type Limits } from "../model/limits";
import type { Shape } from "../model/shape";
import { failFatally, tally, type Failure } from "./failure";
import type { ReadOptions } from "./options";
import { sentMembers, type Rules, type Sent, type Slot } from "./slots";

/** Reads one value. It gives the value, a `Failure`, or, for a field, `DEFAULT`. */
export type Reader<Input> = (shape: Shape, input: Input, run: Run, field?: Field) => unknown;

/** Reads the usual input of one shape. For any other it gives `undefined`, having run no custom code. */
export type Shortcut<Input> = (input: Input, run: Run) => unknown;

/** Tells the class's builder to leave the field as its initializer set it. */
export const DEFAULT = /* @__PURE__ */ Symbol("default");

/** A field keeps its default if it has one, or if it is pinned and its source is not being read. */
export function mayKeepDefault({ hasDefault, from }: Field): boolean {
  return hasDefault || from !== undefined;
}

/** What a union gave for an input. */
export interface UnionResult {
  /** They stand for the union, whose optional and nullable copies share them. */
  readonly members: readonly Shape[];
  readonly input: unknown;
  readonly strict: boolean;
  readonly result: unknown;
  /** What another union gave for the same input. */
  readonly next: UnionResult | undefined;
}

/** The state of one read. */
export class Run {
  readonly limits: Limits;
  channel = Channel.Query;
  strict: boolean;
  /** Levels of nesting entered. The outermost class is none. */
  depth = -1;
  params = 0;
  private readonly failuresBefore = tally.made;
  /** Whether fields that are pinned to a path, header or cookie are passed over. */
  payloadOnly = false;
  /** Whether the body is JSON that this read parsed, and not a caller's or a framework's object. */
  ownsParsed = false;
  /** JSON that was parsed with no care for long integers: its text, or, once one was met, those that were rounded. */
  rounded: string | Map<number, bigint> | undefined = undefined;
  /** Both are set only while a union tries its members, so that none of them repeats another's work. */
  unionResults: Map<unknown, UnionResult> | undefined = undefined;
  memberCache: Map<object, Sent[]> | undefined = undefined;
  /** How many results are remembered. */
  unionValues = 0;

  constructor(
    readonly model: ClassModel,
    readonly options: ReadOptions,
    /** The other readers hand text and irregular objects back to this one, which imports them. */
    readonly readSlot: Reader<Slot>,
  ) {
    this.limits = options.limits ? withLimits(options.limits, model.limits) : model.limits;
    this.strict = options.strict ?? model.strict ?? false;
  }

  /** While it is false, hot code can skip `instanceof Failure`, which walks every prototype of an instance. */
  get mayHaveFailed(): boolean {
    return tally.made !== this.failuresBefore;
  }

  /** Whether a parsed object may become part of the result. Within a union, the next member may still need it. */
  get mayGiveAwayParsed(): boolean {
    return this.ownsParsed && this.unionResults === undefined;
  }

  get refusesExtras(): boolean {
    return this.strict && isPayload(this.channel);
  }

  /** Takes on a class's own `strict`, unless the call has set one. */
  adopt(model: ClassModel): void {
    if (model.strict !== undefined) this.strict = this.options.strict ?? model.strict;
  }

  countParam(): void {
    if (++this.params > this.limits.params) refuse(tooLarge("params", this.limits.params));
  }

  /** Goes down a level, and says whether the limit allows it. If so, the caller comes back up with `depth--`. */
  descend(): boolean {
    return ++this.depth <= this.limits.depth;
  }

  tooDeep(): Failure {
    return failFatally(tooLarge("depth", this.limits.depth));
  }

  /** The members of a parsed object or list. Within a union they keep their identity from one attempt to the next. */
  membersOf(container: object, rules: Rules): Sent[] {
    const members = this.memberCache?.get(container) ?? sentMembers(container, rules, this.channel);
    this.memberCache?.set(container, members);
    return members;
  }
}
