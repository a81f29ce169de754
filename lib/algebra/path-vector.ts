import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { type ExternalRoute, mappingMatrix, weightsOf } from './adjacency';
import { type Domain, domainOf } from './domain';
import { requireLaws } from './laws';
import { PathMatrix, type SparseRow, indexOfLabel } from './matrix';
import { Meter } from './meter';
import { isBetter } from './semiring';
import { BYTES_PER_ROUTE, checkEntries } from './size';

/** A route at `node`, with its path: `rest` is the route that the next hop announced. */
interface Route<T> {
  readonly weight: T;
  readonly destination: number;
  readonly node: number;
  readonly rest: Route<T> | undefined;
}

/** One node's routes: by destination, and as the list that it announces. */
interface Table<T> {
  readonly best: (Route<T> | undefined)[];
  announced: Route<T>[];
}

function pathOf<T>(route: Route<T> | undefined): number[] {
  const path: number[] = [];
  for (let step = route; step; step = step.rest) path.push(step.node);
  return path;
}

/** A route through its own node can beat that node's best only if the loop improves it, without end. */
function refuseLoop<T>({ semiring, labels, members }: Domain<T>, node: number, offer: Route<T>): void {
  let step: Route<T> | undefined = offer;
  while (step && step.node !== node) step = step.rest;
  if (!step) return;
  const path = pathOf(offer);
  const loop = [node, ...path.slice(0, path.indexOf(node) + 1)].map((member) => labels[members[member]]);
  throw new InputError(
    `Over ${quote(semiring.name)}, each turn of the loop ${loop.join(' → ')} improves a route, so no route ` +
      'is best. Change the weights of that loop.',
  );
}

/** One node's row of AF ⊕ M, from all that its neighbours announced. True when a route changed. */
function update<T>(domain: Domain<T>, tables: readonly Table<T>[], node: number): boolean {
  const { semiring } = domain;
  const { columns, values } = domain.arcs[node];
  const { best } = tables[node];
  let hasChanged = false;
  for (let arc = 0; arc < columns.length; arc++) {
    for (const offer of tables[columns[arc]].announced) {
      const { destination } = offer;
      const weight = semiring.times(values[arc], offer.weight);
      const incumbent = best[destination];
      if (!isBetter(semiring, weight, incumbent ? incumbent.weight : semiring.zero)) continue;
      refuseLoop(domain, node, offer);
      best[destination] = { weight, destination, node, rest: offer };
      hasChanged = true;
    }
  }
  return hasChanged;
}

const announce = <T>(best: Table<T>['best']): Route<T>[] => best.filter((route) => route !== undefined);

/** Synchronous rounds of F ← AF ⊕ M from F = M, in which every node reads its neighbours' whole tables. */
export function iterate<T>(
  domain: Domain<T>,
  mapping: readonly SparseRow<T>[],
  width: number,
  meter: Meter,
): { rows: SparseRow<T>[]; rounds: number; path(node: number, destination: number): number[] } {
  const { members, arcs } = domain;
  const tables = mapping.map(({ columns, values }, node): Table<T> => {
    const best = new Array<Route<T> | undefined>(width).fill(undefined);
    const announced = columns.map(
      (destination, entry) =>
        (best[destination] = { weight: values[entry], destination, node, rest: undefined }),
    );
    return { best, announced };
  });
  let rounds = 0;
  for (; ; rounds++) {
    const next = tables.map(({ best }, node) => {
      if (arcs[node].columns.length === 0) return undefined;
      for (const neighbour of arcs[node].columns)
        meter.operations[members[node]] += tables[neighbour].announced.length;
      return meter.time(members[node], () => (update(domain, tables, node) ? announce(best) : undefined));
    });
    if (next.every((announced) => !announced)) break;
    next.forEach((announced, node) => (tables[node].announced = announced ?? tables[node].announced));
  }
  const rows = tables.map(({ announced }, node) => {
    for (const route of announced) {
      for (let step = route.rest; step; step = step.rest) meter.pathEntries[members[node]]++;
    }
    return {
      columns: announced.map((route) => route.destination),
      values: announced.map((route) => route.weight),
    };
  });
  return { rows, rounds, path: (node, destination) => pathOf(tables[node].best[destination]) };
}

export function requirePathVectorLaws<T>(adjacency: PathMatrix<T>): void {
  requireLaws(adjacency.semiring, weightsOf(adjacency), ['selective'], 'Path-vector routing');
}

/** The routes on which path-vector Bellman-Ford settles. */
export interface PathVectorResult<T = number> {
  /** F = A* M. */
  weights: PathMatrix<T>;
  /** The rounds in which some route changed. */
  rounds: number;
  /** The node numbers of a route, up to the node that announces the destination. Empty when there is none. */
  path(node: string | number, destination: string | number): number[];
}

/**
 * Path-vector Bellman-Ford: solves F = AF ⊕ M over a selective semiring, for the M of `mappingMatrix`.
 * @example
 * const exits = [{ node: 3, destination: 'internet', weight: 20 }];
 * solvePathVector(adjacencyMatrix(loadNetwork('ring:5')), exits).path(0, 'internet');
 */
export function solvePathVector<T>(
  adjacency: PathMatrix<T>,
  external: readonly ExternalRoute<T>[] = [],
): PathVectorResult<T> {
  const mapping = mappingMatrix(adjacency, external);
  const { semiring, nodes } = adjacency;
  requirePathVectorLaws(adjacency);
  const { destinations } = mapping;
  checkEntries('The path-vector solution', nodes.length * destinations.length, BYTES_PER_ROUTE);
  const whole = domainOf(adjacency, [...nodes.keys()]);
  const { rows, rounds, path } = iterate(whole, mapping.rows, destinations.length, new Meter(nodes.length));
  return {
    weights: new PathMatrix(semiring, nodes, rows, destinations),
    rounds,
    path: (node, destination) =>
      path(indexOfLabel('node', nodes, node), indexOfLabel('destination', destinations, destination)),
  };
}
