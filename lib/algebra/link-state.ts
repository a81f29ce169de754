import { weightsOf } from './adjacency';
import { requireLaws } from './laws';
import { type PathMatrix, type SparseRow, checkSquare, indexOfLabel } from './matrix';
import { type Semiring, isBetter, isSame } from './semiring';

interface Search<T> {
  /** The best weight to each node. */
  weights: T[];
  /** The node before each on its best path, or -1. */
  parents: number[];
  /** How often `times` was applied, and the queue compared two weights. */
  operations: number;
}

/** Dijkstra's search, with a binary heap in the order that `plus` defines. */
export function search<T>(semiring: Semiring<T>, arcs: readonly SparseRow<T>[], source: number): Search<T> {
  const weights = new Array<T>(arcs.length).fill(semiring.zero);
  const parents = new Array<number>(arcs.length).fill(-1);
  const slots = new Array<number>(arcs.length).fill(-1);
  const heap: number[] = [];
  let operations = 0;
  const precedes = (a: number, b: number): boolean => {
    operations++;
    return isBetter(semiring, weights[a], weights[b]);
  };
  const place = (node: number, slot: number): void => {
    heap[slot] = node;
    slots[node] = slot;
  };
  const raise = (node: number): void => {
    let slot = slots[node] < 0 ? heap.length : slots[node];
    for (; slot > 0 && precedes(node, heap[(slot - 1) >> 1]); slot = (slot - 1) >> 1) {
      place(heap[(slot - 1) >> 1], slot);
    }
    place(node, slot);
  };
  const sink = (node: number): void => {
    let slot = 0;
    for (let child = 1; child < heap.length; slot = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], node)) break;
      place(heap[child], slot);
    }
    place(node, slot);
  };

  weights[source] = semiring.one;
  raise(source);
  while (heap.length > 0) {
    const node = heap[0];
    const last = heap.pop()!;
    if (heap.length > 0) sink(last);
    slots[node] = -1;
    const { columns, values } = arcs[node];
    operations += columns.length;
    for (let arc = 0; arc < columns.length; arc++) {
      const weight = semiring.times(weights[node], values[arc]);
      if (!isBetter(semiring, weight, weights[columns[arc]])) continue;
      weights[columns[arc]] = weight;
      parents[columns[arc]] = node;
      raise(columns[arc]);
    }
  }
  return { weights, parents, operations };
}

export function requireDijkstraLaws<T>(adjacency: PathMatrix<T>): void {
  requireLaws(adjacency.semiring, weightsOf(adjacency), ['selective', 'absorptive'], "Dijkstra's algorithm");
}

/** The best paths from one node. */
export interface BestPaths<T = number> {
  /** One row of A*, by node number. */
  weights: T[];
  /** The node numbers of a best path, from the source. Empty when there is none. */
  pathTo(destination: string | number): number[];
}

/** Generalised Dijkstra: the best paths from one node, over a selective semiring in which 1 ⊕ a = 1. */
export function bestPathsFrom<T>(adjacency: PathMatrix<T>, source: string | number): BestPaths<T> {
  checkSquare(adjacency);
  requireDijkstraLaws(adjacency);
  const { semiring, nodes, rows } = adjacency;
  const { weights, parents } = search(semiring, rows, indexOfLabel('node', nodes, source));
  return {
    weights,
    pathTo(destination) {
      const end = indexOfLabel('node', nodes, destination);
      if (isSame(semiring, weights[end], semiring.zero)) return [];
      const path = [];
      for (let node = end; node >= 0; node = parents[node]) path.push(node);
      return path.reverse();
    },
  };
}
