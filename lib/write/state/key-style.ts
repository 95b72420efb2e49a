import { CHECKS_DECLARATIONS, HAS_FAST_PATHS } from "../../edition/edition";
import { delimitersFor, foldKey, keyOf, spellingWithin } from "../../model/keys/spelling";
import { perModel, type ClassModel, type Field } from "../../model/model";
import { checkSpelling, NO_OPTIONS, type SpellingOptions } from "../../model/options";
import { encodeComponent } from "../../text/percent-encoding";

/** How keys are escaped: not at all, for a FormData or JSON, or for a query with or without their brackets. */
export type Escaping = "none" | "names" | "brackets";

/** The text of a field's key, worked out once. */
export interface FieldKey {
  readonly field: Field;
  readonly atTop: string;
  readonly nested: string;
  /** In quotes, and with its colon. */
  readonly json: string;
  /** Folded, the keys of siblings that look like a part of this field, as `hub.mode` does beside an object `hub`. */
  readonly lookalikes: readonly string[] | undefined;
}

export interface ClassKeys {
  /** The style inside the class. */
  readonly style: KeyStyle;
  readonly keys: readonly FieldKey[];
}

const styles = /* @__PURE__ */ new Map<string, KeyStyle>();
const keysByStyle = /* @__PURE__ */ perModel(() => new Map<KeyStyle, ClassKeys>());

/** One way to write keys. There is one instance for each, so that a class can keep its keys by style. */
export class KeyStyle {
  private readonly open: string;
  readonly close: string;
  readonly empty: string;
  /** `[]` as it is written inside a name. */
  readonly emptyInName: string;
  private readonly lowIndices: readonly string[];

  private constructor(
    readonly escaping: Escaping,
    readonly call: SpellingOptions,
    readonly spelling: SpellingOptions,
  ) {
    this.open = escaping === "brackets" ? "%5B" : "[";
    this.close = escaping === "brackets" ? "%5D" : "]";
    this.empty = this.open + this.close;
    this.emptyInName = this.escape("[]");
    this.lowIndices = HAS_FAST_PATHS ? Array.from({ length: 32 }, (_, i) => this.open + i + this.close) : [];
  }

  static of(escaping: Escaping, call: SpellingOptions, spelling: SpellingOptions = NO_OPTIONS): KeyStyle {
    const isPlain = HAS_FAST_PATHS && call === NO_OPTIONS && spelling === NO_OPTIONS;
    const id = isPlain
      ? escaping
      : escaping + [call, spelling].map(({ keyCase, notation, arrays }) => [keyCase, notation, arrays]).join();
    let style = styles.get(id);
    if (!style) {
      if (CHECKS_DECLARATIONS) checkSpelling(call);
      styles.set(id, (style = new KeyStyle(escaping, spellingWithin(NO_OPTIONS, NO_OPTIONS, call), spelling)));
    }
    return style;
  }

  escape(name: string): string {
    return this.escaping === "none" ? name : encodeComponent(name);
  }

  index(index: number): string {
    return this.lowIndices[index] ?? this.open + index + this.close;
  }

  nested(name: string): string {
    const [open] = delimitersFor(name, this.spelling);
    return open === "[" ? this.open + this.escape(name) + this.close : open + this.escape(name);
  }

  keysOf(model: ClassModel): ClassKeys {
    const known = keysByStyle(model);
    let keys = known.get(this);
    if (!keys) known.set(this, (keys = this.spell(model)));
    return keys;
  }

  private spell(model: ClassModel): ClassKeys {
    const style = KeyStyle.of(this.escaping, this.call, spellingWithin(this.spelling, model.options, this.call));
    const folded = model.fields.map(({ key, name }) => foldKey(key ?? name));
    const keys = model.writtenFields.map((field) => {
      const name = keyOf(field, style.spelling);
      const own = folded[field.index]!;
      const lookalikes = folded.filter((other) => other.startsWith(own) && /^[[.:]/.test(other.slice(own.length)));
      const tails = lookalikes.map((other) => other.slice(own.length));
      return {
        field,
        atTop: style.escape(name),
        nested: style.nested(name),
        json: `${JSON.stringify(name)}:`,
        lookalikes: tails.length > 0 ? tails : undefined,
      };
    });
    return { style, keys };
  }
}
