import { checkInteger } from '../../common/checks';
import { LinkList } from '../../graph/links';
import type { Topology } from './topology';

/** An S x S square grid. Row i, column j is node i S + j. */
export const grid: Topology = {
  usage: 'grid:S',
  size(parameters) {
    const side = checkInteger("The grid's side S", parameters[0], 2);
    return { nodes: side * side, links: 2 * side * (side - 1) };
  },
  links([side]) {
    const links = new LinkList(side * side);
    const coordinates = new Float64Array(2 * links.nodes);
    for (let node = 0; node < links.nodes; node++) {
      const [row, column] = [Math.floor(node / side), node % side];
      if (row + 1 < side) links.addLink(node, node + side);
      if (column + 1 < side) links.addLink(node, node + 1);
      coordinates.set([column, side - 1 - row], 2 * node);
    }
    links.details = { coordinates };
    return links;
  },
};
