/** The least power of two that is above a count. */
export function roomFor(count: number): number {
  return 2 ** (32 - Math.clz32(count));
}

/** The positions of some whole numbers, from that of the lowest to that of the highest, in time linear in their digits. */
export function radixOrder(numbers: Float64Array): Uint32Array {
  const radix = roomFor(numbers.length);
  const highest = numbers.reduce((a, b) => Math.max(a, b));
  const starts = new Uint32Array(radix + 1);
  let order = new Uint32Array(numbers.length).map((_, position) => position);
  let next = new Uint32Array(numbers.length);
  for (let unit = 1; unit <= highest; unit *= radix) {
    const digitAt = (position: number): number => (numbers[position]! / unit) & (radix - 1);
    starts.fill(0);
    for (let position = 0; position < numbers.length; position++) starts[digitAt(position) + 1]!++;
    for (let digit = 1; digit < radix; digit++) starts[digit]! += starts[digit - 1]!;
    for (const position of order) next[starts[digitAt(position)]!++] = position;
    [order, next] = [next, order];
  }
  return order;
}
