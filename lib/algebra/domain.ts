import type { PathMatrix, SparseRow } from './matrix';
import type { Semiring } from './semiring';

/** The part of a network that runs one protocol: a region, the core, or the whole. */
export interface Domain<T> {
  readonly semiring: Semiring<T>;
  /** The labels of the whole network's nodes. */
  readonly labels: readonly string[];
  /** The members' numbers in the network, ascending. */
  readonly members: readonly number[];
  /** The arcs among the members, whose rows and columns are positions in `members`. */
  readonly arcs: readonly SparseRow<T>[];
}

/** The part of a matrix among some nodes. No arc of `matrix` may lead from them to another node. */
export function domainOf<T>(matrix: PathMatrix<T>, members: readonly number[]): Domain<T> {
  const positions = new Map(members.map((node, position) => [node, position]));
  const arcs = members.map((node) => {
    const { columns, values } = matrix.rows[node];
    return { columns: columns.map((column) => positions.get(column)!), values };
  });
  return { semiring: matrix.semiring, labels: matrix.nodes, members, arcs };
}

/** Puts a domain's square result into `rows`, in the network's numbering. */
export function placeRows<T>(
  members: readonly number[],
  local: readonly SparseRow<T>[],
  rows: SparseRow<T>[],
): void {
  local.forEach(({ columns, values }, position) => {
    rows[members[position]] = { columns: columns.map((column) => members[column]), values };
  });
}
