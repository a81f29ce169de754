import { checkInteger, numberOrText } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { Graph } from '../../graph/graph';
import { type KernelGraph, withKernelGraph } from '../wasm/kernel-graph';
import type { Address, Pointer } from '../wasm/memory-types';

/** The clusters of a network, numbered in the order of their lowest nodes. */
export interface Clusters {
  /** The cluster of each node. */
  clusterOf: number[];
  /** The number of nodes in each cluster. */
  sizes: number[];
}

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
  readonly clusterOf: Address;
  /** 16 bytes for each node and 32 for each arc, free for other use between calls of `find`. */
  readonly work: Address;

  constructor(
    private readonly graph: KernelGraph,
    private readonly cap: number,
  ) {
    this.clusterOf = graph.arena.allocate(4 * graph.nodes);
    this.work = graph.arena.allocate(graph.arena.kernels.clusteringBytes(graph.pointer));
  }

  /** Fills `clusterOf`, and returns the number of clusters. Each is strongly connected by its own arcs. */
  find(graph: Pointer<'Graph'> = this.graph.pointer): number {
    const { arena, nodes } = this.graph;
    return arena.kernels.findClusters(graph, Math.min(this.cap, nodes), this.work, this.clusterOf);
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
