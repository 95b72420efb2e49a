import assert from "node:assert/strict";

/** Each contender's cost in each round. Ratios are taken within a round, as a machine's speed drifts from one to the next. */
export type Costs = Record<string, number[]>;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Runs contenders in turn, starting with another one each round. */
export async function interleave(
  names: readonly string[],
  rounds: number,
  measure: (name: string) => number | Promise<number>,
): Promise<Costs> {
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  // Round 0 warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const i of names.keys()) {
      const name = names[(i + round) % names.length]!;
      const cost = await measure(name);
      if (round > 0) samples.get(name)!.push(cost);
    }
  }
  return Object.fromEntries(samples);
}

const ROUNDS = 101;
const SLICE_MS = 5;

/** Every result is stored here, so that no work can be optimised away. */
export const kept: unknown[] = [];

/** Nanoseconds for each call, once `comparable` has shown that all contenders agree on every input. */
export async function race(
  count: number,
  contenders: Record<string, (i: number) => unknown>,
  comparable: (result: never) => unknown,
): Promise<Costs> {
  const names = Object.keys(contenders);
  for (let i = 0; i < count; i++) {
    const [expected, ...others] = names.map((name) => comparable(contenders[name]!(i) as never));
    others.forEach((actual, n) => assert.deepEqual(actual, expected, `${names[n + 1]} disagrees with ${names[0]}`));
  }
  const time = (name: string, milliseconds: number): number => {
    const run = contenders[name]!;
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < milliseconds; calls += count) for (let i = 0; i < count; i++) kept[0] = run(i);
    return ((performance.now() - start) * 1e6) / calls;
  };
  for (const name of names) time(name, 300);
  return interleave(names, ROUNDS, (name) => time(name, SLICE_MS));
}
