import { reverseGraph } from '../../graph/reverse';
import { type DistancesTo, withDistancesTo } from './distances-to';
import type { ConvergedRoutes } from './converged-routes';
import type { Simulator } from './simulator';
import { graphWithCosts } from '../scenario/wiring';

/** The routes as they stand, counted in ordered pairs. */
export interface Verdict {
  /** The route is not a shortest one, its distance is misjudged, or it claims what cannot be reached. */
  wrongRoutes: number;
  /** The packet loops, or is dropped though it has a path. */
  brokenRoutes: number;
  delivered: number;
  stretchSum: number;
}

// Two shortest paths may round differently.
const TOLERANCE = 1e-12;

const isClose = (a: number, b: number): boolean => a === b || Math.abs(a - b) <= TOLERANCE * Math.min(a, b);

/** Whether a router's estimate is the least on offer, and its next hop the one that offers it. */
function meetsBellman({ wiring, costs, distances, forwarding }: Simulator, node: number): boolean {
  const { offsets, heads } = wiring;
  const own = distances[node];
  const taken = forwarding.arcs[node];
  if (node === forwarding.destinations[0]) return own === 0;
  for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
    if (!(own <= costs[arc] + distances[heads[arc]])) return false;
  }
  return taken < 0 ? own === Infinity : own < Infinity && own === costs[taken] + distances[heads[taken]];
}

/**
 * With positive costs Bellman's equations have one solution, so estimates that meet them are the shortest
 * distances. They held at rest, and can have broken only at or beside a router that woke. That spares most
 * runs a second search. Gives the number of routers with a route, or -1.
 */
function countIfSolved(simulator: Simulator, resting: ConvergedRoutes): number {
  const { wiring, distances, forwarding, awake, isAwake } = simulator;
  const { offsets, heads } = wiring;
  if (!resting.isComplete || forwarding.loopingPairs > 0) return -1;
  let { routed } = resting;
  for (const node of awake) {
    if (!meetsBellman(simulator, node)) return -1;
    routed += +(forwarding.arcs[node] >= 0) - +(resting.arcs[node] >= 0);
    if (distances[node] === resting.distances[node]) continue;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (isAwake[heads[arc]] === 0 && !meetsBellman(simulator, heads[arc])) return -1;
    }
  }
  return routed;
}

/** The same for routers that booted, of which none can be skipped. */
function countIfAllSolved(simulator: Simulator): number {
  const { protocol, forwarding, awake } = simulator;
  if (protocol.wholeTable || forwarding.loopingPairs > 0) return -1;
  if (!awake.every((node) => meetsBellman(simulator, node))) return -1;
  return awake.reduce((routed, node) => routed + +(forwarding.arcs[node] >= 0), 0);
}

/** The length of each router's path through the tables, or Infinity when its packet does not arrive. */
function pathLengths({ wiring, costs, forwarding }: Simulator, lane: number): Float64Array {
  const lengths = new Float64Array(wiring.nodes).fill(-1);
  lengths[forwarding.destinations[lane]] = 0;
  const trail: number[] = [];
  for (let source = 0; source < wiring.nodes; source++) {
    let at = source;
    for (; at >= 0 && lengths[at] < 0; at = forwarding.nextHop(at, lane)) {
      lengths[at] = Infinity;
      trail.push(at);
    }
    let length = at < 0 ? Infinity : lengths[at];
    for (let node = trail.pop(); node !== undefined; node = trail.pop()) {
      if (length < Infinity) lengths[node] = length += costs[forwarding.arcs[node * forwarding.lanes + lane]];
    }
  }
  return lengths;
}

function judgeLane(simulator: Simulator, distancesTo: DistancesTo, lane: number, verdict: Verdict): void {
  const { forwarding, distances } = simulator;
  const destination = forwarding.destinations[lane];
  const shortest = distancesTo(destination);
  pathLengths(simulator, lane).forEach((length, node) => {
    if (node === destination) return;
    const isShortest = isClose(length, shortest[node]);
    const isMisjudged = !Number.isNaN(distances[node]) && !isClose(distances[node], shortest[node]);
    const isFutile = length === Infinity && forwarding.nextHop(node, lane) >= 0;
    if (!isShortest || isMisjudged || isFutile) verdict.wrongRoutes++;
    if (length < Infinity) {
      verdict.delivered++;
      if (!isShortest) verdict.stretchSum += length / shortest[node] - 1;
    } else if (!isShortest || forwarding.isLooping(node, lane)) {
      verdict.brokenRoutes++;
    }
  });
}

/** Holds the routers' tables and estimates against the network as it is now. */
export function judge(simulator: Simulator, resting?: ConvergedRoutes): Verdict {
  const verdict = { wrongRoutes: 0, brokenRoutes: 0, delivered: 0, stretchSum: 0 };
  const routed = resting ? countIfSolved(simulator, resting) : countIfAllSolved(simulator);
  if (routed >= 0) return { ...verdict, delivered: routed };
  withDistancesTo(reverseGraph(graphWithCosts(simulator.wiring, simulator.costs)), (distancesTo) => {
    for (let lane = 0; lane < simulator.forwarding.lanes; lane++)
      judgeLane(simulator, distancesTo, lane, verdict);
  });
  return verdict;
}
