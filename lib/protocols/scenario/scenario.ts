import { checkAboveZero, checkFlag, checkInteger, checkList } from '../../common/checks';
import { InputError } from '../../common/errors';
import { randomStream, sampleDistinct } from '../../common/random';
import type { Graph } from '../../graph/graph';
import { CHANNEL_KEYS, type ChannelOptions, type Channels, buildChannels } from './channels';
import { EVENT_KEYS, type EventOptions, type Step, scheduleEvents } from './events';
import { type Wiring, describeLink, graphWithCosts, wire } from './wiring';

/** All that decides a simulation besides the network, the protocol and the seed. */
export interface SimulationSettings extends EventOptions, ChannelOptions {
  /** Starts with empty routers and measures their boot too. By default the network starts converged. */
  coldStart?: boolean;
  /** Follows only these destinations, or this many chosen at random. The default is all. */
  destinations?: number | readonly (string | number)[];
  /** Raises the network's lower costs to this one, for a file with links of cost zero. */
  minCost?: number;
  /**
   * The messages and timers that one destination's run may handle. The default is 100,000 + (200 + 2 x link
   * changes + 2 x periods before the last event) x (nodes + arcs). Link state has one run for all
   * destinations, and there the last factor is nodes times as large.
   */
  maxEvents?: number;
  /**
   * The simulated time that a run may take after the last event. The default is 1,000 + 4 x nodes steps,
   * each of the longest delay plus any period and computation, and at least 1 ms.
   */
  maxTimeMs?: number;
}

export const SETTING_KEYS = [
  ...EVENT_KEYS,
  ...CHANNEL_KEYS,
  ...['coldStart', 'destinations', 'minCost', 'maxEvents', 'maxTimeMs'],
];

/** The settings, checked and with every random choice made. It can cross to a worker. */
export interface Scenario {
  readonly seed: number;
  readonly steps: readonly Step[];
  readonly channels: Channels;
  readonly destinations: readonly number[];
  readonly coldStart: boolean;
  readonly maxEvents?: number;
  readonly maxTimeMs?: number;
}

function chooseDestinations(
  graph: Graph,
  wanted: SimulationSettings['destinations'],
  seed: number,
): number[] {
  if (wanted === undefined) return Array.from({ length: graph.nodes }, (_, node) => node);
  if (typeof wanted === 'number') {
    const count = Math.min(graph.nodes, checkInteger('The number of destinations', wanted, 1));
    return Array.from(sampleDistinct(randomStream(seed, 'destinations'), graph.nodes, count).sort());
  }
  const nodes = checkList('Unless it is a count, destinations', wanted).map((node) => graph.node(node));
  if (nodes.length === 0) throw new InputError('destinations is an empty list. Name one, or leave it out.');
  return [...new Set(nodes)];
}

/** A router tells its neighbour's route from its own by the cost between them, so none may vanish in a sum. */
function checkCostsCount(wiring: Wiring, steps: readonly Step[]): void {
  let [least, leastArc, most] = [Infinity, -1, 0];
  const note = (cost: number, arc: number): void => {
    if (cost < least) [least, leastArc] = [cost, arc];
    if (cost < Infinity) most = Math.max(most, cost);
  };
  wiring.weights.forEach(note);
  for (const step of steps) {
    if (step.type !== 'link') continue;
    note(step.cost, step.arc);
    note(step.costBack, wiring.twins[step.arc]);
  }
  if (least > most * wiring.nodes * Number.EPSILON) return;
  const fault = least === 0 ? 'costs 0' : `costs ${least}, which rounding loses beside a cost of ${most}`;
  throw new InputError(
    `In ${wiring.graph.name}, ${describeLink(wiring, leastArc)} ${fault}. Routers could then loop for ` +
      'ever at no cost. Set minCost to raise such links, or draw new weights.',
  );
}

/** The rounds of regular updates that pass before the last event. */
export const periodsBeforeLastEvent = ({ steps }: Scenario, periodMs?: number): number =>
  periodMs ? Math.ceil((steps.at(-1)?.atMs ?? 0) / periodMs) : 0;

export function buildScenario(graph: Graph, settings: SimulationSettings, seed: number): [Wiring, Scenario] {
  const { minCost, maxEvents, maxTimeMs } = settings;
  let wiring = wire(graph);
  if (minCost !== undefined) {
    checkAboveZero('minCost', minCost);
    const raised = wiring.weights.map((cost) => Math.max(cost, minCost));
    wiring = wire(graphWithCosts(wiring, raised));
  }
  const steps = scheduleEvents(wiring, settings, seed);
  checkCostsCount(wiring, steps);
  const scenario = {
    seed,
    steps,
    channels: buildChannels(wiring, settings, seed),
    destinations: chooseDestinations(graph, settings.destinations, seed),
    coldStart: checkFlag('coldStart', settings.coldStart ?? false),
    maxEvents: maxEvents === undefined ? undefined : checkInteger('maxEvents', maxEvents, 1),
    maxTimeMs: maxTimeMs === undefined ? undefined : checkAboveZero('maxTimeMs', maxTimeMs),
  };
  return [wiring, scenario];
}
