export { InputError } from '../common/errors';
export type { JobOptions, Progress } from '../common/job';
export type { Graph, NodeDetails } from '../graph/graph';
export type { Weights } from '../generate/weights';
export { loadNetwork } from '../evaluate/network';
export type { Network, NetworkOptions } from '../evaluate/network';
export type { BoundPoint, Evaluation, ResultRow, Trace } from '../evaluate/result';
