// The length of each link, from the coordinates of its ends.
import type { NodeDetails } from '../../../graph/graph';
import type { LinkList } from '../../../graph/links';
import { buildGraph } from '../../../graph/build';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** Placing stops after this many rounds, or once it has read this many arcs. */
const MOST_ROUNDS = 1000;
const MOST_ARCS_READ = 20_000_000;

/** The haversine formula. */
function greatCircleKm(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const across = Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * haversine(lon2 - lon1);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine(lat2 - lat1) + across)));
}

/** NaN where an end has no coordinates. */
export function linkLengths(
  { tails, heads }: LinkList,
  coordinates: Float64Array,
  geographic?: boolean,
): Float64Array {
  return new Float64Array(tails.length).map((_, link) => {
    const [from, to] = [2 * tails[link], 2 * heads[link]];
    const [x1, y1, x2, y2] = [coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1]];
    return geographic ? greatCircleKm(x1, y1, x2, y2) : Math.hypot(x2 - x1, y2 - y1);
  });
}

/** The mean of the positions that are known. On the globe it is taken in space, which holds across the date line. */
function middle(nodes: Iterable<number>, coordinates: Float64Array, geographic?: boolean): number[] {
  let [x, y, z, known] = [0, 0, 0, 0];
  for (const node of nodes) {
    const [across, up] = [coordinates[2 * node], coordinates[2 * node + 1]];
    if (Number.isNaN(across)) continue;
    known++;
    x += geographic ? Math.cos(up * RADIANS) * Math.cos(across * RADIANS) : across;
    y += geographic ? Math.cos(up * RADIANS) * Math.sin(across * RADIANS) : up;
    z += Math.sin(up * RADIANS);
  }
  if (!geographic) return [x / known, y / known];
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

/**
 * Puts each node without coordinates at the mean of its neighbours, so that a chain of them spreads
 * evenly between its ends. One that is not connected to a node with coordinates stays without.
 */
export function placeAmongNeighbours(
  links: LinkList,
  { coordinates: given = new Float64Array(), geographic }: NodeDetails,
): { coordinates: Float64Array; placed: number[] } {
  const graph = buildGraph(links);
  const coordinates = given.slice();
  const neighbours = (node: number): number[] => graph.neighbours(node).map((arc) => arc.node);
  const isUnknown = (node: number): boolean => Number.isNaN(coordinates[2 * node]);
  const queue = [...Array(graph.nodes).keys()].filter((node) => !isUnknown(node));
  const neighboursOfPlaced = new Map<number, number[]>();
  let arcs = 0;
  for (const node of queue) {
    for (const next of neighbours(node).filter(isUnknown)) {
      coordinates.copyWithin(2 * next, 2 * node, 2 * node + 2);
      neighboursOfPlaced.set(next, neighbours(next));
      arcs += graph.degree(next);
      queue.push(next);
    }
  }
  for (let round = Math.min(MOST_ROUNDS, Math.ceil(MOST_ARCS_READ / arcs)); round > 0; round--) {
    for (const [node, around] of neighboursOfPlaced)
      coordinates.set(middle(around, coordinates, geographic), 2 * node);
  }
  return { coordinates, placed: [...neighboursOfPlaced.keys()] };
}
