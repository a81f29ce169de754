import { mean } from '../common/statistics';
import type { Plan } from './scenario/plan';
import type { Tally } from './engine/tally';

/** One protocol through one scenario. Pairs are ordered pairs of a source and a followed destination. */
export interface ConvergenceRow {
  network: string;
  protocol: string;
  nodes: number;
  arcs: number;
  /** How many destinations were followed. */
  destinations: number;
  /**
   * `converged`: it ended on the shortest routes. `inexact`: it ended and packets arrive, but some route or
   * estimate is off. `broken`: it ended with packets looping or dropped. `out-of-budget`: it was stopped.
   */
  outcome: 'converged' | 'inexact' | 'broken' | 'out-of-budget';
  /** Sent over one link, lost or not. A distance-vector message is about one destination. */
  messages: number;
  bytes: number;
  /** From the first event until all work is done. Null when the run was stopped. */
  convergenceMs: number | null;
  /** From the first event to the last change of a next hop. Null when the run was stopped. */
  lastRerouteMs: number | null;
  /** What a router stores at the end. Null when the protocol does not say. */
  stateMeanBytes: number | null;
  stateMaxBytes: number | null;
  /** How often next hops closed a loop, counted for each destination. */
  transientLoops: number;
  /** The time for which a packet would have looped, summed over pairs. */
  loopPairMs: number;
  /** The time for which a packet would have been dropped though it had a path, summed over pairs. */
  dropPairMs: number;
  /** Pairs whose final route or estimate is not the shortest. */
  wrongRoutes: number;
  /** The mean stretch of the final routes that deliver. Null when none does. */
  stretchAvgPct: number | null;
  /** In link state, the time charged for one whole table. Otherwise null. */
  computeMs: number | null;
}

function outcomeOf({ unfinished, brokenRoutes, wrongRoutes }: Tally): ConvergenceRow['outcome'] {
  if (unfinished > 0) return 'out-of-budget';
  if (brokenRoutes > 0) return 'broken';
  return wrongRoutes > 0 ? 'inexact' : 'converged';
}

export function convergenceRow({ wiring, choice, setup, linkState }: Plan, tally: Tally): ConvergenceRow {
  const { graph } = wiring;
  const known = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const hasEnded = tally.unfinished === 0;
  return {
    network: graph.name,
    protocol: choice.name,
    nodes: graph.nodes,
    arcs: graph.arcs,
    destinations: setup.destinations.length,
    outcome: outcomeOf(tally),
    messages: tally.messages,
    bytes: tally.bytes,
    convergenceMs: hasEnded ? tally.convergenceMs : null,
    lastRerouteMs: hasEnded ? tally.lastRerouteMs : null,
    stateMeanBytes: known(mean(tally.stateBytes)),
    stateMaxBytes: known(tally.stateBytes.reduce((most, bytes) => Math.max(most, bytes))),
    transientLoops: tally.transientLoops,
    loopPairMs: tally.loopPairMs,
    dropPairMs: tally.dropPairMs,
    wrongRoutes: tally.wrongRoutes,
    stretchAvgPct: known((100 * tally.stretchSum) / tally.delivered),
    computeMs: (linkState?.computeMs as number | undefined) ?? null,
  };
}
