import { checkChoice } from '../common/checks';
import { type Regions } from '../graph/graph';
import { type ExternalRoute, mappingMatrix } from './adjacency';
import { domainOf, placeRows } from './domain';
import { PathMatrix, type SparseRow, EMPTY_ROW, addRows, countEntries, selectColumns } from './matrix';
import { MECHANISMS } from './mechanisms';
import { Meter } from './meter';
import { type Partition, partition, transitMatrix } from './partition';
import { BYTES_PER_ENTRY, BYTES_PER_ROUTE, checkEntries } from './size';

/** "Y-over-X" runs Y in the core and X inside regions: D is Dijkstra, and B is path-vector Bellman-Ford. */
export const HYBRIDS = ['D-over-D', 'B-over-D', 'D-over-B', 'B-over-B'] as const;
/** One of `HYBRIDS`. */
export type Hybrid = (typeof HYBRIDS)[number];

export const STAGES = ['region', 'core', 'export', 'import'] as const;
export type Stage = (typeof STAGES)[number];

type Letter = keyof typeof MECHANISMS;

export function lettersOf(hybrid: Hybrid): { inCore: Letter; inRegions: Letter } {
  const [inCore, , inRegions] = checkChoice('hybrid', hybrid, HYBRIDS).split('-') as Letter[];
  return { inCore, inRegions };
}

interface HybridRun<T> {
  readonly rows: SparseRow<T>[];
  readonly meters: Record<Stage, Meter>;
  readonly coreArcs: number;
}

/** Algorithm 1 of Alim and Griffin, with the sum over border nodes that its line 13 lacks. */
export function runHybrid<T>(parts: Partition<T>, mapping: PathMatrix<T>, hybrid: Hybrid): HybridRun<T> {
  const { inCore, inRegions } = lettersOf(hybrid);
  const [coreMechanism, regionMechanism] = [MECHANISMS[inCore], MECHANISMS[inRegions]];
  const { semiring, nodes } = parts.inside;
  const { regions, borders, isBorder } = parts;
  const width = mapping.destinations.length;
  const meters = Object.fromEntries(STAGES.map((stage) => [stage, new Meter(nodes.length)])) as Record<
    Stage,
    Meter
  >;

  // F1 = R* M: routes inside each region, to its nodes and to the external destinations that they announce.
  const rows: SparseRow<T>[] = nodes.map(() => EMPTY_ROW);
  const regionRoutes = regions.map((region) => {
    const routes = regionMechanism.route(region, meters.region);
    placeRows(region.members, routes, rows);
    const external = region.members.map((node) =>
      selectColumns(mapping.rows[node], (column) => (column < nodes.length ? -1 : column)),
    );
    if (countEntries(external) > 0) {
      const learnt = regionMechanism.spread(region, routes, { rows: external, width }, meters.region);
      region.members.forEach((node, at) => (rows[node] = addRows(semiring, rows[node], learnt[at])));
    }
    return routes;
  });

  // F2 = C* F1: the core's own routes, and then those that border nodes export to it.
  const core = domainOf(parts.boundary.plus(transitMatrix(parts, rows)), borders);
  const exported = borders.map((node) =>
    selectColumns(rows[node], (column) => (isBorder[column] ? -1 : column)),
  );
  const coreRoutes = coreMechanism.route(core, meters.core);
  placeRows(borders, coreRoutes, rows);
  if (countEntries(exported) > 0) {
    const learnt = coreMechanism.spread(core, coreRoutes, { rows: exported, width }, meters.export);
    borders.forEach((node, at) => (rows[node] = addRows(semiring, rows[node], learnt[at])));
  }

  // F = F1 ⊕ R* F2: the other nodes import from their region's border nodes, whose rows are complete.
  regions.forEach((region, index) => {
    const isSpeaker = region.members.map((node) => isBorder[node]);
    if (!isSpeaker.includes(true)) return;
    const imports = {
      rows: region.members.map((node) => (isBorder[node] ? rows[node] : EMPTY_ROW)),
      width,
      isSpeaker,
    };
    const learnt = regionMechanism.spread(region, regionRoutes[index], imports, meters.import);
    region.members.forEach((node, at) => {
      if (!isBorder[node]) rows[node] = addRows(semiring, rows[node], learnt[at]);
    });
  });
  return { rows, meters, coreArcs: countEntries(core.arcs) };
}

/** Checks everything that a hybrid needs, and splits the network. */
export function prepareHybrid<T>(adjacency: PathMatrix<T>, regions: Regions, hybrid: Hybrid): Partition<T> {
  const { inCore, inRegions } = lettersOf(hybrid);
  const parts = partition(adjacency, regions);
  for (const letter of new Set([inCore, inRegions])) MECHANISMS[letter].requireLaws(adjacency);
  const nodes = adjacency.nodes.length;
  const largestRegion = parts.regions.reduce((most, { members }) => Math.max(most, members.length), 0);
  const speakers = Math.max(inCore === 'B' ? parts.borders.length : 0, inRegions === 'B' ? largestRegion : 0);
  checkEntries(hybrid, nodes ** 2, BYTES_PER_ENTRY + (BYTES_PER_ROUTE * speakers) / nodes);
  return parts;
}

/**
 * The routes that a hybrid protocol finds, to every node and every external destination.
 * @example
 * const graph = loadNetwork('two-level:4:25');
 * solveHybrid(adjacencyMatrix(graph), regionsOf(graph), 'B-over-D').get(0, 99);
 */
export function solveHybrid<T>(
  adjacency: PathMatrix<T>,
  regions: Regions,
  hybrid: Hybrid,
  external: readonly ExternalRoute<T>[] = [],
): PathMatrix<T> {
  const parts = prepareHybrid(adjacency, regions, hybrid);
  const mapping = mappingMatrix(adjacency, external);
  const { rows } = runHybrid(parts, mapping, hybrid);
  return new PathMatrix(mapping.semiring, mapping.nodes, rows, mapping.destinations);
}
