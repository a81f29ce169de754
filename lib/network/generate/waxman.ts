import { LinkList } from '../../graph/links';
import { DEFAULT_LINKS_PER_NODE, choosePartners, grownSize } from './growth';
import type { Random } from '../../common/random';
import type { Topology } from './topology';

// Waxman's beta, at BRITE's usual 0.2, times the longest distance in the unit square.
const REACH = 0.2 * Math.SQRT2;

export const scatter = (nodes: number, random: Random): Float64Array =>
  new Float64Array(2 * nodes).map(() => random());

/**
 * Links points of the unit square as BRITE's incremental Waxman model does: each picks earlier points
 * with odds of exp(-distance / REACH). A uniform candidate passes that test about one time in five,
 * whatever the size, so the time is linear.
 */
export function linkByWaxman(
  points: Float64Array,
  linksPerNode: number,
  random: Random,
  link: (node: number, partner: number) => void,
): void {
  for (let node = 1; node < points.length / 2; node++) {
    const drawNearby = (): number => {
      for (;;) {
        const other = Math.floor(random() * node);
        const dx = points[2 * node] - points[2 * other];
        const dy = points[2 * node + 1] - points[2 * other + 1];
        if (random() < Math.exp(-Math.sqrt(dx * dx + dy * dy) / REACH)) return other;
      }
    };
    for (const partner of choosePartners(node, linksPerNode, drawNearby)) link(node, partner);
  }
}

/** N routers scattered over a square, each with M links that favour near ones. */
export const waxman: Topology = {
  usage: 'waxman:N[:M]',
  size: grownSize,
  links([nodes, linksPerNode = DEFAULT_LINKS_PER_NODE], random) {
    const links = new LinkList(nodes);
    const coordinates = scatter(nodes, random);
    linkByWaxman(coordinates, linksPerNode, random, (node, partner) => links.addLink(node, partner));
    links.details = { coordinates };
    return links;
  },
};
