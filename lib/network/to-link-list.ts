import type { Graph } from '../graph/graph';
import { LinkList } from '../graph/links';

/** Takes a link whenever it is next at both of its ends. Undefined if that does not use up the arcs. */
function asTwoWayLinks(graph: Graph): LinkList | undefined {
  const { nodes, offsets, heads, weights } = graph;
  const links = new LinkList(nodes);
  const cursors = Uint32Array.from(offsets);
  const nextHead = (node: number): number => (cursors[node] < offsets[node + 1] ? heads[cursors[node]] : -1);
  const waiting = Array.from({ length: nodes }, (_, index) => nodes - 1 - index);
  for (let tail = waiting.pop(); tail !== undefined; tail = waiting.pop()) {
    const head = nextHead(tail);
    if (head < 0 || nextHead(head) !== tail) continue;
    if (weights[cursors[tail]] !== weights[cursors[head]]) return undefined;
    links.addLink(tail, head, weights[cursors[tail]++]);
    cursors[head]++;
    waiting.push(head, tail);
  }
  return 2 * links.length === graph.arcs ? links : undefined;
}

/**
 * A list from which the same graph is built again, with each node's arcs in the same order, on which
 * `bfs-pass` depends. It has two-way links if these can do that, and otherwise only arcs.
 */
export function toLinkList(graph: Graph): LinkList {
  let links = asTwoWayLinks(graph);
  if (!links) {
    links = new LinkList(graph.nodes);
    for (let tail = 0; tail < graph.nodes; tail++) {
      for (const { node, weight } of graph.neighbours(tail)) links.addArc(tail, node, weight);
    }
  }
  links.details = graph.details;
  return links;
}
