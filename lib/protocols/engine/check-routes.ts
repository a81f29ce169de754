import { reverseGraph } from '../../graph/reverse';
import { type DistancesTo, withDistancesTo } from './distances-to';
import type { ConvergedRoutes } from './converged-routes';
import type { SimulatedNetwork } from './simulated-network';
import { graphWithCosts } from '../scenario/wiring';

/** The routes as they stand, counted in ordered pairs. */
export interface RouteCheck {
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
function meetsBellman({ wiring, costs, distances, forwarding }: SimulatedNetwork, node: number): boolean {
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
 * distances. They held at the start, and can have broken only at or beside a router that woke. That spares most
 * runs a second search. Gives the number of routers with a route, or -1.
 */
function countIfSolved(network: SimulatedNetwork, converged: ConvergedRoutes): number {
  const { wiring, distances, forwarding, awake, isAwake } = network;
  const { offsets, heads } = wiring;
  if (!converged.isComplete || forwarding.loopingPairs > 0) return -1;
  let { routed } = converged;
  for (const node of awake) {
    if (!meetsBellman(network, node)) return -1;
    routed += +(forwarding.arcs[node] >= 0) - +(converged.arcs[node] >= 0);
    if (distances[node] === converged.distances[node]) continue;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (isAwake[heads[arc]] === 0 && !meetsBellman(network, heads[arc])) return -1;
    }
  }
  return routed;
}

/** The same for routers that booted, of which none can be skipped. */
function countIfAllSolved(network: SimulatedNetwork): number {
  const { protocol, forwarding, awake } = network;
  if (protocol.wholeTable || forwarding.loopingPairs > 0) return -1;
  if (!awake.every((node) => meetsBellman(network, node))) return -1;
  return awake.reduce((routed, node) => routed + +(forwarding.arcs[node] >= 0), 0);
}

/** The length of each router's path through the tables, or Infinity when its packet does not arrive. */
function pathLengths({ wiring, costs, forwarding }: SimulatedNetwork, lane: number): Float64Array {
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

function checkLane(
  network: SimulatedNetwork,
  distancesTo: DistancesTo,
  lane: number,
  check: RouteCheck,
): void {
  const { forwarding, distances } = network;
  const destination = forwarding.destinations[lane];
  const shortest = distancesTo(destination);
  pathLengths(network, lane).forEach((length, node) => {
    if (node === destination) return;
    const isShortest = isClose(length, shortest[node]);
    const isMisjudged = !Number.isNaN(distances[node]) && !isClose(distances[node], shortest[node]);
    const isFutile = length === Infinity && forwarding.nextHop(node, lane) >= 0;
    if (!isShortest || isMisjudged || isFutile) check.wrongRoutes++;
    if (length < Infinity) {
      check.delivered++;
      if (!isShortest) check.stretchSum += length / shortest[node] - 1;
    } else if (!isShortest || forwarding.isLooping(node, lane)) {
      check.brokenRoutes++;
    }
  });
}

/** Holds the routers' tables and estimates against the network as it is now. */
export function checkRoutes(network: SimulatedNetwork, converged?: ConvergedRoutes): RouteCheck {
  const check = { wrongRoutes: 0, brokenRoutes: 0, delivered: 0, stretchSum: 0 };
  const routed = converged ? countIfSolved(network, converged) : countIfAllSolved(network);
  if (routed >= 0) return { ...check, delivered: routed };
  withDistancesTo(reverseGraph(graphWithCosts(network.wiring, network.costs)), (distancesTo) => {
    for (let lane = 0; lane < network.forwarding.lanes; lane++) checkLane(network, distancesTo, lane, check);
  });
  return check;
}
