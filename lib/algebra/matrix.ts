import { checkInteger, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import { type Semiring, agrees, isSame } from './semiring';

/** The entries of a row that are not the semiring's zero, by ascending column. */
export interface SparseRow<T> {
  readonly columns: readonly number[];
  readonly values: readonly T[];
}

export const EMPTY_ROW: SparseRow<never> = { columns: [], values: [] };

export function sparseRow<T>(semiring: Semiring<T>, dense: readonly T[]): SparseRow<T> {
  const columns: number[] = [];
  const values: T[] = [];
  for (let column = 0; column < dense.length; column++) {
    if (isSame(semiring, dense[column], semiring.zero)) continue;
    columns.push(column);
    values.push(dense[column]);
  }
  return { columns, values };
}

function denseRow<T>(semiring: Semiring<T>, row: SparseRow<T>, width: number): T[] {
  const dense = new Array<T>(width).fill(semiring.zero);
  for (let entry = 0; entry < row.columns.length; entry++) dense[row.columns[entry]] = row.values[entry];
  return dense;
}

/** Keeps the entries whose column `renumber` maps to 0 or more. It must keep their order. */
export function selectColumns<T>(row: SparseRow<T>, renumber: (column: number) => number): SparseRow<T> {
  const renumbered = row.columns.map(renumber);
  return {
    columns: renumbered.filter((column) => column >= 0),
    values: row.values.filter((_, entry) => renumbered[entry] >= 0),
  };
}

/** Adds `factor` ⊗ `row` into a dense row. */
export function accumulate<T>(
  semiring: Semiring<T>,
  sums: T[],
  factor: T,
  { columns, values }: SparseRow<T>,
): void {
  for (let entry = 0; entry < columns.length; entry++) {
    const column = columns[entry];
    sums[column] = semiring.plus(sums[column], semiring.times(factor, values[entry]));
  }
}

export function addRows<T>(semiring: Semiring<T>, a: SparseRow<T>, b: SparseRow<T>): SparseRow<T> {
  if (a.columns.length === 0) return b;
  if (b.columns.length === 0) return a;
  const sums = denseRow(semiring, a, 1 + Math.max(a.columns.at(-1)!, b.columns.at(-1)!));
  accumulate(semiring, sums, semiring.one, b);
  return sparseRow(semiring, sums);
}

export function identityRows<T>(semiring: Semiring<T>, size: number): SparseRow<T>[] {
  return Array.from({ length: size }, (_, node) => ({ columns: [node], values: [semiring.one] }));
}

export function countEntries<T>(rows: readonly SparseRow<T>[]): number {
  return rows.reduce((sum, row) => sum + row.columns.length, 0);
}

/** The position of a label, or a position once checked. */
export function indexOfLabel(what: string, labels: readonly string[], key: string | number): number {
  if (typeof key !== 'string') return checkInteger(`A ${what} number`, key, 0, labels.length - 1);
  const index = labels.indexOf(key);
  if (index < 0) throw unknownName(what, key, labels, []);
  return index;
}

const sameLabels = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((label, index) => label === b[index]);

/** An immutable sparse matrix over a semiring. Rows are nodes, and columns are destinations. */
export class PathMatrix<T = number> {
  readonly semiring: Semiring<T>;
  readonly nodes: readonly string[];
  readonly destinations: readonly string[];
  /** @internal */
  readonly rows: readonly SparseRow<T>[];

  /** @internal */
  constructor(
    semiring: Semiring<T>,
    nodes: readonly string[],
    rows: readonly SparseRow<T>[],
    destinations = nodes,
  ) {
    this.semiring = semiring;
    this.nodes = nodes;
    this.destinations = destinations;
    this.rows = rows;
    Object.freeze(this);
  }

  /** The number of entries that are not the semiring's zero. */
  get size(): number {
    return countEntries(this.rows);
  }

  /** One entry, by labels or by numbers. */
  get(node: string | number, destination: string | number): T {
    const { columns, values } = this.rows[indexOfLabel('node', this.nodes, node)];
    const entry = columns.indexOf(indexOfLabel('destination', this.destinations, destination));
    return entry < 0 ? this.semiring.zero : values[entry];
  }

  /** Every entry, as `[node][destination]`. */
  toArrays(): T[][] {
    return this.rows.map((row) => denseRow(this.semiring, row, this.destinations.length));
  }

  /** The entries that are not zero, as rows for a dataframe. */
  entries(): { from: string; to: string; weight: T }[] {
    return this.rows.flatMap(({ columns, values }, node) =>
      columns.map((column, entry) => ({
        from: this.nodes[node],
        to: this.destinations[column],
        weight: values[entry],
      })),
    );
  }

  plus(other: PathMatrix<T>): PathMatrix<T> {
    checkFit(this, other, this.nodes);
    if (!sameLabels(this.destinations, other.destinations)) {
      throw new InputError('Only matrices with the same destinations can be added.');
    }
    const rows = this.rows.map((row, node) => addRows(this.semiring, row, other.rows[node]));
    return new PathMatrix(this.semiring, this.nodes, rows, this.destinations);
  }

  times(other: PathMatrix<T>): PathMatrix<T> {
    checkFit(this, other, this.destinations);
    const rows = this.rows.map((row) => rowTimes(this.semiring, row, other.rows, other.destinations.length));
    return new PathMatrix(this.semiring, this.nodes, rows, other.destinations);
  }

  /** Whether all entries agree. Numbers may differ by rounding: one part in 10^12. */
  equals(other: PathMatrix<T>): boolean {
    if (!sameLabels(this.nodes, other.nodes) || !sameLabels(this.destinations, other.destinations))
      return false;
    return this.rows.every(({ columns, values }, node) => {
      const theirs = other.rows[node];
      return (
        columns.length === theirs.columns.length &&
        columns.every(
          (column, at) =>
            column === theirs.columns[at] && agrees(this.semiring, values[at], theirs.values[at]),
        )
      );
    });
  }
}

export function rowTimes<T>(
  semiring: Semiring<T>,
  row: SparseRow<T>,
  matrix: readonly SparseRow<T>[],
  width: number,
): SparseRow<T> {
  const sums = denseRow(semiring, EMPTY_ROW, width);
  for (let entry = 0; entry < row.columns.length; entry++) {
    accumulate(semiring, sums, row.values[entry], matrix[row.columns[entry]]);
  }
  return sparseRow(semiring, sums);
}

function checkMatrix(given: unknown): void {
  if (given instanceof PathMatrix) return;
  throw new InputError(`Expected a matrix, as adjacencyMatrix(graph) makes, not ${quote(given)}.`);
}

/** Refuses `other` unless it is over the same semiring as `matrix` and has `nodes` as its rows. */
function checkFit<T>(matrix: PathMatrix<T>, other: PathMatrix<T>, nodes: readonly string[]): void {
  checkMatrix(other);
  if (other.semiring.name !== matrix.semiring.name) {
    throw new InputError(
      `One matrix is over ${quote(matrix.semiring.name)} and the other over ${quote(other.semiring.name)}. Use one semiring.`,
    );
  }
  if (!sameLabels(nodes, other.nodes)) {
    throw new InputError(
      `The matrices do not fit: ${quote(nodes)} against ${quote(other.nodes)}. Use one network.`,
    );
  }
}

export function checkSquare<T>(matrix: PathMatrix<T>): void {
  checkMatrix(matrix);
  if (sameLabels(matrix.nodes, matrix.destinations)) return;
  throw new InputError('Expected a matrix from nodes to nodes, and this one has external destinations.');
}
