// The networks and stated figures of the balance paper and the hybrid paper, from data/papers/.
import { readFileSync } from 'node:fs';
import { dataPath } from '../common/workspace';
import { loadNetwork } from '../network/load';
import { Graph } from '../graph/graph';

const pathOf = (name: string): string => dataPath('papers', `${name}.json`);

const readJson = <T>(name: string): T => JSON.parse(readFileSync(pathOf(name), 'utf8')) as T;

function readNetwork(name: string): Graph {
  const { shared, details } = loadNetwork(pathOf(name), { cost: 'cost', onNotice: () => {} });
  return new Graph(shared, name, details);
}

const RINGS = ['ring:4', 'ring:6', 'ring:8'] as const;
const RECONSTRUCTED = ['joined-rings-7', 'joined-rings-9', 'cost239', 'nsfnet'] as const;
type BalanceNetwork = (typeof RINGS)[number] | (typeof RECONSTRUCTED)[number];

export interface BalancePaper {
  source: string;
  /** Every link costs 1. */
  networks: Record<BalanceNetwork, Graph>;
  origins: { network: BalanceNetwork; origin: string }[];
  /** The numbers in the paper's text, for comparison only. */
  stated: {
    /** Routes on each arc of the ring of four under Extended Dijkstra. */
    ringRoutes: number;
    /** Routes under plain Dijkstra on the busiest link of the seven nodes, and on the link f-g. */
    sevenNodeRoutes: { busiest: number; fg: number };
    /** Plain Dijkstra's loss ratios, near which the routings are compared. */
    lossScenarios: number[];
    /** Loss falls almost `gain` times at `gainChannels`, and to nothing at `losslessChannels`. */
    cost239: { gainChannels: number; gain: number; losslessChannels: number };
  };
}

/** The networks of the paper on Extended Dijkstra, where each comes from, and what the paper states. */
export function balancePaper(): BalancePaper {
  const networks = [
    ...RINGS.map((name) => loadNetwork(name, { weights: 'unit' })),
    ...RECONSTRUCTED.map(readNetwork),
  ];
  return {
    ...readJson<{ balance: Pick<BalancePaper, 'source' | 'stated'> }>('figures').balance,
    networks: Object.fromEntries(networks.map((graph) => [graph.name, graph])) as BalancePaper['networks'],
    origins: [
      ...RINGS.map((network) => ({ network, origin: 'A plain ring, numbered in order round it.' })),
      ...RECONSTRUCTED.map((network) => ({
        network,
        origin: readJson<{ graph: { origin: string } }>(network).graph.origin,
      })),
    ],
  };
}

export interface HybridPaper {
  source: string;
  /** The running example of five nodes, with its two regions. */
  example: Graph;
  /** The numbers in the paper's text, for comparison only. */
  stated: {
    /** The example's A*. */
    closure: number[][];
    /** The numbers of regions at which 100 nodes need the least time and space. */
    bestRegions: { from: number; to: number };
  };
}

/** The example of the paper on hybrid routing, and what the paper states. */
export function hybridPaper(): HybridPaper {
  return {
    ...readJson<{ hybrid: Omit<HybridPaper, 'example'> }>('figures').hybrid,
    example: readNetwork('five-nodes'),
  };
}
