import { InputError } from '../common/errors';
import { MAX_WEIGHT } from './check';
import { Graph, allocateGraph, arraysOf } from './graph';
import type { LinkList } from './links';
import { checkGraphSize } from './size';

function forEachArc(links: LinkList, visit: (tail: number, head: number, weight: number) => void): void {
  const { tails, heads, weights, backWeights } = links;
  for (let link = 0; link < tails.length; link++) {
    if (tails[link] === heads[link]) continue;
    visit(tails[link], heads[link], weights[link]);
    if (!links.isOneWay(link)) visit(heads[link], tails[link], backWeights[link]);
  }
}

function checkArc(name: string, nodes: number, tail: number, head: number, weight: number): void {
  if (!(tail >>> 0 === tail && head >>> 0 === head && tail < nodes && head < nodes)) {
    throw new InputError(`${name}: the link from ${tail} to ${head} names a node outside 0 to ${nodes - 1}.`);
  }
  if (!(weight >= 0 && weight <= MAX_WEIGHT)) {
    throw new InputError(
      `${name}: the link from ${tail} to ${head} costs ${weight}. A cost must be a number from 0 to ${MAX_WEIGHT}.`,
    );
  }
}

/**
 * A node's arcs keep the order in which their links were added. Self-loops are dropped. Of parallel
 * arcs the cheapest weight is kept, in the place of the first.
 */
export function buildGraph(links: LinkList, name = 'network'): Graph {
  const { nodes } = links;
  if (!(nodes >= 1)) throw new InputError(`${name} has no nodes. A network needs at least one.`);
  checkGraphSize(name, nodes, links.length);
  const starts = new Uint32Array(nodes + 1);
  forEachArc(links, (tail, head, weight) => {
    checkArc(name, nodes, tail, head, weight);
    starts[tail + 1]++;
  });
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  checkGraphSize(name, nodes, starts[nodes]);

  const heads = new Uint32Array(starts[nodes]);
  const weights = new Float64Array(starts[nodes]);
  const cursors = starts.slice();
  forEachArc(links, (tail, head, weight) => {
    heads[cursors[tail]] = head;
    // Adding zero turns -0 into 0: the kernels compare weights by their bits.
    weights[cursors[tail]++] = weight + 0;
  });

  const offsets = new Uint32Array(nodes + 1);
  const lastArcTo = new Int32Array(nodes).fill(-1);
  let kept = 0;
  for (let node = 0; node < nodes; node++) {
    for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
      const twin = lastArcTo[heads[arc]];
      if (twin >= offsets[node]) {
        weights[twin] = Math.min(weights[twin], weights[arc]);
      } else {
        lastArcTo[heads[arc]] = kept;
        heads[kept] = heads[arc];
        weights[kept++] = weights[arc];
      }
    }
    offsets[node + 1] = kept;
  }

  const shared = allocateGraph(nodes, kept);
  const arrays = arraysOf(shared);
  arrays.offsets.set(offsets);
  arrays.heads.set(heads.subarray(0, kept));
  arrays.weights.set(weights.subarray(0, kept));
  return new Graph(shared, name, links.details);
}
