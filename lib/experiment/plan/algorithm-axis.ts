import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { ALGORITHMS, type Algorithm, algorithmName, withLimitedDijkstra } from '../../routing/algorithm';
import { checkCap } from '../../routing/clusters/clustering';
import { OPEN_BOUND, checkBound } from '../../routing/limited-dijkstra';
import { asUserAlgorithm } from '../../routing/user-algorithm';
import { type Axis, axisValues, checkPointCount, distinctBy } from './axes';

export interface AlgorithmAxes {
  /** Names or your own algorithms. `bfs-dag+ld` takes each L, `clustered` each C, and `clustered+ld` each pair. */
  algorithms: Axis<Algorithm>;
  /** Bounds of Limited Dijkstra. If no name ends in `+ld`, they go on top of every approximate algorithm. */
  L?: Axis<number | 'auto'>;
  /** Cluster caps. */
  C?: Axis<number>;
}

const BOUND = /\+ld:([^:]+)$/;
// Limited Dijkstra has nothing to mend in these.
const WITHOUT_STRETCH = ['dijkstra', 'exact', 'hybrid'];

/** A name such as `clustered:16:bfs-dag+ld:5` around its cap. Undefined for an algorithm that has no C. */
function splitAtCap(algorithm: Algorithm): { family: string; cap?: string; rest: string } | undefined {
  if (typeof algorithm !== 'string') return undefined;
  const [, family, cap, rest] = /^([^:+]*)(?::([^:+]*))?(.*)$/s.exec(algorithm) as string[];
  return ALGORITHMS.get(family)?.usage.startsWith(`${family}:C`) ? { family, cap, rest } : undefined;
}

function withCaps(algorithms: Algorithm[], given: AlgorithmAxes['C']): Algorithm[] {
  const isOpen = (algorithm: Algorithm): boolean => {
    const parts = splitAtCap(algorithm);
    return parts !== undefined && (parts.cap ?? 'C') === 'C';
  };
  if (!algorithms.some(isOpen)) {
    if (given === undefined) return algorithms;
    throw new InputError(
      'The plan gives "C", but no algorithm takes it. Add one without a cap, such as "clustered".',
    );
  }
  const caps = axisValues('C', given).map(checkCap);
  return algorithms.flatMap((algorithm): Algorithm[] => {
    const parts = isOpen(algorithm) && splitAtCap(algorithm);
    return parts ? caps.map((cap) => `${parts.family}:${cap}${parts.rest}`) : [algorithm];
  });
}

function withBounds(algorithms: Algorithm[], given: AlgorithmAxes['L']): Algorithm[] {
  const isMarked = (algorithm: Algorithm): boolean =>
    typeof algorithm === 'string' && OPEN_BOUND.test(algorithm);
  const isApproximate = (algorithm: Algorithm): boolean =>
    typeof algorithm === 'string'
      ? !BOUND.test(algorithm) && !WITHOUT_STRETCH.includes(algorithm.split(':')[0])
      : asUserAlgorithm(algorithm).bound === undefined;
  if (given === undefined && !algorithms.some(isMarked)) return algorithms;
  const takesBound = algorithms.some(isMarked) ? isMarked : isApproximate;
  if (!algorithms.some(takesBound)) {
    throw new InputError('The plan gives "L", but no algorithm takes it. Add one such as "bfs-dag+ld".');
  }
  const bounds = axisValues('L', given).map(checkBound);
  checkPointCount(algorithms.length * bounds.length);
  return algorithms.flatMap((algorithm) => {
    if (!takesBound(algorithm)) return [algorithm];
    const base = typeof algorithm === 'string' ? algorithm.replace(OPEN_BOUND, '') : algorithm;
    return bounds.map((bound) => withLimitedDijkstra(base, bound));
  });
}

/** The plan's algorithms with every L and C filled in, checked, and under their canonical names. */
export function expandAlgorithms(axes: AlgorithmAxes): Algorithm[] {
  const expanded = withBounds(withCaps(axisValues('algorithms', axes.algorithms), axes.C), axes.L);
  const algorithms = [
    ...new Set(expanded.map((each) => (typeof each === 'string' ? algorithmName(each) : each))),
  ];
  const named = distinctBy(algorithms, algorithmName);
  if (named.length === algorithms.length) return algorithms;
  const twin = algorithms.find((algorithm) => !named.includes(algorithm)) as Algorithm;
  throw new InputError(
    `Two algorithms are named ${quote(algorithmName(twin))}. Give each a name of its own: { name, table }.`,
  );
}

/** `clustered:16+ld:500` has the base `clustered`, L = 500 and C = 16. `ld:auto` has no one L. */
export function algorithmColumns(algorithm: Algorithm): {
  algorithm: string;
  base: string;
  L: number | null;
  C: number | null;
} {
  const name = algorithmName(algorithm);
  const bound = Number(BOUND.exec(name)?.[1]);
  const unbounded = name.replace(BOUND, '');
  const parts = typeof algorithm === 'string' ? splitAtCap(unbounded) : undefined;
  return {
    algorithm: name,
    base: parts ? `${parts.family}${parts.rest && `:C${parts.rest}`}` : unbounded,
    L: Number.isNaN(bound) ? null : bound,
    C: parts ? Number(parts.cap) : null,
  };
}
