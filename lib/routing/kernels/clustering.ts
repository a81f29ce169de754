// Section 4.3.1 of the thesis: Kruskal's algorithm with a cap on the size of a cluster. Arcs are taken
// by weight, ties in arc order, so every router finds the same clusters. Only an arc with a way back
// may merge, which keeps every cluster strongly connected. Fast through a radix sort, and because each
// node names its cluster directly: a merge renames the smaller side, so a test follows no chain.
import { ITEM_BYTES, sortByWeight } from './shared/cluster-sort';
import { ARC_BYTES, Arc, NODE_BYTES, Node } from './shared/layout';

// A member, 16 bytes for each node: leader's address | next member, in a ring | size | number.
// Only a leader's size and number count.
const NEXT: usize = 4;
const SIZE: usize = 8;
const NUMBER: usize = 12;

/** Lists the arcs as items whose ends are members, and returns the end of the list. */
function listArcs(records: usize, nodes: u32, toMember: usize, item: usize): usize {
  for (let node = records, last = Node.at(records, nodes); node < last; node += NODE_BYTES) {
    for (let arc = Node.firstArc(node), end = Node.endArc(node); arc < end; arc += ARC_BYTES) {
      store<i64>(item, load<i64>(arc));
      store<u32>(item, (node + toMember) as u32, 8);
      store<u32>(item, (Arc.head(arc) + toMember) as u32, 12);
      item += ITEM_BYTES;
    }
  }
  return item;
}

/** Drops the items with no way back, and returns the new end. It uses the members as scratch. */
function dropOneWayArcs(members: usize, nodes: u32, items: usize, end: usize, spare: usize): usize {
  memory.fill(members, 0, (nodes as usize) * NODE_BYTES);
  // Chain the arcs into each node, as cells of tail and next cell.
  for (let item = items, cell = spare; item < end; item += ITEM_BYTES, cell += 8) {
    const head = load<u32>(item, 12);
    store<u32>(cell, load<u32>(item, 8));
    store<u32>(cell, load<u32>(head, NEXT), 4);
    store<u32>(head, cell as u32, NEXT);
  }
  let kept = items;
  let marked: u32 = 0;
  for (let item = items; item < end; item += ITEM_BYTES) {
    const tail = load<u32>(item, 8);
    if (tail != marked) {
      marked = tail;
      for (let cell = load<u32>(tail, NEXT); cell != 0; cell = load<u32>(cell, 4))
        store<u32>(load<u32>(cell), tail);
    }
    v128.store(kept, v128.load(item));
    kept += usize(load<u32>(load<u32>(item, 12)) == tail) * ITEM_BYTES;
  }
  return kept;
}

function mergeAlong(items: usize, end: usize, cap: u32): void {
  for (let item = items; item < end; item += ITEM_BYTES) {
    const one = load<u32>(load<u32>(item, 8));
    const other = load<u32>(load<u32>(item, 12));
    const size = load<u32>(one, SIZE) + load<u32>(other, SIZE);
    if ((i32(one != other) & i32(size <= cap)) == 0) continue;
    const larger = select<u32>(one, other, load<u32>(one, SIZE) >= load<u32>(other, SIZE));
    const smaller = one ^ other ^ larger;
    let member = smaller;
    do {
      store<u32>(member, larger);
      member = load<u32>(member, NEXT);
    } while (member != smaller);
    const afterLarger = load<u32>(larger, NEXT);
    store<u32>(larger, load<u32>(smaller, NEXT), NEXT);
    store<u32>(smaller, afterLarger, NEXT);
    store<u32>(larger, size, SIZE);
  }
}

/**
 * Writes each node's cluster to `clusterOf` as an i32, numbered in the order of their lowest nodes,
 * and returns how many there are. `work` has 16 bytes for each node, 32 for each arc, and 16 KiB.
 */
export function findClusters(
  records: usize,
  nodes: u32,
  leafDegree: u32,
  cap: u32,
  work: usize,
  clusterOf: usize,
): u32 {
  const members = work;
  const items = Node.at(members, nodes);
  const spare = listArcs(records, nodes, members - records, items);
  const end = leafDegree == 1 ? spare : dropOneWayArcs(members, nodes, items, spare, spare);
  sortByWeight(items, end, spare, spare + (spare - items));
  for (let member = members; member < items; member += NODE_BYTES)
    v128.store(member, i32x4(member as i32, member as i32, 1, -1));
  mergeAlong(items, end, cap);

  let count = 0;
  for (let member = members; member < items; member += NODE_BYTES, clusterOf += 4) {
    const leader = load<u32>(member);
    const held = load<i32>(leader, NUMBER);
    const cluster = select<i32>(count, held, held < 0);
    count += i32(held < 0);
    store<i32>(leader, cluster, NUMBER);
    store<i32>(clusterOf, cluster);
  }
  return count;
}
