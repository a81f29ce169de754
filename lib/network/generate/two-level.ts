import { checkInteger, checkNumber } from '../../common/checks';
import { LinkList } from '../../graph/links';
import { DEFAULT_LINKS_PER_NODE, grownLinkCount } from './growth';
import { type Random, sampleDistinct } from '../../common/random';
import type { Topology } from './topology';
import { linkByWaxman, scatter } from './waxman';

// The share of its cell's width that a region fills, so that neighbours stay apart in a drawing.
const REGION_WIDTH = 0.8;

/** Every region has `least` nodes, and `larger` of the regions one more. */
function divide(regions: number, meanSize: number): { nodes: number; least: number; larger: number } {
  const nodes = Math.round(regions * meanSize);
  return { nodes, least: Math.floor(nodes / regions), larger: nodes % regions };
}

/** Distinct cells of a grid over the unit square, about half of which stay empty. */
function placeRegions(regions: number, random: Random): { corners: Float64Array; cellWidth: number } {
  const side = Math.ceil(Math.sqrt(2 * regions));
  const corners = new Float64Array(2 * regions);
  sampleDistinct(random, side * side, regions).forEach((cell, region) => {
    corners[2 * region] = (cell % side) / side;
    corners[2 * region + 1] = Math.floor(cell / side) / side;
  });
  return { corners, cellWidth: 1 / side };
}

/**
 * BRITE's top-down model: a Waxman network inside each region, and one of the regions, whose links
 * end at random routers. Nodes are numbered region by region. SIZE is a mean and may be fractional:
 * `two-level:8:12.5` has 100 nodes.
 */
export const twoLevel: Topology = {
  usage: 'two-level:REGIONS:SIZE',
  size(parameters) {
    const regions = checkInteger('The number of regions', parameters[0], 1);
    const { nodes, least, larger } = divide(regions, checkNumber("A region's size", parameters[1], 1));
    const linksAmong = (count: number): number => grownLinkCount(count, DEFAULT_LINKS_PER_NODE);
    const inside = (regions - larger) * linksAmong(least) + larger * linksAmong(least + 1);
    return { nodes, links: inside + linksAmong(regions) };
  },
  links([regionCount, meanSize], random) {
    const { nodes, least, larger } = divide(regionCount, meanSize);
    const sizes = new Uint32Array(regionCount).fill(least);
    for (const region of sampleDistinct(random, regionCount, larger)) sizes[region]++;
    const { corners, cellWidth } = placeRegions(regionCount, random);

    const links = new LinkList(nodes);
    const coordinates = new Float64Array(2 * nodes);
    const regions: number[] = [];
    const firstNodes = sizes.map((size, region) => {
      const first = regions.length;
      const points = scatter(size, random);
      linkByWaxman(points, DEFAULT_LINKS_PER_NODE, random, (a, b) => links.addLink(first + a, first + b));
      points.forEach((offset, index) => {
        coordinates[2 * first + index] =
          corners[2 * region + (index % 2)] + offset * REGION_WIDTH * cellWidth;
      });
      for (let member = 0; member < size; member++) regions.push(region);
      return first;
    });
    const routerOf = (region: number): number => firstNodes[region] + Math.floor(random() * sizes[region]);
    linkByWaxman(corners, DEFAULT_LINKS_PER_NODE, random, (a, b) => links.addLink(routerOf(a), routerOf(b)));
    links.details = { coordinates, regions };
    return links;
  },
};
