import { runTuning } from '../../lib/tuning/tune';

/** The public `tune`, without its progress bar. */
export const tune = (network, algorithm, options) => runTuning([network], algorithm, options);
