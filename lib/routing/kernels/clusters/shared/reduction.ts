// The steps that turn a graph and its clusters into a `Partition`.
import { Hub, Member, Partition } from './layout';
import { ARC_BYTES, Arc, NODE_BYTES, Node } from '../../shared/layout';
import { Work } from '../../shared/work';

export class Weight {
  /** A weight as a positive multiple of `ceiling` / 2^52, for a `ceiling` that is a power of two. */
  @inline static rounded(weight: f64, ceiling: f64): f64 {
    const least = reinterpret<i64>(ceiling * f64.EPSILON);
    return reinterpret<f64>(max(reinterpret<i64>(weight + ceiling - ceiling), least));
  }
}

/** Lays the nodes out cluster by cluster, but for those of cluster -1. Returns how many it placed. */
export function placeNodes(
  partition: Partition,
  records: usize,
  nodes: u32,
  clusterOf: usize,
  clusters: u32,
): u32 {
  const starts = partition.starts;
  const toMember = partition.toMember;
  memory.fill(starts, 0, 4 * (clusters + 1));
  Work.entries(nodes + clusters);
  for (let index: u32 = 0; index < nodes; index++) {
    const cluster = load<i32>(clusterOf + 4 * index);
    if (cluster >= 0) store<u32>(starts + 4 * cluster, load<u32>(starts + 4 * cluster) + 1);
  }
  let end = partition.inner;
  for (let cluster: u32 = 0; cluster <= clusters; cluster++) {
    end = Node.at(end, load<u32>(starts + 4 * cluster));
    store<u32>(starts + 4 * cluster, end as u32);
  }
  // Filling each cluster from its end leaves `starts` at the beginnings.
  for (let index = (nodes as i32) - 1; index >= 0; index--) {
    const cluster = load<i32>(clusterOf + 4 * index);
    let place: usize = 0;
    if (cluster >= 0) {
      const reduced = Node.at(partition.reduced, cluster);
      place = (load<u32>(starts + 4 * cluster) as usize) - NODE_BYTES;
      store<u32>(starts + 4 * cluster, place as u32);
      store<u32>(partition.reducedOf + 4 * index, reduced as u32);
      Member.set(place + toMember, Node.at(records, index), reduced);
    }
    store<u32>(partition.placeOf + 4 * index, place as u32);
  }
  return Node.index(partition.inner, end);
}

export class Reduction {
  /** Deals the arcs out to the inner graph and the exits, in order. */
  @inline static split(partition: Partition, records: usize, placed: u32, rounds: bool, ceiling: f64): void {
    const toMember = partition.toMember;
    const placeOf = partition.placeOf - (records >> 2);
    const last = Node.at(partition.inner, placed);
    let innerArc = partition.innerArcs;
    let exit = partition.exits;
    for (let place = partition.inner; ; place += NODE_BYTES) {
      Node.setFirstArc(place, innerArc);
      Node.setFirstArc(place + toMember, exit);
      if (place == last) return;
      const node = Member.home(place + toMember);
      Work.entries(1);
      Work.arcs(Node.degree(node));
      const first = partition.first(Member.cluster(place + toMember));
      const span = partition.end(Member.cluster(place + toMember)) - first;
      for (let arc = Node.firstArc(node), end = Node.endArc(node); arc < end; arc += ARC_BYTES) {
        const head = load<u32>(placeOf + (Arc.head(arc) >> 2)) as usize;
        const weight = rounds ? Weight.rounded(Arc.weight(arc), ceiling) : Arc.weight(arc);
        const inside = usize(head - first < span);
        Arc.set(select<usize>(innerArc, exit, head - first < span), head, weight);
        innerArc += inside * ARC_BYTES;
        exit += (usize(head != 0) - inside) * ARC_BYTES;
      }
    }
  }

  /**
   * Builds the reduced graph from the cheapest exit between each two clusters, the first among equals,
   * and returns the number of its arcs. With `viaHubs`, an exit costs the whole way from hub to hub.
   */
  @inline static build(partition: Partition, clusters: u32, viaHubs: bool, toHub: usize): u32 {
    const toMember = partition.toMember;
    const firstArc = partition.reducedArcs;
    const toOrigin = partition.origins - firstArc;
    const last = Node.at(partition.reduced, clusters);
    // Until a search needs it, a reduced node's entry is the latest arc that leads to it.
    for (let cluster = partition.reduced; cluster < last; cluster += NODE_BYTES) Node.setEntry(cluster, 0);
    let fresh = firstArc;
    Work.entries(clusters);
    for (let cluster = partition.reduced; cluster < last; cluster += NODE_BYTES) {
      const own = fresh;
      Node.setFirstArc(cluster, own);
      for (
        let place = partition.first(cluster), end = partition.end(cluster);
        place < end;
        place += NODE_BYTES
      ) {
        const lastExit = Node.endArc(place + toMember);
        Work.arcs(Node.degree(place + toMember));
        for (let exit = Node.firstArc(place + toMember); exit < lastExit; exit += ARC_BYTES) {
          const head = Arc.head(exit);
          const target = Member.cluster(head + toMember);
          const weight = Arc.weight(exit);
          const cost = viaHubs ? Hub.from(place + toHub) + weight + Hub.to(head + toHub) : weight;
          let arc = Node.entry(target) as u32 as usize;
          if (arc < own) {
            arc = fresh;
            fresh += ARC_BYTES;
            Node.setEntry(target, arc as i32);
          } else if (cost >= Arc.weight(arc)) {
            continue;
          }
          Arc.set(arc, target, cost);
          Work.entries(1);
          if (viaHubs) continue;
          store<u32>(arc + toOrigin, place as u32);
          store<u32>(arc + toOrigin, exit as u32, 4);
        }
      }
    }
    Node.setFirstArc(last, fresh);
    return ((fresh - firstArc) / ARC_BYTES) as u32;
  }
}
