import { existsSync } from 'node:fs';
import { checkKeys, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import { READ_OPTION_KEYS, type ReadOptions, readNetworkFile } from '../formats/read';
import { type RngName, weightStream } from '../generate/random';
import { TOPOLOGIES, parseTopology } from '../generate/topologies';
import { type Weights, drawWeights, redrawWeights, weightSampler } from '../generate/weights';
import { buildGraph } from '../graph/build';
import { Graph } from '../graph/graph';

/** A name such as `grid:30`, the path of a file, or a graph. */
export type Network = string | Graph;

export interface NetworkOptions extends ReadOptions, Pick<JobOptions, 'onNotice'> {
  /** Draws the weights, also for a file. Generated networks default to `normal`. */
  weights?: Weights;
  /** Draws each direction of a link separately. */
  asymmetric?: boolean;
  /** The default is 0. */
  seed?: number;
  /** `mt19937-64` replays the thesis. The default is `seedrandom`. */
  rng?: RngName;
}

export const NETWORK_OPTION_KEYS = ['weights', 'asymmetric', 'seed', 'rng', ...READ_OPTION_KEYS] as const;

function noSuchNetwork(name: string): InputError {
  if (/[./\\]/.test(name)) return new InputError(`There is no file ${quote(name)} in ${process.cwd()}.`);
  const usages = [...TOPOLOGIES.values()].map((topology) => topology.usage);
  return unknownName(
    'network',
    name.split(':')[0],
    [...TOPOLOGIES.keys()],
    [...usages, 'the path of a file'],
  );
}

/** Generates or reads a network: `loadNetwork('grid:30', { weights: 'discrete' })`. */
export function loadNetwork(network: Network, options: NetworkOptions = {}): Graph {
  checkKeys('network option', options, [...NETWORK_OPTION_KEYS, 'onNotice']);
  if (network instanceof Graph) return network;
  const { asymmetric = false, seed = 0, rng = 'seedrandom' } = options;
  const random = weightStream(seed, rng);
  const sample = weightSampler(options.weights ?? 'normal');
  const generated = parseTopology(network);
  if (generated) {
    const links = generated.links(seed);
    drawWeights(links, () => sample(random), asymmetric);
    return buildGraph(links, network);
  }
  if (!existsSync(network)) throw noSuchNetwork(network);
  const { links, notices } = readNetworkFile(network, options);
  for (const notice of notices) options.onNotice?.(notice);
  if (options.weights) redrawWeights(links, () => sample(random), asymmetric);
  return buildGraph(links, network);
}
