import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { ALGORITHMS, type Algorithm, algorithmName } from '../routing/algorithm';
import { OPEN_BOUND } from '../routing/limited-dijkstra';
import { tunableBound } from './bound-search';
import { checkCaps, tunableCap } from './cap-search';
import type { Tunable } from './search';

/** A clustered family whose cap is the letter C, or is left out. */
const OPEN_CAP = /^(clustered[\w-]*)(?::C(?=$|[:+])|(?=$|\+|:\w+=))/;

function openParameter(algorithm: Algorithm, caps: unknown): Tunable {
  if (typeof algorithm !== 'string') return tunableBound(algorithm);
  const [hasOpenBound, hasOpenCap] = [OPEN_BOUND.test(algorithm), OPEN_CAP.test(algorithm)];
  if (hasOpenBound && hasOpenCap) {
    throw new InputError(
      `${quote(algorithm)} leaves both C and L open. Fix one of them, as in clustered:16+ld or clustered:C+ld:500.`,
    );
  }
  if (hasOpenBound) return tunableBound(algorithm.replace(OPEN_BOUND, ''));
  if (hasOpenCap) {
    const at = (cap: number): string => algorithmName(algorithm.replace(OPEN_CAP, `$1:${cap}`));
    return tunableCap(at, caps === undefined ? undefined : checkCaps(caps));
  }
  // A mistyped family gets its own message, with a suggestion.
  if (!ALGORITHMS.has(algorithm.split(/[:+]/)[0])) algorithmName(algorithm);
  throw new InputError(
    `${quote(algorithm)} leaves nothing to tune. For L, end the name in +ld, as in bfs-dag+ld. For C, write clustered or clustered-transit.`,
  );
}

/** Finds the open parameter of `bfs-dag+ld`, `clustered` or the like. A user's own algorithm is a base for L. */
export function parseTunable(algorithm: Algorithm, caps: unknown): Tunable {
  const tunable = openParameter(algorithm, caps);
  algorithmName(tunable.at(1));
  if (caps !== undefined && tunable.parameter === 'L')
    throw new InputError('"caps" lists values of C, but this algorithm is tuned for L. Leave it out.');
  return tunable;
}
