// The search for the bound L of Limited Dijkstra. All path quality comes from `boundCurve`, which
// prices many bounds in one pass over the pairs.
import type { JobOptions } from '../common/job';
import { boundCurve } from '../evaluate/bound-curve';
import { partOf } from '../evaluate/job';
import type { BoundPoint, PathQuality } from '../evaluate/result';
import type { Graph } from '../graph/graph';
import { type Algorithm, withLimitedDijkstra } from '../routing/algorithm';
import { type CheckedBudget, deliversAll, hasGoodPaths, limitsTime, stretchOf } from './budget';
import { sampleDistances } from './distances';
import type { TuningRow } from './result';
import { type Settings, type Tunable, least, timeSettings, valueOf } from './search';
import { UNBOUNDED, smallestBound, spread, tightValue } from './smallest-bound';

const LADDER_STEPS = 12;
const SAMPLED_ROUTERS = 8;
const TIME_PROBES = 8;
/** Multiples of the pick among which to look for a bound that also suits a fresh seed. */
const MARGINS = [1.02, 1.05, 1.1, 1.2, 1.35, 1.5, 2, 3, 5];

const roughly = (bound: number, digits: number): number => Number(bound.toPrecision(digits));

/** Even steps in distance, and steps in the size of the ball, which suit weights of any spread. */
function ladder(graph: Graph): number[] {
  const distances = sampleDistances(graph, SAMPLED_ROUTERS);
  const last = distances.length - 1;
  const steps = Array.from({ length: LADDER_STEPS }, (_, step) => (step + 1) / LADDER_STEPS).flatMap(
    (share) => [share * distances[last], distances[Math.floor(share ** 3 * last)]],
  );
  return [...new Set([0, ...steps.map((bound) => roughly(bound, 2)), UNBOUNDED])].sort((a, b) => a - b);
}

function qualityOf(point: BoundPoint): PathQuality {
  const entries = Object.entries(point).filter(([key]) => !/bound$/i.test(key));
  return Object.fromEntries(entries) as PathQuality;
}

/** Each point under its tight bound, since the slack above that only costs time. */
function settingsOf(points: readonly BoundPoint[]): Settings {
  return new Map(points.map((point) => [tightValue(point), qualityOf(point)]));
}

/** Under a time budget: the least stretch within it, or else the smallest ball that delivers all. */
function bestInTime(rows: readonly TuningRow[], budget: CheckedBudget): TuningRow {
  const fitting = rows.filter((row) => row.meetsBudget);
  if (fitting.length === 0) return rows.find(deliversAll) as TuningRow;
  return least(fitting, (row) => stretchOf(row, budget));
}

/** A curve for each call. How many calls will come is unknown, so each gets half of the progress left. */
function prober(graph: Graph, base: Algorithm, job: JobOptions): (bounds: number[]) => Promise<BoundPoint[]> {
  let left = 1;
  return (bounds) => boundCurve(graph, base, bounds, partOf(job, 1 - left, 1 - (left /= 2)));
}

export function tunableBound(base: Algorithm): Tunable {
  const tunable: Tunable = {
    parameter: 'L',
    at: (bound) => withLimitedDijkstra(base, bound),
    isTrivial: (bound) => bound === 0,

    async search(graph, budget, job) {
      const probe = prober(graph, base, partOf(job, 0, 0.7));
      const points = await probe(ladder(graph));
      const smallest = await smallestBound(
        points,
        (point) => hasGoodPaths(point, budget),
        (point) => stretchOf(point, budget) - (budget.maxStretchPct ?? NaN),
        probe,
      );
      points.push(smallest);
      let timed = await timeSettings(graph, tunable, settingsOf(points), budget, partOf(job, 0.7, 0.85));
      if (!limitsTime(budget)) {
        return { ...timed, pick: timed.rows.find((row) => row.L === tightValue(smallest)) as TuningRow };
      }

      const best = bestInTime(timed.rows, budget);
      const tooSlow = timed.rows[timed.rows.indexOf(best) + 1];
      if (best.meetsBudget && tooSlow && stretchOf(best, budget) > 0) {
        const between = spread(valueOf(best), valueOf(tooSlow), TIME_PROBES).slice(1);
        points.push(...(await boundCurve(graph, base, between, partOf(job, 0.85, 0.9))));
        timed = await timeSettings(graph, tunable, settingsOf(points), budget, partOf(job, 0.9, 1));
      }
      return { ...timed, pick: bestInTime(timed.rows, budget) };
    },

    async check(graph, bound, budget, job) {
      if (limitsTime(budget)) return { quality: qualityOf((await boundCurve(graph, base, [bound], job))[0]) };
      const wider = bound > 0 ? MARGINS.map((margin) => roughly(margin * bound, 3)) : ladder(graph);
      const points = await boundCurve(graph, base, [bound, ...wider, UNBOUNDED], job);
      const good = points.find((point) => hasGoodPaths(point, budget)) as BoundPoint;
      return {
        quality: qualityOf(points[0]),
        safeValue: good.bound === UNBOUNDED ? tightValue(good) : good.bound,
      };
    },
  };
  return tunable;
}
