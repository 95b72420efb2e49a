import { invalidBytes } from "../issues/faults";
import { Char } from "../model/chars";
import { KeyCursor } from "../model/key-cursor";
import { decodeComponent } from "../model/percent-decoding";
import type { Shape } from "../model/shape";
import { fail } from "./failure";
import type { Run } from "./run";
import { BARE, Rules, Sent, type PairValue } from "./slots";

/** Collects the shapes that a key leads to, without storing anything. */
export class Survey {
  readonly shapes: Shape[] = [];
  private readonly seen = new Map<number, Set<Shape>>();

  isNew(shape: Shape, at: number): boolean {
    const shapes = this.seen.get(at) ?? new Set();
    this.seen.set(at, shapes);
    return shapes.size < shapes.add(shape).size;
  }
}

/** A key on its way to a slot, and its value. In urlencoded text, the value is not touched until a field takes it. */
export class Pair extends KeyCursor {
  survey: Survey | undefined = undefined;
  private value: PairValue | Sent | undefined = undefined;
  private origin: Sent | undefined = undefined;

  /** Where the urlencoded pair ends. */
  private end = 0;

  constructor(
    readonly run: Run,
    /** What the text was in before it became UTF-8, for messages. */
    private readonly charset = "utf-8",
  ) {
    super();
  }

  static of(sent: Sent, at: number, run: Run): Pair {
    const pair = new Pair(run);
    pair.start(sent.key, at, sent.encoded);
    pair.value = sent.rules === Rules.Pair ? (sent.value as PairValue) : sent;
    pair.origin = sent;
    return pair;
  }

  /** Moves to the urlencoded pair between these positions. */
  next(text: string, at: number, end: number): void {
    this.start(text, at, true);
    this.end = end;
    this.value = this.origin = undefined;
  }

  /** The value. The cursor must be at the end of the key. */
  take(): PairValue | Sent {
    return (this.value ??= this.decodeValue());
  }

  /** The whole pair, to be placed again later. */
  keep(): Sent {
    if (this.origin) return this.origin;
    while (this.peek() !== Char.End) this.at = this.after;
    return (this.origin = new Sent(this.text, true, this.take(), Rules.Pair, this.run.channel));
  }

  private decodeValue(): PairValue {
    const { text, at, end } = this;
    return at === end ? BARE : (decodeComponent(text, at + 1, end) ?? fail(invalidBytes(this.charset)));
  }
}
