// Tables are timed on one thread, apart from the stretch evaluation, so that neither the number of
// workers nor their traffic shows in the result. Rounds interleave the algorithms, so that a slow
// moment of the machine strikes them alike.
import type { JobOptions } from '../../common/job';
import { quantile } from '../../common/statistics';
import type { Graph } from '../../graph/graph';
import type { Algorithm } from '../../routing/algorithm';
import { Router } from '../../routing/tables';
import { microsOf } from './clock';
import { yieldToEventLoop } from '../../common/interrupt';
import type { Timing } from '../result';

const ROUNDS = 9;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

// A turn lasts long enough for the clock, and has enough routers for a mean, unless they are slow.
const MIN_TURN_MICROS = 500;
const MAX_TURN_MICROS = 20_000;
const TURN_ROUTERS = 64;

function microsFor(repeats: number, action: (repeat: number) => void): number {
  const repeatAction = (): void => {
    for (let repeat = 0; repeat < repeats; repeat++) action(repeat);
  };
  return microsOf(repeatAction) / repeats;
}

/** Warms an action up, and says how many calls make a turn of `wanted` calls or the like. */
function callsInTurn(wanted: number, action: (repeat: number) => void): number {
  let [calls, micros] = [1, microsFor(1, action)];
  while (calls * micros < 4 * MIN_TURN_MICROS) micros = microsFor((calls *= 2), action);
  return Math.max(Math.ceil(MIN_TURN_MICROS / micros), Math.min(wanted, Math.ceil(MAX_TURN_MICROS / micros)));
}

/** Routers spread evenly over the numbering, and different ones in each round. */
export function timedRouters(nodes: number, count: number, round: number): Uint32Array {
  const routers = new Uint32Array(count < nodes ? count : nodes * Math.round(count / nodes));
  // Each router comes from a stratum of its own, at a place that moves so as not to follow a period.
  const placeIn = (stratum: number): number => ((round * routers.length + stratum + 1) * GOLDEN_RATIO) % 1;
  return routers.map((_, turn) =>
    count < nodes ? Math.floor(((turn + placeIn(turn)) * nodes) / count) : turn % nodes,
  );
}

/** A function that times one round of a router's two steps. */
function stopwatch({ method, graph }: Router): (round: number) => { prepare: number; table: number } {
  const compute = (method.computeForTiming ?? method.compute).bind(method);
  const prepare = method.prepare?.bind(method);
  const spread = timedRouters(graph.nodes, TURN_ROUTERS, ROUNDS);
  const tables = callsInTurn(TURN_ROUTERS, (repeat) => compute(spread[(37 * repeat + 32) % spread.length]));
  const preparations = prepare ? callsInTurn(3, prepare) : 0;
  return (round) => {
    const sources = timedRouters(graph.nodes, tables, round);
    // The algorithm before this one has just had the caches.
    compute(sources[sources.length >> 1]);
    const table = microsFor(sources.length, (turn) => compute(sources[turn]));
    return { table, prepare: prepare ? microsFor(preparations, prepare) : 0 };
  };
}

/** Times algorithms against each other on one graph. Each figure is the median of the rounds' means. */
export async function measureTimes(
  graph: Graph,
  algorithms: readonly Algorithm[],
  { signal, onProgress }: JobOptions = {},
): Promise<Timing[]> {
  const routers: Router[] = [];
  try {
    const entrants = [];
    for (const algorithm of algorithms) {
      await yieldToEventLoop(signal);
      const router = new Router(graph, algorithm);
      routers.push(router);
      entrants.push({ time: stopwatch(router), tables: [] as number[], preparations: [] as number[] });
    }
    for (let round = 0; round < ROUNDS; round++) {
      onProgress?.({ label: `${graph.name}: timing`, fraction: round / ROUNDS });
      for (let turn = 0; turn < entrants.length; turn++) {
        await yieldToEventLoop(signal);
        const entrant = entrants[(turn + round) % entrants.length];
        const { table, prepare } = entrant.time(round);
        entrant.tables.push(table);
        entrant.preparations.push(prepare);
      }
    }
    return entrants.map(({ tables, preparations }) => {
      const [tableMicros, prepareMicros] = [quantile(tables, 0.5), quantile(preparations, 0.5)];
      const totals = tables.map((table, round) => table + preparations[round]);
      return {
        tableMicros,
        prepareMicros,
        totalSeconds: (graph.nodes * (prepareMicros + tableMicros)) / 1e6,
        timeSpreadPct: (100 * (quantile(totals, 0.75) - quantile(totals, 0.25))) / quantile(totals, 0.5),
      };
    });
  } finally {
    for (const router of routers) router.close();
  }
}
