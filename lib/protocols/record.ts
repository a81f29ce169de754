import { InputError } from '../common/errors';
import type { Network } from '../network/load';
import type { Graph } from '../graph/graph';
import { type ProtocolChoice, buildProtocol } from './builtin/catalogue';
import { prepareSimulations } from './prepare-simulations';
import { type ConvergenceRow, convergenceRow } from './convergence-row';
import { ScenarioPlayer } from './engine/scenario-player';
import { type SimulationOptions, openNetwork } from './simulate';

/** A router's entry for the destination, from `timeMs` on. Routers are node numbers. */
export interface RouteChange {
  timeMs: number;
  router: number;
  /** -1 for no route. */
  nextHop: number;
  /** The router's own estimate, or null where the protocol keeps none. */
  distance: number | null;
}

/** The costs of a link from `timeMs` on. Infinity stands for a link that is down. */
interface LinkChange {
  timeMs: number;
  from: number;
  to: number;
  cost: number;
  costBack: number;
}

/** The history of the routes to one destination. */
export interface Recording {
  graph: Graph;
  destination: number;
  row: ConvergenceRow;
  /** Every router's entry before the first event. */
  initial: RouteChange[];
  /** In the order in which they happened. */
  routes: RouteChange[];
  links: LinkChange[];
}

const MAX_CHANGES = 2_000_000;

/**
 * Simulates one protocol for one destination, and keeps every change of a route.
 * @example
 * show(recordingChart(await recordProtocol('ring:6', 'dual', 0, { failures: 1 })));
 */
export async function recordProtocol(
  network: Network,
  protocol: ProtocolChoice,
  destination: string | number,
  options: Omit<SimulationOptions, 'destinations'> = {},
): Promise<Recording> {
  const [graph, seed, given] = openNetwork(network, options);
  if (given.destinations !== undefined) {
    throw new InputError('A recording follows the one destination that you name. Leave out destinations.');
  }
  const settings = { ...given, destinations: [destination] };
  const [simulation] = await prepareSimulations(graph, seed, [{ protocol, settings }], options);
  const { wiring, scenario } = simulation;
  const player = new ScenarioPlayer(wiring, buildProtocol(simulation.choice, wiring), scenario);
  const simulated = player.network;
  const routes: RouteChange[] = [];
  let initial: RouteChange[] = [];
  let start = 0;

  const entry = (router: number, arc: number, distance: number): RouteChange => ({
    timeMs: simulated.now - start,
    router,
    nextHop: arc < 0 ? -1 : wiring.heads[arc],
    distance: Number.isNaN(distance) ? null : distance,
  });
  player.onStart = () => {
    start = simulated.now;
    initial = Array.from(simulated.forwarding.arcs, (arc, node) =>
      entry(node, arc, simulated.distances[node]),
    );
    simulated.onRoute = (router, arc, distance) => {
      if (routes.push(entry(router, arc, distance)) <= MAX_CHANGES) return;
      throw new InputError(
        `The recording has over ${MAX_CHANGES} changes. Shorten it with maxTimeMs or maxEvents.`,
      );
    };
  };
  const row = convergenceRow(simulation, player.run(scenario.destinations));
  const links = scenario.steps.flatMap((step): LinkChange[] => {
    if (step.type !== 'link' || start + step.atMs > simulated.now) return [];
    const { atMs, arc, cost, costBack } = step;
    return [{ timeMs: atMs, from: wiring.tails[arc], to: wiring.heads[arc], cost, costBack }];
  });
  return { graph: wiring.graph, destination: scenario.destinations[0], row, initial, routes, links };
}
