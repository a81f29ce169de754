// What `clustered-transit` keeps beside its partition, and its search from many nodes at once.
import { Frontier } from '../../shared/frontier-search';
import { heapSearch } from '../../shared/heap-search';
import { ARC_BYTES, Arc, IDLE, NODE_BYTES, NO_ENTRY, Node, SLOT_BYTES, UNREACHED } from '../../shared/layout';
import { Work } from '../../shared/work';

// routing/clusters/clustered-transit.ts fills the addresses, and `prepareTransit` the fields after them.
@unmanaged
export class Transit {
  /** A `Hub` for each inner node. */
  hubs: usize;
  /** Two u32 for each node: its record, and the one whose entry it takes. Leaves come last. */
  copies: usize;
  /** Two records: a node that is in no graph, and whose arcs are the seeds of a search. */
  root: usize;
  seeds: usize;
  /** An i32 for each seed: the table entry that it stands for. */
  seedEntries: usize;
  /** A u32 for each cluster in view, and a byte for each cluster that says whether it is. */
  view: usize;
  inView: usize;
  scratch: usize;

  placed: u32 = 0;
  clusters: u32 = 0;
  ceiling: f64 = 0;
  innerStride: f64 = 0;
  reducedStride: f64 = 0;

  @inline seed(index: u32, node: usize, distance: f64, entry: i32): void {
    Work.queueSteps(1);
    Arc.set(this.seeds + ARC_BYTES * index, node, distance);
    store<i32>(this.seedEntries + 4 * index, entry);
  }

  /** The table entry of the seed that the last search reached a node from. */
  @inline entryOf(node: usize): i32 {
    return load<i32>(this.seedEntries + 4 * Node.port(node));
  }

  /**
   * Lowers the distances in a graph to those from the seeds. A node that improves gets its seed's
   * index as its port. All nodes must be idle and have no entry; their distances may be earlier ones.
   */
  settle(records: usize, nodes: u32, stride: f64, seeds: u32): void {
    const root = this.root;
    const end = Node.at(records, nodes);
    const arcs = seeds + (((Node.firstArc(end) - Node.firstArc(records)) / ARC_BYTES) as u32);
    const log = this.scratch + ((nodes + 1) as usize) * SLOT_BYTES;
    Node.setFirstArc(root, this.seeds);
    Node.setFirstArc(root + NODE_BYTES, this.seeds + ARC_BYTES * seeds);
    if (Frontier.searchInPlainRounds(root, nodes, arcs, stride, this.scratch, log)) return;
    for (let node = records; node < end; node += NODE_BYTES) if (Node.port(node) >= 0) Transit.rest(node);
    heapSearch(root, this.scratch, 0);
  }

  @inline static rest(node: usize): void {
    Work.entries(1);
    Node.setDistanceBits(node, UNREACHED);
    Node.setEntry(node, NO_ENTRY | IDLE);
  }

  // Unlike `resetNodes` this spares no leaf, since a search may start at one.
  static restAll(records: usize, nodes: u32): void {
    for (let node = records, end = Node.at(records, nodes); node < end; node += NODE_BYTES)
      Transit.rest(node);
  }
}
