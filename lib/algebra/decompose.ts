import { type Regions } from '../graph/graph';
import { weightsOf } from './adjacency';
import { closure } from './closure';
import { type Domain, domainOf, placeRows } from './domain';
import { requireLaws } from './laws';
import { PathMatrix, identityRows } from './matrix';
import { partition, transitMatrix } from './partition';
import { BYTES_PER_ENTRY, checkEntries } from './size';

/** The matrices of Theorem 3.1 of Alim and Griffin, all over the whole network's nodes. */
export interface Decomposition<T = number> {
  /** The numbers of the border nodes. */
  borders: number[];
  /** R: the arcs inside regions. */
  region: PathMatrix<T>;
  /** B: the arcs between regions. */
  boundary: PathMatrix<T>;
  /** R*: the best paths that stay in one region. */
  regionClosure: PathMatrix<T>;
  /** T: the transit arcs, which are R* among border nodes. */
  transit: PathMatrix<T>;
  /** C = B ⊕ T: the core graph. */
  core: PathMatrix<T>;
  /** C*. */
  coreClosure: PathMatrix<T>;
  /** R* ⊕ R* C* R*, which equals A*. */
  closure: PathMatrix<T>;
}

/** The closure of a matrix whose arcs all lie inside the domains, at the cost of those alone. */
function closureByDomains<T>(
  { semiring, nodes }: PathMatrix<T>,
  domains: readonly Domain<T>[],
): PathMatrix<T> {
  const rows = identityRows(semiring, nodes.length);
  for (const { members, arcs } of domains) {
    const labels = members.map((node) => nodes[node]);
    placeRows(members, closure(new PathMatrix(semiring, labels, arcs)).rows, rows);
  }
  return new PathMatrix(semiring, nodes, rows);
}

/** Solves the regions and the core apart, and joins them. The semiring must be idempotent. */
export function decompose<T>(adjacency: PathMatrix<T>, regions: Regions): Decomposition<T> {
  const parts = partition(adjacency, regions);
  // R* C* R* counts a path once for each way of cutting it at border nodes.
  requireLaws(adjacency.semiring, weightsOf(adjacency), ['idempotent'], 'The decomposition');
  checkEntries('The decomposition', 3 * adjacency.nodes.length ** 2, BYTES_PER_ENTRY);
  const regionClosure = closureByDomains(parts.inside, parts.regions);
  const transit = transitMatrix(parts, regionClosure.rows);
  const core = parts.boundary.plus(transit);
  const coreClosure = closureByDomains(core, [domainOf(core, parts.borders)]);
  return {
    borders: [...parts.borders],
    region: parts.inside,
    boundary: parts.boundary,
    regionClosure,
    transit,
    core,
    coreClosure,
    closure: regionClosure.plus(regionClosure.times(coreClosure.times(regionClosure))),
  };
}
