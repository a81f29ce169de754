import assert from 'node:assert/strict';
import { randomStream } from '../../lib/common/random';
import { buildGraph } from '../../lib/graph/build';
import { LinkList } from '../../lib/graph/links';
import { graphOf } from '../support/graphs';
import { allDistances, isClose } from '../support/oracle';

export const lineOf = (nodes, cost = 1) =>
  graphOf(
    nodes,
    Array.from({ length: nodes - 1 }, (_, node) => [node, node + 1, cost]),
  );

export const ringOf = (nodes) =>
  graphOf(
    nodes,
    Array.from({ length: nodes }, (_, node) => [node, (node + 1) % nodes, 1]),
  );

/**
 * A small network with ties or fractions, asymmetric costs and perhaps several components, and events
 * close enough to interfere. `finalGraph` follows from the events alone.
 */
export function randomScenario(seed, kinds = ['cost', 'scale', 'fail', 'repair', 'restart']) {
  const random = randomStream(seed, 'test scenario');
  const below = (limit) => Math.floor(random() * limit);
  const drawCost = [() => 1 + below(3), () => 1 + below(20), () => (1 + below(30)) / 10][below(3)];
  const [nodes, isAsymmetric, span] = [2 + below(9), random() < 0.4, [0, 4, 15, 60][below(4)]];
  const byEnds = new Map();
  for (let tries = 1 + below(3 * nodes); tries > 0; tries--) {
    const a = below(nodes - 1);
    const [b, there] = [a + 1 + below(nodes - 1 - a), drawCost()];
    byEnds.set(`${a}-${b}`, { link: [a, b], costs: [there, isAsymmetric ? drawCost() : there], isUp: true });
  }
  const links = [...byEnds.values()];
  const build = () => {
    const list = new LinkList(nodes);
    for (const { link, costs, isUp } of links) if (isUp) list.addLink(...link, ...costs);
    return buildGraph(list);
  };
  const graph = build();

  const times = Array.from({ length: 1 + below(12) }, () => below(span + 1)).sort((a, b) => a - b);
  const events = times.flatMap((atMs) => {
    const type = kinds[below(kinds.length)];
    if (type === 'restart') return { type, atMs, router: below(nodes), downMs: 0.5 + below(10) };
    const candidates = type === 'repair' ? links.filter(({ isUp }) => !isUp) : links;
    const state = candidates[below(candidates.length)];
    if (!state) return [];
    const event = { type, atMs, link: state.link };
    if (type === 'cost') state.costs.fill((event.cost = drawCost()));
    else if (type === 'scale') {
      event.factor = [0.5, 2, 0.3 + 3 * random()][below(3)];
      state.costs = state.costs.map((cost) => cost * event.factor);
    } else state.isUp = type === 'repair';
    return event;
  });
  const options = { seed, events, delayMs: [1, [1, 3], [0.1, 10]][below(3)] };
  return { graph, finalGraph: build(), options, destination: below(nodes) };
}

/** Each router's last entry. */
export function finalEntries({ initial, routes }) {
  const entries = [...initial];
  for (const change of routes) entries[change.router] = change;
  return entries;
}

/** How the recorded routes differ from Floyd and Warshall's distances, or undefined when they do not. */
export function firstFault(recording, finalGraph) {
  const { destination } = recording;
  const shortest = allDistances(finalGraph).map((row) => row[destination]);
  for (const { router, nextHop, distance } of finalEntries(recording)) {
    if (distance !== null && !isClose(distance, shortest[router])) return `${router} estimates ${distance}`;
    if (router === destination) continue;
    const cost = finalGraph.neighbours(router).find(({ node }) => node === nextHop)?.weight;
    const length = cost === undefined ? Infinity : cost + shortest[nextHop];
    if (!isClose(length, shortest[router]) || (length === Infinity && cost !== undefined)) {
      return `${router} forwards to ${nextHop}`;
    }
  }
  return undefined;
}

export function assertConverged(recording, finalGraph, context) {
  assert.deepEqual(
    [recording.row.outcome, firstFault(recording, finalGraph)],
    ['converged', undefined],
    context,
  );
}

/** Where a packet ends up under `nextHops`: at a router with no next hop, or nowhere (-1) in a loop. */
export function lastStop(nextHops, source) {
  let at = source;
  for (let hops = 0; hops <= nextHops.length; hops++) {
    if (nextHops[at] < 0) return at;
    at = nextHops[at];
  }
  return -1;
}
