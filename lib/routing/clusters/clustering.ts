import { checkInteger, numberOrText } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { Graph } from '../../graph/graph';
import { type KernelGraph, withKernelGraph } from '../wasm/kernel-graph';

/** The clusters of a network, numbered in the order of their lowest nodes. */
export interface Clusters {
  /** The cluster of each node. */
  clusterOf: number[];
  /** The number of nodes in each cluster. */
  sizes: number[];
}

/** A graph in kernel memory, which may be one that a kernel has built. */
export type Records = Pick<KernelGraph, 'records' | 'nodes' | 'leafDegree'>;

const COUNTER_BYTES = 16384;

export function checkCap(cap: unknown): number {
  return checkInteger('The cluster cap C', cap, 1);
}

/** The cap in an algorithm's name. */
export function parseCap(family: string, word: string | undefined): number {
  if (word === undefined)
    throw new InputError(`${family} needs a cap on the nodes in a cluster. Write ${family}:32, say.`);
  return checkCap(numberOrText(word));
}

/** The size-capped clustering of section 4.3.1, with room for one graph or any smaller one. */
export class Clustering {
  /** The address of an i32 for each node: its cluster, after `find`. */
  readonly clusterOf: number;
  /** 16 bytes for each node and 32 for each arc, free for other use between calls of `find`. */
  readonly work: number;

  constructor(
    private readonly graph: KernelGraph,
    private readonly cap: number,
  ) {
    this.clusterOf = graph.arena.allocate(4 * graph.nodes);
    this.work = graph.arena.allocate(16 * graph.nodes + 32 * graph.arcs + COUNTER_BYTES);
  }

  /** Fills `clusterOf`, and returns the number of clusters. Each is strongly connected by its own arcs. */
  find({ records, nodes, leafDegree }: Records = this.graph): number {
    const findClusters = this.graph.arena.kernel('findClusters');
    return findClusters(records, nodes, leafDegree, Math.min(this.cap, nodes), this.work, this.clusterOf);
  }
}

/** The clusters of at most `cap` nodes that `clustered:C` uses. */
export function clusterNodes(graph: Graph, cap: number): Clusters {
  checkCap(cap);
  return withKernelGraph(graph, (kernelGraph) => {
    const clustering = new Clustering(kernelGraph, cap);
    const sizes = new Array<number>(clustering.find()).fill(0);
    const clusterOf = Array.from(kernelGraph.arena.int32s(clustering.clusterOf, graph.nodes));
    for (const cluster of clusterOf) sizes[cluster]++;
    return { clusterOf, sizes };
  });
}
