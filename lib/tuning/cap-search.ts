// The search for the cluster cap C. One more node in a cluster can change the whole clustering, so
// stretch jumps about and nothing can be bisected. The search covers the whole range on a ladder, and
// then fills in the gaps that look most promising. Time is smooth in C, so the ladder serves for that.
import { checkInteger, quote } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import { followAllPairs } from '../evaluate/stretch/all-pairs';
import { partOf } from '../evaluate/job';
import type { PathQuality } from '../evaluate/result';
import type { Graph } from '../graph/graph';
import { type CheckedBudget, deliversAll, hasGoodPaths, limitsTime, routerMicros, stretchOf } from './budget';
import type { TuningRow } from './result';
import { type Settings, type Tunable, least, timeSettings, valueOf } from './search';

/** Up to this many nodes, every cap is tried. */
const EXHAUSTIVE_NODES = 40;
const LADDER_RATIO = 1.5;
const ROUNDS = 3;
const GAPS_IN_ROUND = 5;
/** A cap that misses a stretch budget by less than this factor may have a neighbour that meets it. */
const NEAR_MISS = 1.5;
/** Times within this factor of the fastest count as equal, so that noise seldom moves the pick. */
const TIME_TIE = 1.1;

export function checkCaps(caps: unknown): number[] {
  if (!Array.isArray(caps) || caps.length === 0)
    throw new InputError(`"caps" is a list of cluster caps, such as [4, 16, 64], not ${quote(caps)}.`);
  return [...new Set(caps.map((cap) => checkInteger('A cluster cap C', cap, 1)))];
}

function ladder(nodes: number): number[] {
  const caps = [];
  const ratio = nodes <= EXHAUSTIVE_NODES ? 1 : LADDER_RATIO;
  for (let cap = 1; cap < nodes; cap = Math.max(cap + 1, Math.round(cap * ratio))) caps.push(cap);
  return [...caps, nodes];
}

/** The middles of the best gaps between the caps. A lower rank is better, and Infinity rules a gap out. */
function promisingCaps(settings: Settings, rank: (below: number, above: number) => number): number[] {
  const caps = [...settings.keys()].sort((a, b) => a - b);
  return caps
    .slice(1)
    .map((above, index) => ({ below: caps[index], above, rank: rank(caps[index], above) }))
    .filter((gap) => gap.above - gap.below > 1 && gap.rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, GAPS_IN_ROUND)
    .map(({ below, above }) => Math.round(Math.sqrt(below * above)));
}

/** Gaps where the budget is crossed, then near misses. No clock is asked, so every run tries the same caps. */
function capsForStretch(settings: Settings, budget: CheckedBudget): number[] {
  const isMet = [...settings.values()].some((quality) => hasGoodPaths(quality, budget));
  return promisingCaps(settings, (...caps) => {
    const ends = caps.map((cap) => settings.get(cap) as PathQuality);
    const good = ends.filter((end) => hasGoodPaths(end, budget)).length;
    if (good > 0) return good === 1 ? 0 : Infinity;
    const nearest = Math.min(...ends.map((end) => stretchOf(end, budget)));
    return !isMet || nearest <= NEAR_MISS * (budget.maxStretchPct as number) ? nearest : Infinity;
  });
}

/** The gaps beside the caps of least stretch that are fast enough. */
function capsForTime(settings: Settings, rows: readonly TuningRow[], budget: CheckedBudget): number[] {
  const stretches = new Map(
    rows.filter((row) => row.meetsBudget).map((row) => [valueOf(row), stretchOf(row, budget)]),
  );
  if ([...stretches.values()].includes(0)) return [];
  return promisingCaps(settings, (...caps) => Math.min(...caps.map((cap) => stretches.get(cap) ?? Infinity)));
}

/** The fastest cap that meets a stretch budget, or the one of least stretch that meets a time budget. */
export function pickCap(rows: readonly TuningRow[], budget: CheckedBudget): TuningRow {
  const stretch = (row: TuningRow): number => stretchOf(row, budget);
  const fitting = rows.filter((row) => row.meetsBudget);
  if (fitting.length === 0) {
    const sound = rows.filter(deliversAll);
    if (sound.length > 0) return least(sound, limitsTime(budget) ? routerMicros : stretch);
    throw new InputError(
      `Every cap tried loops or drops packets on ${rows[0].network}, so none can be recommended.`,
    );
  }
  const lowest = stretch(least(fitting, stretch));
  const contenders = limitsTime(budget) ? fitting.filter((row) => stretch(row) === lowest) : fitting;
  const fastest = routerMicros(least(contenders, routerMicros));
  return least(
    contenders.filter((row) => routerMicros(row) <= TIME_TIE * fastest),
    // Preparation is about the same at any cap and hides what the cap is for: a cheap table.
    (row) => row.tableMicros,
  );
}

/** With `caps`, tries those and no others. */
export function tunableCap(at: (cap: number) => string, caps?: readonly number[]): Tunable {
  async function measure(graph: Graph, tried: readonly number[], job: JobOptions): Promise<Settings> {
    const { totals, tallies } = await followAllPairs(graph, tried.map(at), job);
    return new Map(tried.map((cap, index) => [cap, tallies[index].quality(totals)]));
  }

  const tunable: Tunable = {
    parameter: 'C',
    at,
    isTrivial: (cap, graph) => cap === 1 || cap >= graph.nodes,

    async search(graph, budget, job) {
      const settings = await measure(graph, caps ?? ladder(graph.nodes), partOf(job, 0, 0.45));
      for (let round = 0; !caps && round < ROUNDS; round++) {
        const part = partOf(job, 0.45 + 0.15 * round, 0.6 + 0.15 * round);
        const timed = limitsTime(budget)
          ? await timeSettings(graph, tunable, settings, budget, partOf(part, 0, 0.3))
          : undefined;
        const more = timed ? capsForTime(settings, timed.rows, budget) : capsForStretch(settings, budget);
        if (more.length === 0) break;
        for (const entry of await measure(graph, more, partOf(part, 0.3, 1))) settings.set(...entry);
      }
      const timed = await timeSettings(graph, tunable, settings, budget, partOf(job, 0.9, 1));
      return { ...timed, pick: pickCap(timed.rows, budget) };
    },

    async check(graph, cap, _, job) {
      return { quality: (await measure(graph, [cap], job)).get(cap) as PathQuality };
    },
  };
  return tunable;
}
