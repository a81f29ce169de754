import type { Domain } from './domain';
import { requireDijkstraLaws, search } from './link-state';
import {
  EMPTY_ROW,
  type PathMatrix,
  type SparseRow,
  countEntries,
  identityRows,
  rowTimes,
  sparseRow,
} from './matrix';
import type { Meter } from './meter';
import { iterate, requirePathVectorLaws } from './path-vector';

/** Routes that some members bring into a domain. */
interface Announcements<T> {
  /** M, with a row for each member. */
  readonly rows: readonly SparseRow<T>[];
  /** The number of destinations. */
  readonly width: number;
  /** The members that have their routes already, by position. They announce, and do no work. */
  readonly isSpeaker?: readonly boolean[];
}

/** One way for a domain's members to compute their rows. Both calls charge each member on the meter. */
interface Mechanism {
  requireLaws<T>(adjacency: PathMatrix<T>): void;
  /** A*, by positions in the domain. */
  route<T>(domain: Domain<T>, meter: Meter): SparseRow<T>[];
  /** A* M, given A*. The rows of speakers are not defined. */
  spread<T>(
    domain: Domain<T>,
    routes: readonly SparseRow<T>[],
    given: Announcements<T>,
    meter: Meter,
  ): SparseRow<T>[];
}

/** Every member holds all the domain's arcs and announcements, and computes alone. */
const linkState: Mechanism = {
  requireLaws: requireDijkstraLaws,
  route({ semiring, members, arcs }, meter) {
    const database = members.length + countEntries(arcs);
    return members.map((node, position) => {
      const { weights, operations } = meter.time(node, () => search(semiring, arcs, position));
      meter.operations[node] += operations;
      meter.linkRecords[node] += database;
      return sparseRow(semiring, weights);
    });
  },
  spread({ semiring, members }, routes, { rows, width, isSpeaker }, meter) {
    const database = countEntries(rows);
    return members.map((node, position) => {
      if (isSpeaker?.[position]) return EMPTY_ROW;
      for (const via of routes[position].columns) meter.operations[node] += rows[via].columns.length;
      meter.routes[node] += database;
      return meter.time(node, () => rowTimes(semiring, routes[position], rows, width));
    });
  },
};

/** Every member holds its own arcs and its best routes, and learns from its neighbours. */
const pathVector: Mechanism = {
  requireLaws: requirePathVectorLaws,
  route(domain, meter) {
    const { semiring, members, arcs } = domain;
    const { rows } = iterate(domain, identityRows(semiring, members.length), members.length, meter);
    members.forEach((node, at) => {
      meter.linkRecords[node] += arcs[at].columns.length;
      meter.routes[node] += rows[at].columns.length;
    });
    return rows;
  },
  spread(domain, _, { rows: mapping, width, isSpeaker }, meter) {
    const arcs = domain.arcs.map((row, position) => (isSpeaker?.[position] ? EMPTY_ROW : row));
    const { rows } = iterate({ ...domain, arcs }, mapping, width, meter);
    domain.members.forEach(
      (node, at) => (meter.routes[node] += isSpeaker?.[at] ? 0 : rows[at].columns.length),
    );
    return rows;
  },
};

export const MECHANISMS = { D: linkState, B: pathVector } as const;
