import { measurePaths } from '../../lib/evaluate/paths';
import { loadNetwork } from '../../lib/network/load';
import { runTuning } from '../../lib/tuning/tune';

/** The public `tune`, without its progress bar. */
export const tune = (network, algorithm, options) => runTuning([network], algorithm, options);

/** The rows of `evaluate`, without the times. */
export const pathsOf = async (network, algorithms, options?) =>
  (await measurePaths(loadNetwork(network, options), algorithms, { seed: 0 }, {})).map(({ row }) => row);
