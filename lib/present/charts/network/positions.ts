import type * as D3Force from 'd3-force';
import { InputError } from '../../../common/errors';
import { mean } from '../../../common/statistics';
import type { Graph } from '../../../graph/graph';
import { extent } from '../../../results/rows';

/** Whole numbers from 0 to `SPAN`, which keep a figure's JSON short. */
export interface Positions {
  x: number[];
  y: number[];
}

const SPAN = 4000;
const MOST_NODES_TO_ARRANGE = 3000;
/** Arranging takes long, and a slider draws one graph many times. Its arrays may be edited meanwhile. */
const arranged = new WeakMap<Graph, Positions & { hash: string }>();

/** d3-force starts from a fixed spiral and has its own seeded generator, so a graph always looks the same. */
function forcePositions(graph: Graph): Positions {
  if (graph.nodes > MOST_NODES_TO_ARRANGE) {
    throw new InputError(
      `${graph.name} has ${graph.nodes} nodes and no coordinates. Up to ${MOST_NODES_TO_ARRANGE} can be arranged: draw a smaller network.`,
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const d3 = require('d3-force') as typeof D3Force;
  const nodes: D3Force.SimulationNodeDatum[] = Array.from({ length: graph.nodes }, () => ({}));
  const links = nodes.flatMap((_, source) =>
    graph.neighbours(source).map(({ node }) => ({ source, target: node })),
  );
  d3.forceSimulation(nodes)
    .stop()
    .force('links', d3.forceLink(links))
    .force('repulsion', d3.forceManyBody().strength(-80))
    .force('x', d3.forceX().strength(0.02))
    .force('y', d3.forceY().strength(0.04))
    .tick(300);
  return { x: nodes.map(({ x }) => x!), y: nodes.map(({ y }) => y!) };
}

/** The graph's own coordinates, with each unplaced node among its neighbours. Undefined if most have none. */
function givenPositions(graph: Graph): Positions | undefined {
  const { coordinates, geographic } = graph.details;
  if (!coordinates) return undefined;
  const [x, y] = [0, 1].map((axis) =>
    Array.from({ length: graph.nodes }, (_, node) => coordinates[2 * node + axis]),
  );
  const isPlaced = (node: number): boolean => Number.isFinite(x[node] + y[node]);
  let unplaced = [...x.keys()].filter((node) => !isPlaced(node));
  if (unplaced.length > graph.nodes / 2) return undefined;
  const nudge = 0.02 * Math.max(...[x, y].map(extent).map(([low, high]) => high - low));
  if (nudge === 0) return undefined;
  while (unplaced.length > 0) {
    for (const node of unplaced) {
      const anchors = graph
        .neighbours(node)
        .map((neighbour) => neighbour.node)
        .filter(isPlaced);
      if (anchors.length === 0) continue;
      x[node] = mean(anchors.map((anchor) => x[anchor])) + nudge * Math.cos(node);
      y[node] = mean(anchors.map((anchor) => y[anchor])) + nudge * Math.sin(node);
    }
    const left = unplaced.filter((node) => !isPlaced(node));
    if (left.length === unplaced.length) return undefined;
    unplaced = left;
  }
  // A degree of longitude shrinks towards the poles.
  const squeeze = geographic ? Math.cos((mean(extent(y)) * Math.PI) / 180) : 1;
  return { x: x.map((value) => value * squeeze), y };
}

function arrangedPositions(graph: Graph): Positions {
  const { hash } = graph;
  if (arranged.get(graph)?.hash !== hash) arranged.set(graph, { ...forcePositions(graph), hash });
  return arranged.get(graph)!;
}

export function positionsOf(graph: Graph): Positions {
  const { x, y } = givenPositions(graph) ?? arrangedPositions(graph);
  const [[left, right], [bottom, top]] = [extent(x), extent(y)];
  const zoom = SPAN / (Math.max(right - left, top - bottom) || 1);
  return {
    x: x.map((value) => Math.round((value - left) * zoom)),
    y: y.map((value) => Math.round((value - bottom) * zoom)),
  };
}
