import { numberOrText, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import { clustered } from './clusters/clustered';
import { clusteredTransit } from './clusters/clustered-transit';
import { exact } from './exact';
import { hybrid } from './hybrid';
import { type Bound, checkBound, limitedDijkstraOn } from './limited-dijkstra';
import type { AlgorithmFamily, ParsedAlgorithm } from './method';
import { singleKernelFamily } from './plain-family';
import {
  type TableFunction,
  type UserAlgorithm,
  asUserAlgorithm,
  parseUserAlgorithm,
} from './user-algorithm';

export type { TableFunction, UserAlgorithm };

/** A name such as `bfs-pass+ld:500`, or an algorithm of your own. */
export type Algorithm = string | TableFunction | UserAlgorithm;

export const ALGORITHMS: ReadonlyMap<string, AlgorithmFamily> = new Map([
  ['dijkstra', singleKernelFamily('dijkstra', (kernels) => kernels.dijkstraTable)],
  ['bfs-dag', singleKernelFamily('bfs-dag', (kernels) => kernels.bfsDagTable)],
  ['bfs-pass', singleKernelFamily('bfs-pass', (kernels) => kernels.bfsPassTable)],
  ['exact', exact],
  ['clustered', clustered],
  ['clustered-transit', clusteredTransit],
  ['hybrid', hybrid],
]);

function parseName(name: string): ParsedAlgorithm {
  // A plus sign before a digit belongs to an exponent.
  const [baseName, ...layers] = name.split(/\+(?!\d)/);
  const [familyName, ...words] = baseName.split(':');
  if (familyName === 'ld')
    throw new InputError(`Limited Dijkstra runs on top of a base. Write bfs-dag+${name}, say.`);
  const family = ALGORITHMS.get(familyName);
  if (!family) {
    const usages = [...ALGORITHMS.values()].map(({ usage }) => usage);
    throw unknownName('algorithm', familyName, [...ALGORITHMS.keys()], [...usages, 'BASE+ld:L']);
  }
  return layers.reduce((base, layer) => {
    if (!layer.startsWith('ld:')) {
      throw new InputError(
        `In ${quote(name)}, the part after + must be ld:L or ld:auto, as in ${base.name}+ld:500.`,
      );
    }
    return limitedDijkstraOn(base, checkBound(numberOrText(layer.slice('ld:'.length))));
  }, family.parse(words));
}

export function parseAlgorithm(algorithm: Algorithm): ParsedAlgorithm {
  return typeof algorithm === 'string' ? parseName(algorithm) : parseUserAlgorithm(algorithm);
}

/** Checks an algorithm, and gives the name that its result rows carry. */
export function algorithmName(algorithm: Algorithm): string {
  return parseAlgorithm(algorithm).name;
}

/** Limited Dijkstra on top of any base: `withLimitedDijkstra('bfs-dag', 500)` is `bfs-dag+ld:500`. */
export function withLimitedDijkstra(base: Algorithm, bound: Bound): Algorithm {
  checkBound(bound);
  if (typeof base === 'string') return algorithmName(`${base}+ld:${bound}`);
  const algorithm = asUserAlgorithm(base);
  if (algorithm.bound === undefined) return { ...algorithm, bound };
  throw new InputError(`${algorithmName(base)} already has a bound. Pass its base instead.`);
}
