// Garcia, Lenkiewicz, Freire and Monteiro on Extended Dijkstra.
import type { Graph } from '../graph/graph';
import { loadNetwork } from '../network/load';
import { readData, readPaperNetwork } from './data-files';

const RINGS = ['ring:4', 'ring:6', 'ring:8'] as const;
const RECONSTRUCTED = ['joined-rings-7', 'joined-rings-9', 'cost239', 'nsfnet'] as const;
type BalanceNetwork = (typeof RINGS)[number] | (typeof RECONSTRUCTED)[number];

/** What `balancePaper` gives. */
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
    /** Whether Extended Dijkstra is more or less symmetric than plain Dijkstra, or about as (figure 8). */
    symmetry: Partial<Record<BalanceNetwork, 'more' | 'about as' | 'less'>>;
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
    ...RECONSTRUCTED.map(readPaperNetwork),
  ];
  return {
    ...readData<{ balance: Pick<BalancePaper, 'source' | 'stated'> }>('papers', 'figures').balance,
    networks: Object.fromEntries(networks.map((graph) => [graph.name, graph])) as BalancePaper['networks'],
    origins: [
      ...RINGS.map((network) => ({ network, origin: 'A plain ring, numbered in order round it.' })),
      ...RECONSTRUCTED.map((network) => ({
        network,
        origin: readData<{ graph: { origin: string } }>('papers', network).graph.origin,
      })),
    ],
  };
}
