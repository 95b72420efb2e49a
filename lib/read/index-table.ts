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
 * A Map would box the large ones, and hash the others with no seed.
 */
export class IndexTable {
  /** One more than a position, or 0 in a free cell. It stays unset while the indices only rise or only fall. */
  private cells: Uint32Array | undefined = undefined;

  constructor(readonly indices: number[]) {}

  /** Where an index is, which is at the end if it is new. */
  positionOf(index: number): number {
    const { indices } = this;
    const last = indices.at(-1);
    if (index === last) return indices.length - 1;
    if (this.cells === undefined && (indices.length < 2 || indices[0]! < last! === last! < index))
      return indices.push(index) - 1;
    const cells = this.cells && this.cells.length > 2 * indices.length ? this.cells : this.rebuild();
    return (cells[this.cellOf(index, cells)] ||= indices.push(index)) - 1;
  }

  /** The indices from the lowest to the highest, and in that order the items that stand at their positions. */
  sort<T>(items: readonly T[]): { items: readonly T[]; indices: readonly number[] } {
    const { indices } = this;
    if (this.cells) {
      const sorted = [...new Float64Array(indices).sort()];
      return { items: sorted.map((index) => items[this.positionOf(index)]!), indices: sorted };
    }
    return indices[0]! < indices.at(-1)!
      ? { items, indices }
      : { items: items.toReversed(), indices: indices.toReversed() };
  }

  private rebuild(): Uint32Array {
    const cells = new Uint32Array(4 << (31 - Math.clz32(this.indices.length)));
    this.indices.forEach((index, position) => (cells[this.cellOf(index, cells)] = position + 1));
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
