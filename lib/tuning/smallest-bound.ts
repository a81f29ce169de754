// A larger L never loses a packet that a smaller one delivers, and never lengthens its path. Stretch
// over the delivered pairs can rise while loops are being mended, but "delivers every packet, within
// the budget" turns true once and stays true. So it can be bracketed on any base, also one that loops.
import type { BoundPoint } from '../evaluate/result';
import { reachOf } from '../routing/limited-dijkstra';

/** A bound whose ball holds every node. */
export const UNBOUNDED = 1e300;

const EVEN_PROBES = 8;
/** Steps to each side of the guess, as shares of the bracket. */
const NEAR_STEPS = [0, 1 / 24, 1 / 96, 1 / 384, 1 / 1536, 1 / 6144];

/** A point's `tightBound`, less the rounding of its sum: 0.3 for 0.1 + 0.2. */
export function tightValue({ tightBound }: BoundPoint): number {
  return Number(tightBound.toPrecision(13));
}

/** `count` values from `low` to just below `high`. They are even in the logarithm when the range is wide. */
export function spread(low: number, high: number, count: number): number[] {
  const isWide = low > 0 && high > 8 * low;
  return Array.from({ length: count }, (_, step) =>
    isWide ? low * (high / low) ** (step / count) : low + ((high - low) * step) / count,
  );
}

/**
 * The point of the smallest L that is good. `known` is ascending from L = 0 to UNBOUNDED. `excess`
 * is about linear in L and crosses zero near the answer; it only steers the probes.
 */
export async function smallestBound(
  known: readonly BoundPoint[],
  isGood: (point: BoundPoint) => boolean,
  excess: (point: BoundPoint) => number,
  probe: (bounds: number[]) => Promise<BoundPoint[]>,
): Promise<BoundPoint> {
  for (let points = known; ;) {
    const first = points.findIndex(isGood);
    const [bad, good] = [points[first - 1], points[first]];
    // The paths change only at the distances of badly routed pairs, and none is left in between.
    if (first === 0 || good.tightBound <= reachOf(bad.nextBound)) return good;
    const [low, high] = [bad.nextBound, good.tightBound];
    const share = excess(bad) / (excess(bad) - excess(good));
    const near = NEAR_STEPS.flatMap((step) => [share - step, share + step])
      .map((place) => low + place * (high - low))
      .filter((bound) => bound > low && bound < high);
    const bounds = [...new Set([...spread(low, high, EVEN_PROBES), ...near])].sort((a, b) => a - b);
    points = [bad, ...(await probe(bounds)), good];
  }
}
