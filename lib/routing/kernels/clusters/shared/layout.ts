// A clustered graph in kernel memory, as routing/clusters/cluster-partition.ts allocates it. The inner graph
// holds the arcs inside clusters, with each cluster's nodes side by side, so that a cluster is a graph
// of its own to any search. The reduced graph has a node for each cluster.
import { Graph, Node } from '../../shared/layout';

@unmanaged
export class Partition {
  inner: usize;
  innerArcs: usize;
  /** A `Member` for each inner node. */
  members: usize;
  /** The arcs that leave a cluster. Their heads are inner nodes. */
  exits: usize;
  /** A u32 for each node: its inner node, or 0 if it is left out. */
  placeOf: usize;
  /** A u32 for each node: its cluster, as a reduced node. */
  reducedOf: usize;
  /** A u32 for each cluster, and one more: its first inner node. */
  starts: usize;
  reduced: usize;
  reducedArcs: usize;
  /** 12 bytes for each reduced arc, led by two u32: the inner node that it leaves from, and the exit. */
  origins: usize;
  /** The reduced graph and one cluster, as graphs to search. `clustered` fills in their sizes. */
  reducedGraph: Graph;
  clusterGraph: Graph;

  @inline place(records: usize, node: usize): usize {
    return load<u32>(this.placeOf + ((node - records) >> 2));
  }
  /** The first inner node of a cluster, given as a reduced node. */
  @inline first(cluster: usize): usize {
    return load<u32>(this.starts + ((cluster - this.reduced) >> 2));
  }
  @inline end(cluster: usize): usize {
    return load<u32>(this.starts + ((cluster - this.reduced) >> 2), 4);
  }
  @inline get toMember(): usize {
    return this.members - this.inner;
  }
}

// 16 bytes: the node's record in the graph | its cluster | entry | address of its first exit.
// The last two lie where a node has them, so `Node` reads them.
export class Member {
  @inline static home(member: usize): usize {
    return load<u32>(member);
  }
  @inline static cluster(member: usize): usize {
    return load<u32>(member, 4);
  }
  @inline static set(member: usize, home: usize, cluster: usize): void {
    store<u32>(member, home as u32);
    store<u32>(member, cluster as u32, 4);
  }
  @inline static setHomeEntry(member: usize, entry: i32): void {
    Node.setEntry(Member.home(member), entry);
  }
}

// 16 bytes for each inner node: its distances to and from the hub of its cluster.
export class Hub {
  @inline static to(place: usize): f64 {
    return load<f64>(place);
  }
  @inline static from(place: usize): f64 {
    return load<f64>(place, 8);
  }
}
