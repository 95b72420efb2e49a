import { Char, isDelimiter, isDigit } from "./chars";
import { decodeComponent, escapedByte, escapedCodePoint, sequenceLength } from "./percent-decoding";

/** Stands for bytes that are no character. No declared key holds it. */
const INVALID = 0x110000;

/**
 * Walks one key, a segment at a time: `items`, `[2]`, `.sku`.
 * It reads urlencoded text where it lies, so a key is neither copied nor decoded.
 */
export class KeyCursor {
  text = "";
  at = 0;
  /** Whether `text` is urlencoded, so that the key ends at `=` or `&`. */
  encoded = false;
  /** Whether the current segment began with `[`. */
  bracketed = false;
  /** Where the character that `peek` gave ends. */
  after = 0;

  start(text: string, at: number, encoded: boolean): void {
    this.text = text;
    this.at = at;
    this.encoded = encoded;
    this.bracketed = false;
  }

  /** The code point at the cursor, or `Char.End`. */
  peek(): number {
    const { text, at } = this;
    if (at >= text.length) return Char.End;
    const code = text.charCodeAt(at);
    this.after = at + 1;
    if (code > Char.Equals) return code < Char.FirstWide ? code : this.peekWide();
    if (!this.encoded) return code;
    if (code === Char.Equals || code === Char.Ampersand) return Char.End;
    return code === Char.Percent ? this.peekEscape() : code === Char.Plus ? Char.Space : code;
  }

  private peekWide(): number {
    const code = this.text.codePointAt(this.at)!;
    if (code > 0xffff) this.after++;
    return code;
  }

  private peekEscape(): number {
    const { text, at } = this;
    const byte = escapedByte(text, at);
    if (byte < 0) return Char.Percent;
    this.after = at + 3;
    if (byte < Char.FirstWide) return byte;
    const code = escapedCodePoint(text, at, byte);
    if (code < 0) return INVALID;
    this.after = at + 3 * sequenceLength(byte);
    return code;
  }

  /** Steps over the delimiter that `peek` just gave, into the next segment. */
  enter(delimiter: number): void {
    this.bracketed = delimiter === Char.Open;
    this.at = this.after;
  }

  /** Where the next segment begins if the current one ends at the character that `peek` just gave, or else -1. */
  segmentEnd(code: number): number {
    if (!this.bracketed) return code === Char.End || isDelimiter(code) ? this.at : -1;
    if (code !== Char.Close) return -1;
    const { at, after } = this;
    this.at = after;
    const next = this.peek();
    this.at = at;
    this.after = after;
    return next === Char.End || isDelimiter(next) ? after : -1;
  }

  /** Takes a segment that holds nothing, as in `tags[]`. */
  takeEmpty(): boolean {
    const end = this.bracketed ? this.segmentEnd(this.peek()) : -1;
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  /** Takes a segment that is a list index, or gives -1 and stays. */
  takeIndex(): number {
    const start = this.at;
    let index = 0;
    let code = this.peek();
    for (; isDigit(code); code = this.peek()) {
      index = index * 10 + (code - Char.Zero);
      this.at = this.after;
    }
    const end = this.at > start && index <= Number.MAX_SAFE_INTEGER ? this.segmentEnd(code) : -1;
    this.at = end < 0 ? start : end;
    return end < 0 ? -1 : index;
  }

  /** Takes a segment as text. It is `undefined` if it holds invalid bytes, or if its bracket never closes. */
  takeText(): string | undefined {
    const start = this.at;
    for (let code = this.peek(); ; code = this.peek()) {
      const end = this.segmentEnd(code);
      if (end >= 0) {
        const text = this.slice(start, this.at);
        this.at = end;
        return text;
      }
      if (code === Char.End) return undefined;
      this.at = this.after;
    }
  }

  /** Takes all that is left of the key, to show in a message. */
  takeRest(): string {
    const start = this.at;
    while (this.peek() !== Char.End) this.at = this.after;
    return this.slice(start, this.at) ?? this.text.slice(start, this.at);
  }

  private slice(start: number, end: number): string | undefined {
    return this.encoded ? decodeComponent(this.text, start, end) : this.text.slice(start, end);
  }
}
