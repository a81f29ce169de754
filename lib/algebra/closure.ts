import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { PathMatrix, type SparseRow, accumulate, checkSquare, sparseRow } from './matrix';
import { type Semiring, isSame } from './semiring';
import { BYTES_PER_ENTRY, checkEntries } from './size';

/** One row of I ⊕ A ⊕ A² ⊕ ..., by x ← e ⊕ xA until nothing changes. */
function closureRow<T>(semiring: Semiring<T>, arcs: readonly SparseRow<T>[], source: number): SparseRow<T> {
  // Absorptive semirings settle in n rounds. Those that keep the k best walks need about k times as many.
  const maxRounds = 1000 + 16 * arcs.length;
  let sums = new Array<T>(arcs.length).fill(semiring.zero);
  for (let round = 0; round < maxRounds; round++) {
    const next = new Array<T>(arcs.length).fill(semiring.zero);
    next[source] = semiring.one;
    for (let node = 0; node < arcs.length; node++) {
      if (sums[node] !== semiring.zero) accumulate(semiring, next, sums[node], arcs[node]);
    }
    if (next.every((sum, node) => isSame(semiring, sum, sums[node]))) return sparseRow(semiring, sums);
    sums = next;
  }
  throw new InputError(
    `The closure over ${quote(semiring.name)} has not settled after ${maxRounds} rounds: going round some ` +
      'cycle keeps changing the sum. Remove such cycles, or use a semiring in which 1 ⊕ a = 1.',
  );
}

/** A*: for each pair, the sum over all paths. It needs only the semiring laws, and a sum that settles. */
export function closure<T>(matrix: PathMatrix<T>): PathMatrix<T> {
  checkSquare(matrix);
  const { semiring, nodes, rows } = matrix;
  checkEntries('The closure', nodes.length ** 2, BYTES_PER_ENTRY);
  const sums = rows.map((_, source) => closureRow(semiring, rows, source));
  return new PathMatrix(semiring, nodes, sums);
}
