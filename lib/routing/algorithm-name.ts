// The one reader of algorithms' names, which have the form FAMILY[:C][:SETTING...][+ld:L].
import { numberOrText } from '../common/checks';
import { ALGORITHMS, type Algorithm } from './algorithm';
import type { Bound } from './limited-dijkstra';
import { asUserAlgorithm } from './user-algorithm';

/** What an algorithm's name says of it, and what its family declares. */
export interface AlgorithmFacts {
  /** The built-in family, such as `clustered` or `textbook:dijkstra`. Undefined for any other name. */
  family?: string;
  /** The name without L and C: `clustered`, or `clustered:C:levels=2` where settings follow the cap. */
  base: string;
  /** `open` where the name has the letter C or no cap. Undefined where the algorithm has no C. */
  cap?: number | 'open';
  /** `open` where the name ends in `+ld` or `+ld:L`. Undefined without Limited Dijkstra. */
  bound?: Bound | 'open';
  /** True when the family always gives shortest paths, so that Limited Dijkstra has nothing to mend. */
  isExact: boolean;
}

// A plus sign before a digit belongs to an exponent.
const LAST_BOUND = /\+ld(?::((?:[^+]|\+(?=\d))*))?$/;
const LAYER_START = /\+(?!\d)/;

/** The family's name, the words after it, and the parts after each plus sign. Nothing is checked. */
export function splitName(name: string): { family: string; words: string[]; layers: string[] } {
  const [base, ...layers] = name.split(LAYER_START);
  const [first, ...words] = base.split(':');
  const isPrefix = [...ALGORITHMS.keys()].some((known) => known.startsWith(`${first}:`));
  return { family: [first, ...words.splice(0, isPrefix ? 1 : 0)].join(':'), words, layers };
}

function boundIn(name: string): AlgorithmFacts['bound'] {
  const match = LAST_BOUND.exec(name);
  if (!match) return undefined;
  const bound = numberOrText(match[1] ?? 'L');
  if (bound === 'L') return 'open';
  return typeof bound === 'number' || bound === 'auto' ? bound : undefined;
}

function withoutBound(name: string): string {
  return boundIn(name) === undefined ? name : name.replace(LAST_BOUND, '');
}

/** A name around its cap. Undefined where the family takes none, or a word such as `regions` has its place. */
function splitAtCap(name: string): { family: string; cap: number | 'open'; rest: string } | undefined {
  const { family, words, layers } = splitName(name);
  if (!ALGORITHMS.get(family)?.usage.startsWith(`${family}:C`)) return undefined;
  const isLeftOut = words.length === 0 || words[0].includes('=');
  const cap = isLeftOut ? 'C' : numberOrText(words.shift() as string);
  if (typeof cap === 'string' && cap !== 'C') return undefined;
  const rest = [['', ...words].join(':'), ...layers].join('+');
  return { family, cap: cap === 'C' ? 'open' : (cap as number), rest };
}

/**
 * Reads a name, which may leave C and L open. It refuses no text, so it also serves the names in result
 * rows. `algorithmName` is the check.
 */
export function describeAlgorithm(algorithm: Algorithm): AlgorithmFacts {
  if (typeof algorithm !== 'string') {
    const { name, bound } = asUserAlgorithm(algorithm);
    return { base: name, bound, isExact: false };
  }
  const { family } = splitName(algorithm);
  const unbounded = withoutBound(algorithm);
  const capped = splitAtCap(unbounded);
  return {
    family: ALGORITHMS.has(family) ? family : undefined,
    base: capped ? `${family}${capped.rest && `:C${capped.rest}`}` : unbounded,
    cap: capped?.cap,
    bound: boundIn(algorithm),
    isExact: ['dijkstra', 'exact', 'hybrid'].includes(family),
  };
}

/**
 * The algorithm with C or L put in, or taken out again. An L of `null` removes Limited Dijkstra. A
 * parameter that is not given stays as it is, also open. Nothing is checked.
 */
export function withParameters<T extends Algorithm>(
  algorithm: T,
  { C, L }: { C?: number; L?: Bound | null },
): T extends string ? string : Algorithm;
export function withParameters(algorithm: Algorithm, { C, L }: { C?: number; L?: Bound | null }): Algorithm {
  if (typeof algorithm !== 'string')
    return L === undefined ? algorithm : { ...asUserAlgorithm(algorithm), bound: L ?? undefined };
  const capped = C === undefined ? undefined : splitAtCap(algorithm);
  const name = capped ? `${capped.family}:${C}${capped.rest}` : algorithm;
  return L === undefined ? name : `${withoutBound(name)}${L === null ? '' : `+ld:${L}`}`;
}

/** What the names along a curve share: `clustered:16+ld:500` without C and L is `clustered+ld`. */
export function nameWithout(name: string, parameters: readonly unknown[]): string {
  const capped = parameters.includes('C') ? splitAtCap(name) : undefined;
  const shorter = capped ? `${capped.family}${capped.rest}` : name;
  return parameters.includes('L') && boundIn(name) !== undefined ? `${withoutBound(shorter)}+ld` : shorter;
}
