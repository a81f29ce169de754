import { checkInteger, checkKeys, checkNumber } from '../common/checks';
import { HYBRIDS, type Hybrid, lettersOf } from './hybrid';

/** The assumptions of section 5.2 of Alim and Griffin. */
export interface CostModelParameters {
  /** n. The default is 100. */
  nodes?: number;
  /** m: one number of regions, or several. */
  regions: number | readonly number[];
  /** d, the arcs out of a node, and out of a region. The default is 5. */
  degree?: number;
  /** c, the border nodes of a region. The default is 2. */
  borders?: number;
}

/** Orders of growth, evaluated with every constant at 1. */
export interface CostModelRow {
  hybrid: Hybrid;
  regions: number;
  /** Table 3, as printed. */
  time: number;
  /** Table 4, as printed. */
  space: number;
  /** Table 1 put into equation 6. It differs from Table 3 wherever Bellman-Ford exports or imports. */
  timeByStages: number;
  /** Table 2 put into equation 7. Table 4 counts the n of B-over-B once, and this twice. */
  spaceByStages: number;
}

type Share = Pick<CostModelRow, 'time' | 'timeByStages' | 'space'>;

function evaluateModel(hybrid: Hybrid, n: number, m: number, d: number, c: number): CostModelRow {
  const [regionNodes, regionArcs] = [n / m, (n * d) / m];
  const [coreNodes, coreArcs] = [m * c, m * d + m * c * (c - 1)];
  const [exported, imported] = [m * c * regionNodes, c * n];
  const { inCore, inRegions } = lettersOf(hybrid);

  // A mechanism's share: routing on a graph, and passing on the routes that are announced to it.
  const share = (letter: string, nodes: number, arcs: number, announced: number): Share => {
    if (letter === 'B') {
      return {
        time: d * nodes * (nodes + n),
        timeByStages: d * nodes ** 2 + d * announced,
        space: nodes + d + n,
      };
    }
    const time = nodes * Math.log(nodes) + arcs + announced;
    return { time, timeByStages: time, space: nodes + arcs + announced };
  };
  const region = share(inRegions, regionNodes, regionArcs, imported);
  const core = share(inCore, coreNodes, coreArcs, exported);
  return {
    hybrid,
    regions: m,
    time: region.time + core.time,
    space: region.space + core.space - (hybrid === 'B-over-B' ? n : 0),
    timeByStages: region.timeByStages + core.timeByStages,
    spaceByStages: region.space + core.space,
  };
}

/**
 * The paper's analytic model: a row for each hybrid and each number of regions.
 * @example
 * hybridCostModel({ nodes: 100, regions: [1, 4, 9] });
 */
export function hybridCostModel(parameters: CostModelParameters): CostModelRow[] {
  checkKeys('cost model parameter', parameters, ['nodes', 'regions', 'degree', 'borders']);
  const nodes = checkInteger('The number of nodes', parameters.nodes ?? 100, 1);
  const degree = checkNumber('The degree', parameters.degree ?? 5, 0);
  const borders = checkNumber('The border nodes of a region', parameters.borders ?? 2, 1, nodes);
  const what = `With ${borders} border nodes in each, the number of regions`;
  const counts = [parameters.regions]
    .flat()
    .map((count) => checkInteger(what, count, 1, Math.floor(nodes / borders)));
  return HYBRIDS.flatMap((hybrid) =>
    counts.map((count) => evaluateModel(hybrid, nodes, count, degree, borders)),
  );
}
