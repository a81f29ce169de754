import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { type Regions } from '../graph/graph';
import { type Domain, domainOf } from './domain';
import { PathMatrix, type SparseRow, checkSquare, selectColumns } from './matrix';

export interface Partition<T> {
  /** R: the arcs inside regions. */
  readonly inside: PathMatrix<T>;
  /** B: the arcs between regions. */
  readonly boundary: PathMatrix<T>;
  readonly regions: readonly Domain<T>[];
  readonly isBorder: readonly boolean[];
  readonly borders: readonly number[];
}

function groupNodes(nodes: readonly string[], regions: Regions): number[][] {
  if (typeof regions !== 'object' || regions?.length !== nodes.length) {
    throw new InputError(
      `Give one region for each of the ${nodes.length} nodes, as regionsOf(graph) does, not ${quote(regions)}.`,
    );
  }
  const groups = new Map<string | number, number[]>();
  nodes.forEach((label, node) => {
    const region = regions[node];
    if (typeof region !== 'string' && !Number.isFinite(region)) {
      throw new InputError(
        `The region of node ${quote(label)} must be a name or a number, not ${quote(region)}.`,
      );
    }
    if (!groups.has(region)) groups.set(region, []);
    groups.get(region)!.push(node);
  });
  return [...groups.values()];
}

/**
 * Splits A into R ⊕ B. Both ends of an arc between regions are border nodes. The paper takes only its
 * tail, which loses the paths that enter a region by a one-way arc and leave it again.
 */
export function partition<T>(adjacency: PathMatrix<T>, regions: Regions): Partition<T> {
  checkSquare(adjacency);
  const { semiring, nodes, rows } = adjacency;
  const groups = groupNodes(nodes, regions);
  const [inside, boundary] = [true, false].map((isInside) => {
    const kept = rows.map((row, tail) =>
      selectColumns(row, (head) => ((regions[head] === regions[tail]) === isInside ? head : -1)),
    );
    return new PathMatrix(semiring, nodes, kept);
  });
  const isBorder = nodes.map(() => false);
  boundary.rows.forEach(({ columns }, tail) => {
    for (const head of columns) isBorder[tail] = isBorder[head] = true;
  });
  const borders = [...nodes.keys()].filter((node) => isBorder[node]);
  return { inside, boundary, regions: groups.map((members) => domainOf(inside, members)), isBorder, borders };
}

/** T: the entries of R* between two different border nodes. */
export function transitMatrix<T>(
  { inside, isBorder }: Partition<T>,
  regionRoutes: readonly SparseRow<T>[],
): PathMatrix<T> {
  const rows = regionRoutes.map((row, tail) =>
    selectColumns(row, (head) => (isBorder[tail] && isBorder[head] && head !== tail ? head : -1)),
  );
  return new PathMatrix(inside.semiring, inside.nodes, rows);
}
