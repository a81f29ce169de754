import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';

/** `I/N` as numbers. Shards count from 1. */
export function parseShard(text: unknown): { index: number; count: number } {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(String(text)) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`A shard is written I/N with I from 1 to N, such as 2/8, not ${quote(text)}.`);
}

/**
 * Deals tasks to `count` shards: the costliest first, each to the shard with the least work so far.
 * The fullest shard is then within 4/3 of the best possible (Graham, 1969). Shards that would be
 * empty are left off the end. The result follows from the costs and their order alone.
 */
export function splitIntoShards<T extends { cost: number }>(tasks: readonly T[], count: number): T[][] {
  const loads = new Array<number>(Math.min(count, tasks.length)).fill(0);
  const shardOf = new Map<T, number>();
  for (const task of tasks.toSorted((a, b) => b.cost - a.cost)) {
    const lightest = loads.reduce((best, load, shard) => (load < loads[best] ? shard : best), 0);
    loads[lightest] += task.cost;
    shardOf.set(task, lightest);
  }
  const shards = loads.map((): T[] => []);
  for (const task of tasks) shards[shardOf.get(task) as number].push(task);
  return shards;
}
