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

type Contenders<Result> = Record<string, (i: number) => Result>;

/** Nanoseconds for each call, once `comparable` has shown that all contenders agree on every input. */
async function run<Result>(
  count: number,
  contenders: Contenders<Result>,
  comparable: (result: never) => unknown,
  repeat: (contender: (i: number) => Result, until: number) => number | Promise<number>,
): Promise<Costs> {
  const names = Object.keys(contenders);
  for (let i = 0; i < count; i++) {
    const resultOf = async (name: string): Promise<unknown> => comparable((await contenders[name]!(i)) as never);
    for (const name of names.slice(1))
      assert.deepEqual(await resultOf(name), await resultOf(names[0]!), `${name} disagrees with ${names[0]}`);
  }
  const time = async (name: string, milliseconds: number): Promise<number> => {
    const start = performance.now();
    const calls = await repeat(contenders[name]!, start + milliseconds);
    return ((performance.now() - start) * 1e6) / calls;
  };
  for (const name of names) await time(name, 300);
  return interleave(names, ROUNDS, (name) => time(name, SLICE_MS));
}

export function race(
  count: number,
  contenders: Contenders<unknown>,
  comparable: (result: never) => unknown,
): Promise<Costs> {
  return run(count, contenders, comparable, (contender, until) => {
    let calls = 0;
    for (; performance.now() < until; calls += count) for (let i = 0; i < count; i++) kept[0] = contender(i);
    return calls;
  });
}

export function raceAsync(
  count: number,
  contenders: Contenders<Promise<unknown>>,
  comparable: (result: never) => unknown,
): Promise<Costs> {
  return run(count, contenders, comparable, async (contender, until) => {
    let calls = 0;
    for (; performance.now() < until; calls += count) for (let i = 0; i < count; i++) kept[0] = await contender(i);
    return calls;
  });
}
