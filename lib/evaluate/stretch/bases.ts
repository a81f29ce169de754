// Which tables need computing. Algorithms that differ only in the bound of Limited Dijkstra share one set.
import type { Graph } from '../../graph/graph';
import { isTwoWay } from '../../graph/reverse';
import { type Algorithm, algorithmName } from '../../routing/algorithm';
import { describeAlgorithm, withParameters } from '../../routing/algorithm-name';
import { autoBound, shortestDistances } from '../../routing/tables';

export const MAX_BOUNDS = 128;

export interface BoundedBase {
  readonly base: Algorithm;
  /** Distinct and ascending, and at most MAX_BOUNDS. */
  readonly bounds: readonly number[];
}

/** Where an algorithm's result lies: tally 0 is the base's own, and the bounds follow. */
interface Place {
  base: number;
  tally: number;
}

function isSameBase(one: Algorithm, other: Algorithm): boolean {
  if (typeof one !== 'object' || typeof other !== 'object') return one === other;
  const keys = Object.keys({ ...one, ...other }) as (keyof typeof one)[];
  return one.table === other.table && keys.every((key) => one[key] === other[key]);
}

function splitAtBound(graph: Graph, given: Algorithm): { base: Algorithm; bound?: number } {
  const algorithm = typeof given === 'string' ? algorithmName(given) : given;
  const { bound } = describeAlgorithm(algorithm);
  if (bound === undefined) return { base: algorithm };
  const base = withParameters(algorithm, { L: null });
  return { base, bound: typeof bound === 'number' ? bound + 0 : autoBound(graph) };
}

export function groupByBase(
  graph: Graph,
  algorithms: readonly Algorithm[],
): { bases: BoundedBase[]; places: Place[] } {
  const groups: { base: Algorithm; bounds: Set<number> }[] = [];
  const members = algorithms.map((algorithm) => {
    const { base, bound } = splitAtBound(graph, algorithm);
    let index = groups.findIndex((group) => isSameBase(group.base, base) && group.bounds.size < MAX_BOUNDS);
    if (index < 0) index = groups.push({ base, bounds: new Set() }) - 1;
    if (bound !== undefined) groups[index].bounds.add(bound);
    return { index, bound };
  });
  const bases = groups.map(({ base, bounds }) => ({ base, bounds: [...bounds].sort((a, b) => a - b) }));
  const places = members.map(({ index, bound }) => ({
    base: index,
    tally: bound === undefined ? 0 : 1 + bases[index].bounds.indexOf(bound),
  }));
  return { bases, places };
}

/** True when the links are two-way and join all nodes. */
export function reachesAll(graph: Graph): boolean {
  return isTwoWay(graph) && shortestDistances(graph, 0).every(Number.isFinite);
}

/**
 * True where a router with one link must send everything over it, and so need not compute its table. That
 * holds for built-in algorithms, which give an entry for each node that can be reached.
 */
export function canSkipLeaves(graph: Graph, base: Algorithm): boolean {
  return typeof base === 'string' && reachesAll(graph);
}
