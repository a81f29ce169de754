import { InputError } from '../../common/errors';
import { allocatePartition } from './cluster-partition';
import { Clustering, parseCap } from './clustering';
import { ARC_BYTES, NODE_BYTES, structs } from '../wasm/generated';
import type { KernelGraph } from '../wasm/kernel-graph';
import { advance } from '../wasm/memory-types';
import type { AlgorithmFamily, TableMethod } from '../method';

function bindTransit(graph: KernelGraph, cap: number): TableMethod {
  const { arena, pointer, nodes, arcs } = graph;
  const clustering = new Clustering(graph, cap);
  const partition = allocatePartition(graph);
  const seeds = Math.max(nodes, arcs) + 1;
  const transit = arena.create(structs.Transit, {
    hubs: arena.allocate(NODE_BYTES * nodes),
    copies: arena.allocate(8 * nodes),
    root: arena.allocate(2 * NODE_BYTES),
    seeds: arena.allocate(ARC_BYTES * seeds),
    // A node with no seed reads the place before the first, and discards it.
    seedEntries: advance(arena.allocate(4 * (seeds + 1)), 4),
    view: arena.allocate(4 * (nodes + 1)),
    inView: arena.allocate(nodes),
    scratch: clustering.work,
  });
  const { prepareTransit, transitTable } = arena.kernels;
  return {
    prepare() {
      clustering.find();
      prepareTransit(pointer, partition, transit, clustering.clusterOf);
    },
    compute: (source) => transitTable(pointer, partition, transit, source),
  };
}

export const clusteredTransit: AlgorithmFamily = {
  usage: 'clustered-transit:C',
  parse([capWord, ...others]) {
    const cap = parseCap('clustered-transit', capWord);
    const name = `clustered-transit:${cap}`;
    if (others.length > 0) throw new InputError(`clustered-transit takes only the cap C. Write ${name}.`);
    return { name, bind: (graph) => bindTransit(graph, cap) };
  },
};
