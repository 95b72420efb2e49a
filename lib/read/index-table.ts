import { radixOrder, roomFor } from "./radix-order";

const WORD = 2 ** 32;
/** A client that knew these could pick indices that all collide. Both are odd. */
const LOW_FACTOR = (Math.random() * WORD) | 1;
const HIGH_FACTOR = (Math.random() * WORD) | 1;
const GOLDEN_RATIO = 0x9e3779b1;

function hashOf(index: number): number {
  const mixed = Math.imul(index, LOW_FACTOR) + Math.imul(index / WORD, HIGH_FACTOR);
  return Math.imul(mixed ^ (mixed >>> 16), GOLDEN_RATIO);
}

/**
 * The indices that a list was sent with, each once, in order of first arrival.
 * A Map would box the large ones, and hash the others with no seed. A long plain array would grow into fresh pages.
 */
export class IndexTable {
  private indices = new Float64Array(8);
  private count = 0;
  /** One more than a position, or 0 in a free cell. It stays unset while the indices only rise or only fall. */
  private cells: Uint32Array | undefined = undefined;

  /** It starts with this many of 0, 1, 2. */
  constructor(usual: number) {
    while (this.count < usual) this.add(this.count);
  }

  /** Where an index is, which is at the end if it is new. */
  positionOf(index: number): number {
    const { indices, count } = this;
    const last = count > 0 ? indices[count - 1]! : NaN;
    if (index === last) return count - 1;
    const wereRising = indices[0]! < last;
    const keepsDirection = count < 2 || wereRising === index > last;
    if (this.cells === undefined && keepsDirection) return this.add(index) - 1;
    const cells = this.cells && this.cells.length > 2 * count ? this.cells : this.rebuild();
    return (cells[this.cellOf(index, cells)] ||= this.add(index)) - 1;
  }

  /** The indices from the lowest to the highest, and in that order the items that stand at their positions. */
  sort<T>(items: readonly T[]): { items: readonly T[]; indices: Float64Array } {
    const indices = this.indices.slice(0, this.count);
    if (this.cells) {
      const order = radixOrder(indices);
      order.forEach((position, i) => (indices[i] = this.indices[position]!));
      return { items: items.map((_, i) => items[order[i]!]!), indices };
    }
    return indices[0]! < indices.at(-1)!
      ? { items, indices }
      : { items: items.toReversed(), indices: indices.reverse() };
  }

  /** Gives the new count. */
  private add(index: number): number {
    if (this.count === this.indices.length) {
      const grown = new Float64Array(2 * this.count);
      grown.set(this.indices);
      this.indices = grown;
    }
    this.indices[this.count] = index;
    return ++this.count;
  }

  private rebuild(): Uint32Array {
    const cells = new Uint32Array(2 * roomFor(this.count));
    for (let position = 0; position < this.count; position++)
      cells[this.cellOf(this.indices[position]!, cells)] = position + 1;
    return (this.cells = cells);
  }

  /** The cell that has an index, or the free one where it is to go. */
  private cellOf(index: number, cells: Uint32Array): number {
    const mask = cells.length - 1;
    let cell = hashOf(index) >>> Math.clz32(mask);
    while (cells[cell] !== 0 && this.indices[cells[cell]! - 1] !== index) cell = (cell + 1) & mask;
    return cell;
  }
}
